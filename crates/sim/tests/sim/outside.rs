//! Algorithms of a crate outside ours.

use crate::geometry::{components, point};
use crate::support::*;
use amoebot_sim::algorithm::*;
use amoebot_sim::check::{Checker, Report, Violation, check};
use amoebot_sim::{History, Link, Node, Rule, Run, Scenario, State, Status, Until};
use proptest::prelude::*;

static ACT: Rule = Rule::new("act", "the test says so", "do as it says");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Plain {
    state: u8,
    flag: Option<Port>,
}

impl Memory for Plain {
    fn state(&self) -> u8 {
        self.state
    }

    fn turned(self, sixths: u8) -> Plain {
        Plain { flag: self.flag.map(|port| port.clockwise(sixths)), ..self }
    }
}

fn state(state: u8) -> Plain {
    Plain { state, flag: None }
}

type Rules = fn(&View<Plain>, Action<Plain>) -> Option<Action<Plain>>;
type Claims = fn(Description<Plain>) -> Description<Plain>;

/// Sixteen states, with the seed in state 1 and all others in state 0.
#[derive(Clone)]
struct Test(Rules, Claims);

impl Algorithm for Test {
    type Memory = Plain;

    fn describe(&self) -> Description<Plain> {
        let bare = Description::<Plain>::new("Test").seeded().rule(&ACT).variable("flag", |it| Value::Port(it.flag));
        self.1((0..16).fold(bare, |description, index| description.state(format!("s{index}"), Colour::Blue)))
    }

    fn start(&self, start: &Start) -> Plain {
        state(start.is_seed().into())
    }

    fn decide(&self, view: &View<Plain>) -> Result<Action<Plain>, Wait> {
        self.0(view, Action::new(&ACT)).ok_or(Wait::because("the test says so"))
    }
}

fn with(keys: &str, rules: Rules, claims: Claims) -> Scenario {
    scenario(keys).with_algorithm(Test(rules, claims)).unwrap()
}

fn port(number: u8) -> Port {
    Port::ZERO.clockwise(number)
}

fn places(run: &Run) -> Vec<Vec<(i32, i32)>> {
    run.particles().map(|it| it.nodes().map(|node| (node.x, node.y)).collect()).collect()
}

const PAIR: &str = "start=line&particles=2";

#[test]
fn one_action_moves_and_writes_to_several_neighbours_in_their_own_ports() {
    let rules: Rules = |view, act| {
        let told = Plain { state: 15, flag: Some(port(1)) };
        let all = view.head().particles().iter().fold(act, |act, to| act.write(Side::Head, to, told));
        (view.memory().state == 1).then(|| all.expand(port(1)).set(state(2)))
    };
    let nodes = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, 2)].map(|(x, y)| Node::new(x, y));
    let run = run_to(&drawn(&with("", rules, |it| it), &nodes), Until::END);
    assert_eq!((run.steps(), run.work(), run.status()), (1, 1, Status::Formed));
    assert_eq!((0..5).map(|id| run.state_of(id).unwrap()).collect::<Vec<_>>(), ["s2", "s15", "s15", "s15", "s0"]);
    assert!((1..4).all(|id| run.memory_of(id) == [("flag".into(), Value::Port(Some(port(1))))]));
    assert_eq!((run.states()[15], run.census().count(State::Other)), (("s15", 3), 5));
}

#[test]
fn a_pull_hands_over_either_end() {
    // The seed expands south-east, next to particle 1, and then hands that node over.
    let rules: Rules = |view, act| match view.memory().state {
        1 => Some(act.expand(port(1)).set(state(2))),
        2 => Some(act.pull(Side::Head, port(5)).set(state(3))),
        _ => None,
    };
    let run = run_to(&with(PAIR, rules, |it| it), Until::END);
    assert_eq!((places(&run), run.work()), (vec![vec![(0, 0)], vec![(1, -1), (1, 0)]], 3));
}

#[test]
fn what_the_model_forbids_is_a_fault_that_changes_nothing() {
    let cases: [(Rules, &str); 9] = [
        (|_, act| Some(act.expand(port(0))), "not empty"),
        (|_, act| Some(act.expand(port(3))), "not empty"),
        (|_, act| Some(act.contract()), "it is contracted"),
        (|_, act| Some(act.pull(Side::Tail, port(0))), "it is contracted"),
        (|_, act| Some(act.push(port(0)).write(Side::Head, port(0), state(5))), "no expanded particle"),
        (|_, act| Some(act.expand(port(1)).write(Side::Head, port(2), state(5))), "no other particle"),
        (|_, act| Some(act.write(Side::Head, port(3), state(5))), "no other particle"),
        (|_, act| Some(act.write(Side::Head, port(0), state(5)).write(Side::Tail, port(0), state(6))), "two different"),
        (|_, act| Some(act.set(state(16))), "does not describe"),
    ];
    for (rules, cause) in cases {
        let scenario = with(&format!("{PAIR}&scheduler=round-robin"), rules, |it| it).with_objects(&[Node::new(-1, 0)]);
        let run = run_to(&scenario.unwrap(), Until::END);
        let fault = run.fault().unwrap().to_string();
        assert!(fault.starts_with("Particle 0 made a fault in the rule act: ") && fault.contains(cause), "{fault}");
        assert_eq!((run.status(), run.steps(), run.work(), run.state_of(1)), (Status::Fault, 1, 0, Some("s0")));
        assert_eq!(places(&run), [[(0, 0)], [(1, 0)]]);
    }
}

