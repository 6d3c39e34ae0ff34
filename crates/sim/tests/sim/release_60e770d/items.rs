//! The new items outside the module `algorithm`, with their types spelled out.

use super::scenario;
use amoebot_sim::algorithm::Value;
use amoebot_sim::check::{Checker, Report, Violation};
use amoebot_sim::{At, Error, Fault, Link, Node, Rule, Run, Scenario, State, Status, Until, choices, files};
use serde_json::json;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

const COUNTER: &str = "states dark, lit
var level: 0..9
var seen: bool
var way: port
param top = 3 in 1..9
seed state = lit
rule light
  when dark and some(p: p.lit)
  do state = lit; level = top; seen = true
measure sum = total(level)
goal total(lit) == n
";

#[test]
fn the_types_keep_their_traits() {
    fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn exact<T: Eq>() {}
    fn shown<T: Display>() {}
    fn defaulted<T: Default>() {}
    let _ = (plain::<Fault>, exact::<Fault>, shown::<Fault>);
    let _ = (plain::<Checker>, defaulted::<Checker>, exact::<Scenario>);
    assert_eq!(json!((State::Other, Status::Fault)), json!(["other", "fault"]));
    assert_eq!((State::Other as u8, State::Other.name()), (6, "other"));
    assert_eq!((Status::Fault as u8, Status::Fault.name()), (4, "fault"));
    let violations = [Violation::Invariant, Violation::Fault, Violation::NoEnd];
    assert_eq!(violations.map(Violation::name), ["invariant", "fault", "no-end"]);
    assert_eq!(violations.map(|violation| violation as u8), [6, 7, 8]);
    assert_eq!(json!(violations), json!(["invariant", "fault", "no-end"]));
}

#[test]
fn the_choices_stay() {
    for (key, released) in [
        ("algorithm", "hex-canonical erosion coating separation energy wave token-ring random-walk dance"),
        ("scheduler", "chain"),
        ("objects", "none floor arena"),
    ] {
        let names: Vec<&str> = choices(key).iter().map(|choice| choice.name).collect();
        for name in released.split(' ') {
            assert!(names.contains(&name), "{name} is not among {names:?}");
        }
    }
}

#[test]
fn a_scenario_takes_a_program_and_objects() -> Result<(), Error> {
    let with_program: fn(&Scenario, &str) -> Result<Scenario, Error> = Scenario::with_program;
    let with_objects: fn(&Scenario, &[Node]) -> Result<Scenario, Error> = Scenario::with_objects;
    let program: fn(&Scenario) -> Option<&str> = Scenario::program;
    let parameters: fn(&Scenario) -> Vec<(&str, f64)> = Scenario::parameters;
    let objects: fn(&Run) -> &[Node] = Run::objects;

    let counter = with_program(&scenario("start=line&particles=3"), COUNTER)?.with([("params", "top:5")])?;
    let counter = with_objects(&counter, &[Node::new(0, -1)])?;
    assert_eq!(counter.algorithm().name, "custom");
    assert_eq!((program(&counter), program(&Scenario::default())), (Some(COUNTER), None));
    assert_eq!(parameters(&counter), [("top", 5.0)]);
    assert_eq!(counter.get("params").as_deref(), Some("top:5"));
    assert_eq!(objects(&Run::new(&counter)?), [Node::new(0, -1)]);
    assert_eq!(Link::parse(&counter.link(At::End))?.scenario, counter);
    assert_eq!(files::open(files::save(&counter, At::End).as_bytes(), &Scenario::default())?.scenario, counter);
    assert_eq!(program(&files::open(COUNTER.as_bytes(), &Scenario::default())?.scenario), Some(COUNTER));
    Ok(())
}

