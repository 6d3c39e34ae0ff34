//! The module `algorithm`: an algorithm written against the release, and the type of each item.

use super::scenario;
use amoebot_sim::algorithm::{
    Action, Algorithm, Coins, Colour, Description, End, Memory, Neighbour, Observer, Port, Ports, Side, Start, Value,
    View, Wait,
};
use amoebot_sim::check::check;
use amoebot_sim::{Error, Particle, Rule, Run, Scenario, Status, Until};
use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

const RESTING: u8 = 0;
const ROAMING: u8 = 1;

static TAG: Rule = Rule::new("tag", "a neighbour rests", "make it roam");
static EXPAND: Rule = Rule::new("expand", "a node is empty", "take it");
static PUSH: Rule = Rule::new("push", "a tail is next to me", "take its node");
static PULL: Rule = Rule::new("pull", "a neighbour is contracted", "hand it my tail");
static CONTRACT: Rule = Rule::new("contract", "the coin says so", "leave my tail");
static RETREAT: Rule = Rule::new("retreat", "the coin says otherwise", "leave my head");

/// It has only the traits that `Memory` asks for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Walker {
    state: u8,
    tagger: Option<Port>,
    luck: u8,
}

impl Memory for Walker {
    fn state(&self) -> u8 {
        self.state
    }

    fn turned(self, sixths: u8) -> Walker {
        Walker { tagger: self.tagger.map(|port| port.clockwise(sixths)), ..self }
    }

    fn pointer(&self) -> Option<Port> {
        self.tagger
    }
}

/// Uses every move, every question of a view and every line of a description.
#[derive(Clone)]
struct Tag;

impl Algorithm for Tag {
    type Memory = Walker;

    fn describe(&self) -> Description<Walker> {
        let rules = [&TAG, &EXPAND, &PUSH, &PULL, &CONTRACT, &RETREAT];
        let luck = |system: &Observer<Walker>| system.views().map(|view| f64::from(view.memory().luck)).sum();
        rules
            .into_iter()
            .fold(Description::<Walker>::new(String::from("Tag")), Description::rule)
            .state("resting", Colour::Grey)
            .state(String::from("roaming"), Colour::Red)
            .variable("luck", |walker: &Walker| Value::Number(walker.luck.into()))
            .parameter("haste", 0.75_f64)
            .seeded()
            .endless()
            .may_disconnect()
            .assume("there is no hole", |system: &Observer<Walker>| system.holes() == 0_u64)
            .always("someone roams", |system: &Observer<Walker>| system.count(ROAMING) > 0_u32)
            .measure("luck", luck)
            .measure("perimeter", |system: &Observer<Walker>| system.perimeter() as f64)
    }

    fn start(&self, start: &Start) -> Walker {
        let state = if start.is_seed() { ROAMING } else { RESTING };
        Walker { state, tagger: None, luck: start.coins().below(7) as u8 }
    }

    fn decide(&self, view: &View<Walker>) -> Result<Action<Walker>, Wait> {
        let own = view.memory();
        let head = view.head();
        if own.state == RESTING {
            return Err(Wait::because("it rests"));
        }
        if let Some(port) = head.in_state(RESTING).first() {
            let other = head.neighbour(port).unwrap().memory();
            let tagged = Walker { state: ROAMING, tagger: Some(port.opposite()), ..other };
            return Ok(Action::new(&TAG).write(Side::Head, port, tagged).set(Walker { luck: other.luck, ..own }));
        }
        if let Some(tail) = view.tail() {
            let is_contracted = |port: &Port| tail.neighbour(*port).unwrap().heading().is_none();
            return Ok(match tail.particles().iter().find(is_contracted) {
                Some(port) => Action::new(&PULL).pull(Side::Tail, port),
                None if view.coins().chance(0.75) => Action::new(&CONTRACT).contract(),
                None => Action::new(&RETREAT).retreat(),
            });
        }
        let is_tail = |port: &Port| {
            let other = head.neighbour(*port).unwrap();
            match other.side() {
                Side::Head => false,
                Side::Tail => other.heading().is_some(),
            }
        };
        if let Some(port) = head.particles().iter().find(is_tail) {
            return Ok(Action::new(&PUSH).push(port));
        }
        let port = Port::ZERO.counter_clockwise(view.coins().below(6) as u8);
        if (head.particles() | head.objects()).contains(port) {
            return Err(Wait::because("the node is taken"));
        }
        assert!(head.empty().contains(port) && view.heading().is_none());
        Ok(Action::new(&EXPAND).expand(port))
    }
}