/// The seed walks west until something is in the way.
const LEAVE: Rules = |view, act| match (view.memory().state, view.heading()) {
    (1, None) => view.head().empty().contains(port(3)).then(|| act.expand(port(3))),
    (1, _) => Some(act.contract()),
    _ => None,
};

#[test]
fn objects_block_and_hold_the_system_together() {
    let alone = run_to(&with(PAIR, LEAVE, |it| it), Until::END);
    assert_eq!((alone.status(), alone.steps()), (Status::Disconnected, 2));
    let free = run_to(&with(PAIR, LEAVE, Description::may_disconnect), Until::step(2000));
    assert_eq!((free.status(), heads(&free)[0]), (Status::Running, Node::new(-1000, 0)));
    let wall: Vec<Node> = (-9..2).map(|x| Node::new(x, 1)).chain([Node::new(-9, 0)]).collect();
    let held = run_to(&with(PAIR, LEAVE, |it| it).with_objects(&wall).unwrap(), Until::END);
    assert_eq!((held.status(), heads(&held)[0], held.objects().len()), (Status::Formed, Node::new(-8, 0), 12));
    for (objects, cause) in [(Node::new(5, 5), "one piece"), (Node::new(1, 0), "both a particle and an object")] {
        let refused = Run::new(&with(PAIR, LEAVE, |it| it).with_objects(&[objects]).unwrap()).err().unwrap();
        assert!(refused.to_string().contains(cause));
    }
    assert!(Scenario::default().with_objects(&wall).unwrap_err().to_string().contains("cannot run among objects"));
}

/// Every kind of move and write, by chance, with waits that name nothing to watch.
const JOSTLE: Rules = |view, act| {
    let coins = view.coins();
    let own = view.memory();
    let (side, end) = match view.tail() {
        Some(tail) if own.state % 2 == 1 => (Side::Tail, tail),
        _ => (Side::Head, view.head()),
    };
    if end.in_state((own.state + 1) % 4).len() > 1 {
        return None;
    }
    let way = if own.state == 3 { own.flag.unwrap_or(Port::ZERO) } else { port(coins.below(6) as u8) };
    let act = act.set(Plain { state: (own.state + 1) % 4, flag: Some(way) });
    match (view.heading(), end.neighbour(way)) {
        (None, None) => end.empty().contains(way).then(|| act.expand(way)),
        (None, Some(other)) if other.heading().is_some() => Some(act.push(way)),
        (Some(_), Some(other)) if other.heading().is_none() => Some(act.pull(side, way).write(side, way, own)),
        (_, Some(other)) => (other.memory().flag != Some(way)).then(|| act.write(side, way, state(3))),
        (Some(_), None) => coins.chance(0.5).then(|| if side == Side::Head { act.retreat() } else { act.contract() }),
    }
};

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_fast_path_and_history_hold_for_any_rules(base in any_setting(vec!["hex"], 25), loose: bool) {
        let claims: Claims = if loose { Description::may_disconnect } else { |it| it };
        let scenario = base.with_algorithm(Test(JOSTLE, claims)).unwrap();
        let mut fast = Run::new(&scenario).unwrap();
        let mut plain = Run::plain(&scenario).unwrap();
        while fast.steps() < 600 && let Some(step) = fast.step().unwrap() {
            prop_assert_eq!((Some(step), fast.digest()), (plain.step().unwrap(), plain.digest()));
            let nodes: Vec<_> = fast.particles().flat_map(|it| it.nodes()).map(point).collect();
            let set = nodes.iter().copied().collect();
            prop_assert_eq!(!loose && components(&set).len() > 1, fast.status() == Status::Disconnected);
            prop_assert_eq!(set.len(), nodes.len());
        }
        prop_assert_eq!(fast.status(), plain.status());
        let mut history = History::new(&scenario).unwrap();
        for step in [5000, fast.steps()] {
            history.seek(Until::step(step), u64::MAX).unwrap();
        }
        prop_assert_eq!(history.run().digest(), fast.digest());
    }
}

#[test]
fn a_run_ends_only_when_no_draw_allows_a_step() {
    let rare: Rules = |view, act| (view.memory().state == 0 && view.coins().chance(0.001)).then(|| act.set(state(2)));
    let run = run_to(&with(PAIR, rare, |it| it), Until::END);
    assert!(run.status() == Status::Formed && run.steps() == 1 && run.rounds() > 10);
    let walled: Rules =
        |view, act| view.head().objects().contains(port(view.coins().below(6) as u8)).then_some(act.contract());
    assert_eq!(run_to(&with(PAIR, walled, |it| it.goal("never", |_| false)), Until::END).status(), Status::Stuck);
}