#[test]
fn a_run_gives_a_programs_own_names() -> Result<(), Error> {
    let states: fn(&Run) -> Vec<(&str, u32)> = Run::states;
    let measures: fn(&Run) -> Vec<(&str, f64)> = Run::measures;
    let state_of: fn(&Run, u32) -> Option<&str> = Run::state_of;
    let memory_of: fn(&Run, u32) -> Vec<(String, Value)> = Run::memory_of;
    let rule_name: for<'a> fn(&'a Run, &'static Rule) -> &'a str = Run::rule_name;

    let mut run = Run::new(&scenario("start=line&particles=3").with_program(COUNTER)?)?;
    let step = run.step()?.unwrap();
    assert_eq!((step.by, rule_name(&run, step.rule)), (1, "light"));
    assert_eq!(states(&run), [("dark", 1), ("lit", 2)]);
    assert_eq!(measures(&run), [("sum", 3.0)]);
    assert_eq!([1, 2, 3].map(|id| state_of(&run, id)), [Some("lit"), Some("dark"), None]);
    let memory = [("level", Value::Number(3)), ("seen", Value::Bool(true)), ("way", Value::Port(None))];
    assert_eq!(memory_of(&run, 1), memory.map(|(name, value)| (name.to_string(), value)));
    assert_eq!(memory_of(&run, 3), []);
    assert_eq!((run.particle(1).unwrap().state, run.census().count(State::Other)), (State::Other, 3));
    Ok(())
}

#[test]
fn a_state_with_a_built_in_name_is_that_state() -> Result<(), Error> {
    let run = Run::new(&scenario("particles=3").with_program("states root, mine\nseed state = mine")?)?;
    assert_eq!(
        run.particles().map(|particle| particle.state).collect::<Vec<_>>(),
        [State::Other, State::Root, State::Root]
    );
    Ok(())
}

#[test]
fn a_fault_ends_the_run() -> Result<(), Error> {
    let fault: fn(&Run) -> Option<&Fault> = Run::fault;
    let mut run = Run::new(&scenario("particles=1").with_program("rule shrink\n  do contract")?)?;
    assert_eq!(fault(&run), None);
    run.run_to(Until::END)?;
    let Fault { particle, rule, why, .. } = fault(&run).unwrap().clone();
    let (particle, rule, why): (u32, Option<String>, String) = (particle, rule, why);
    assert_eq!((run.status(), run.steps(), particle, rule.as_deref()), (Status::Fault, 1, 0, Some("shrink")));
    assert!(!why.is_empty() && fault(&run).unwrap().to_string().contains(&why));
    Ok(())
}

#[test]
fn the_checker_has_choices() -> Result<(), Error> {
    let Checker { one_start, rounds, max_states, max_bytes, threads, .. } = Checker::default();
    let defaults: (bool, bool, u64, u64) = (one_start, rounds, max_states, max_bytes);
    assert_eq!(defaults, (false, false, 50_000_000, 3_500_000_000));
    assert!(threads >= 1_usize);

    let mut checker = Checker::default();
    checker.one_start = true;
    checker.rounds = true;
    checker.threads = 1;
    // The closure is neither `Send` nor `Fn`.
    let mut told = std::rc::Rc::new(0_u64);
    let report: Report = checker.check(&scenario("start=line&particles=2"), |states: u64| told = states.into())?;
    let worst_rounds: Option<u64> = report.worst_rounds;
    assert_eq!((report.starts, report.ok, worst_rounds), (1, true, Some(2)));
    assert!(*told <= report.states);

    let mut checker = Checker::default();
    checker.max_states = 100;
    let report = checker.check(&scenario("particles=4"), |_| ())?;
    let unfinished: Option<String> = report.unfinished;
    assert!(unfinished.is_some() && !report.ok && report.violation.is_none());
    Ok(())
}

#[test]
fn a_report_names_the_new_violations_and_replays_them() -> Result<(), Error> {
    let check = |text: &str| Checker::default().check(&scenario("particles=2").with_program(text)?, |_| ());
    let flip = "var x: bool\nrule flip\n  do x = not x\n";
    let safety_only: bool = check(flip)?.safety_only;
    assert!(safety_only);
    for (text, expected) in [
        (format!("{flip}always total(x) < 2"), Violation::Invariant),
        ("rule shrink\n  do contract".into(), Violation::Fault),
        ("var x: bool\nrule flip\n  when chance(0.5)\n  do x = not x\ngoal true".into(), Violation::NoEnd),
    ] {
        let Report { violation, replay, detail, link, .. } = check(&text)?;
        let (replay, detail): (Option<Scenario>, Option<String>) = (replay, detail);
        assert_eq!(violation, Some(expected));
        assert_eq!(replay, Some(Link::parse(&link.unwrap())?.scenario));
        assert!(detail.is_some() || expected == Violation::NoEnd);
    }
    Ok(())
}