/// It leaves out `pointer`, which has a default.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Blank;

impl Memory for Blank {
    fn state(&self) -> u8 {
        0
    }

    fn turned(self, _: u8) -> Blank {
        Blank
    }
}

/// Does nothing, and describes this many states.
#[derive(Clone)]
pub struct Idle {
    pub states: usize,
}

impl Algorithm for Idle {
    type Memory = Blank;

    fn describe(&self) -> Description<Blank> {
        let is_in_a_row = |system: &Observer<Blank>| {
            let particles: Vec<Particle> = system.particles().collect();
            system.particles().len() == particles.len() && particles.iter().all(|particle| particle.head.y == 0)
        };
        let description = Description::new("Idle").goal("all are in one row", is_in_a_row);
        (0..self.states).fold(description, |description, index| description.state(format!("s{index}"), Colour::Teal))
    }

    fn start(&self, _: &Start) -> Blank {
        Blank
    }

    fn decide(&self, _: &View<Blank>) -> Result<Action<Blank>, Wait> {
        Err(Wait::because("it is idle"))
    }
}

#[test]
fn an_algorithm_makes_the_released_run() -> Result<(), Error> {
    let tag: Scenario = scenario("start=line&particles=7").with_algorithm(Tag)?.with([("objects", "arena")])?;
    assert_eq!((tag.algorithm().name, tag.is_endless()), ("external", true));
    assert_eq!(tag.parameters(), [("haste", 0.75)]);
    let mut run = Run::new(&tag)?;
    let mut unused: Vec<&'static Rule> = tag.rules();
    assert_eq!(unused.len(), 6);
    for _ in 0..500 {
        let step = run.step()?.unwrap();
        unused.retain(|rule| *rule != step.rule);
    }
    assert_eq!(unused, Vec::<&Rule>::new());
    assert_eq!(run.digest(), 0xdb7b_988b_cd42_8975);
    assert_eq!(run.measures(), [("luck", 31.0), ("perimeter", 4.0)]);
    assert!(run.particle(1).unwrap().parent.is_some());
    Ok(())
}

#[test]
fn a_goal_decides_the_status_and_the_check() -> Result<(), Error> {
    for (start, status) in [("line", Status::Formed), ("ring", Status::Stuck)] {
        let mut run = Run::new(&scenario(&format!("start={start}&particles=6")).with_algorithm(Idle { states: 1 })?)?;
        run.run_to(Until::END)?;
        assert_eq!((run.status(), run.particle(0).unwrap().parent), (status, None));
    }
    let report = check(&scenario("particles=2").with_algorithm(Idle { states: 1 })?, |_| ())?;
    assert!(!report.ok && report.replay.is_some());
    Ok(())
}