#[test]
fn a_run_that_will_not_end_is_given_up() {
    let flip: Rules = |view, act| Some(act.set(state(1 - view.memory().state)));
    let never: Rules = |view, act| view.coins().chance(1e-30).then(|| act.set(state(2)));
    for (rules, cause) in [(flip, "not ended after 10000080 steps"), (never, "random draw")] {
        let error = Run::new(&with(PAIR, rules, |it| it)).unwrap().run_to(Until::END).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_description_is_checked_and_a_link_does_not_pretend() {
    let seventeen = Scenario::default().with_algorithm(Test(LEAVE, |it| it.state("more", Colour::Red)));
    assert!(seventeen.unwrap_err().to_string().contains("1 to 16 states"));
    let scenario = with("start=ring", LEAVE, |it| {
        it.assume("there is no hole", |system| system.holes() == 0)
            .parameter("pace", 2.0)
            .measure("rim", |system| system.perimeter() as f64)
    });
    assert!(Run::new(&scenario).err().unwrap().to_string().contains("assumes that there is no hole"));
    let line = scenario.with(scenario.keys()).unwrap().with([("start", "line")]).unwrap();
    assert_eq!((Run::new(&line).unwrap().measures(), line.parameters()), (vec![("rim", 298.0)], vec![("pace", 2.0)]));
    assert!(Link::parse(&line.link(amoebot_sim::At::End)).unwrap_err().to_string().contains("written in Rust"));
}

fn checked(particles: u32, rules: Rules, claims: Claims) -> Report {
    let mut checker = Checker::default();
    checker.max_states = 20_000;
    checker.check(&with(&format!("particles={particles}"), rules, claims), |_| ()).unwrap()
}

const SPREAD: Rules =
    |view, act| (view.memory().state == 0 && !view.head().in_state(1).is_empty()).then(|| act.set(state(1)));
const ALL_TOLD: Claims = |it| it.goal("all are told", |system| system.count(0) == 0);

#[test]
fn the_checker_takes_it_and_every_violation_replays() {
    let sound = check(&with("particles=4", SPREAD, ALL_TOLD), |_| ()).unwrap();
    assert_eq!((sound.ok, sound.starts, sound.safety_only, sound.greatest_work), (true, 176, false, Some(0)));
    let flip: Rules = |view, act| Some(act.set(state(view.memory().state ^ 2)));
    let twitch: Rules = |view, act| (view.memory().state % 2 == 1).then(|| act.set(state(view.memory().state ^ 2)));
    let trap: Rules = |view, act| match view.memory().state {
        0 => Some(act.set(state(if view.coins().chance(0.01) { 2 } else { 1 }))),
        1 => None,
        other => Some(act.set(state(other ^ 1))),
    };
    let cases: [(Rules, Claims, Violation, u64, Status); 6] = [
        (SPREAD, |it| it.always("few are told", |system| system.count(1) < 3), Violation::Invariant, 2, Status::Formed),
        (|_, _| None, ALL_TOLD, Violation::Stuck, 0, Status::Stuck),
        (LEAVE, ALL_TOLD, Violation::Stuck, 0, Status::Stuck),
        (|view, act| (view.memory().state == 0).then_some(act.retreat()), ALL_TOLD, Violation::Fault, 1, Status::Fault),
        (twitch, ALL_TOLD, Violation::Cycle, 0, Status::Running),
        (trap, ALL_TOLD, Violation::NoEnd, 1, Status::Running),
    ];
    for (rules, claims, violation, steps, status) in cases {
        let report = checked(3, rules, claims);
        assert_eq!((report.ok, report.violation, report.steps), (false, Some(violation), Some(steps)));
        assert_eq!(run_to(&report.replay.unwrap(), Until::step(steps)).status(), status, "{violation:?}");
    }
    assert_eq!(checked(2, LEAVE, |it| it).violation, Some(Violation::Disconnected));
    let safe = checked(3, flip, |it| it);
    assert!(safe.ok && safe.safety_only && safe.least_work.is_none());
}

#[test]
fn offsets_that_change_between_steps_invent_no_violation() {
    // Each particle remembers its port 0, and would fault if that ever faced elsewhere.
    let rules: Rules = |view, act| match view.memory().flag {
        None => Some(act.set(Plain { state: 1, flag: Some(Port::ZERO) })),
        Some(flag) => (flag != Port::ZERO).then_some(act.contract()),
    };
    assert!(checked(2, rules, ALL_TOLD).ok);
}

#[test]
fn translations_are_one_state_and_a_search_that_runs_out_claims_nothing() {
    let alone = checked(1, LEAVE, Description::may_disconnect);
    assert_eq!((alone.ok, alone.states), (true, 7));
    let apart = checked(2, LEAVE, Description::may_disconnect);
    assert!(
        !apart.ok && apart.violation.is_none() && apart.unfinished.unwrap().starts_with("No violation found in 200")
    );
}