#[test]
fn the_items_keep_their_types() {
    fn shared<T: Send + Sync + Unpin + 'static>() {}
    fn plain<T: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn copied<T: Copy>() {}
    fn exact<T: Eq>() {}
    fn hashed<T: Hash>() {}
    fn ordered<T: Ord>() {}
    fn cloned<T: Clone>() {}
    let _ = (plain::<Colour>, plain::<Port>, plain::<Ports>, plain::<Side>, plain::<Value>, plain::<Wait>);
    let _ = (copied::<Colour>, copied::<Port>, copied::<Ports>, copied::<Side>, copied::<Wait>, copied::<End<Blank>>);
    let _ = (exact::<Colour>, exact::<Ports>, exact::<Side>, exact::<Value>, exact::<Action<Blank>>);
    let _ = (hashed::<Port>, hashed::<Side>, ordered::<Port>, cloned::<Action<Blank>>, plain::<Action<u8>>);
    let _ = (shared::<Action<Blank>>, shared::<Description<Blank>>);

    // An end and a neighbour outlive the value that they came from.
    fn views<'a, M: Memory>(_: &View<'a, M>) {
        let _: fn(&View<'a, M>) -> M = View::memory;
        let _: fn(&View<'a, M>) -> Option<Port> = View::heading;
        let _: fn(&View<'a, M>) -> End<'a, M> = View::head;
        let _: fn(&View<'a, M>) -> Option<End<'a, M>> = View::tail;
        let _: for<'b> fn(&'b View<'a, M>) -> &'b Coins<'a> = View::coins;
        let _: [fn(&End<'a, M>) -> Ports; 3] = [End::empty, End::objects, End::particles];
        let _: fn(&End<'a, M>, u8) -> Ports = End::in_state;
        let _: fn(&End<'a, M>, Port) -> Option<Neighbour<'a, M>> = End::neighbour;
        let _: fn(&Neighbour<'a, M>) -> M = Neighbour::memory;
        let _: fn(&Neighbour<'a, M>) -> Option<Port> = Neighbour::heading;
        let _: fn(&Neighbour<'a, M>) -> Side = Neighbour::side;
        let _: fn(&Start<'a>) -> bool = Start::is_seed;
        let _: for<'b> fn(&'b Start<'a>) -> &'b Coins<'a> = Start::coins;
        let _: fn(&Coins<'a>, f64) -> bool = Coins::chance;
        let _: fn(&Coins<'a>, u32) -> u32 = Coins::below;
        let _: fn(&Observer<'a, M>, u8) -> u32 = Observer::count;
        let _: fn(&Observer<'a, M>) -> u64 = Observer::perimeter;
        let _: fn(&Observer<'a, M>) -> u64 = Observer::holes;
    }
    fn actions<M: Memory>() {
        let _: fn(&'static Rule) -> Action<M> = Action::new;
        let _: fn(Action<M>, M) -> Action<M> = Action::set;
        let _: fn(Action<M>, Side, Port, M) -> Action<M> = Action::write;
        let _: fn(Action<M>, Port) -> Action<M> = Action::expand;
        let _: fn(Action<M>, Port) -> Action<M> = Action::push;
        let _: fn(Action<M>) -> Action<M> = Action::contract;
        let _: fn(Action<M>) -> Action<M> = Action::retreat;
        let _: fn(Action<M>, Side, Port) -> Action<M> = Action::pull;
        let _: fn(&'static str) -> Wait = Wait::because;
    }
    let _ = (views::<Blank>, actions::<Blank>);

    use Colour::*;
    let colours = [Grey, Black, Red, Blue, Green, Purple, Orange, Yellow, Teal, Pink, Brown];
    assert_eq!(colours.map(|colour| colour as u8), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    let values = [Value::Bool(true), Value::Number(1_i64), Value::Port(Some(Port::ZERO)), Value::Text("one")];
    assert!(values.windows(2).all(|pair| pair[0] != pair[1]));
    assert_eq!((TAG.id, TAG.when, TAG.then), ("tag", "a neighbour rests", "make it roam"));
}

#[test]
fn ports_turn_and_form_sets() {
    const FOURTH: Port = Port::ZERO.clockwise(2).counter_clockwise(1).opposite();
    const NUMBERS: [u8; 2] = [FOURTH.number(), FOURTH.sixths_to(Port::ZERO)];
    assert_eq!(NUMBERS, [4, 2]);
    assert_eq!(Port::all().map(Port::number).collect::<Vec<u8>>(), [0, 1, 2, 3, 4, 5]);

    const fn describe(ports: Ports) -> (bool, bool, u32, Ports) {
        (ports.contains(Port::ZERO), ports.is_empty(), ports.len(), ports.without(ports))
    }
    let none = Ports::default();
    assert_eq!(describe(none | none & none), (false, true, 0, none));
    let first: Option<Port> = none.first();
    assert_eq!((first, none.iter().next()), (None, None));
}
