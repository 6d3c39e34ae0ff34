//! Which variant of `Error` each kind of bad input gives. The wording may change, but a client's `match` must not.

use super::algorithm::Idle;
use super::scenario;
use amoebot_sim::check::{Checker, check};
use amoebot_sim::sweep::grid;
use amoebot_sim::{At, Error, History, Link, Node, Run, Scenario, Until, files};

/// The variant, with the data that is not prose.
fn variant<T>(result: Result<T, Error>) -> String {
    match result {
        Ok(_) => "Ok".into(),
        Err(Error::Value { key, value, .. }) => format!("Value {key}={value}"),
        Err(Error::Holes { count, .. }) => format!("Holes {count}"),
        Err(Error::Input(_)) => "Input".into(),
        Err(other) => format!("{other:?}"),
    }
}

#[test]
fn a_value_that_a_key_does_not_allow() {
    let alone = "algorithm=hexagon particles=0 start=star holes=1 objects=wall scheduler=fair leader=me variant=odd \
                 rng=-1 width=1 lambda=0 params=gamma picks=x turns=x at=soon speed=0 play=2 embed=2 v=0";
    for pair in alone.split(' ') {
        assert_eq!(variant(Link::parse(pair)), format!("Value {pair}"));
    }
    for (link, expected) in [
        ("algorithm=energy&params=demand:0", "Value demand=0"),
        ("algorithm=energy&params=demand:1.5", "Value demand=1.5"),
        ("particles=3&picks=0:3", "Value picks=0:3"),
        ("particles=3&scheduler=hand&turns=3", "Value turns=3"),
        ("scheduler=hand&picks=0:1", "Value picks=0:1"),
        ("leader=erosion&variant=any-handover", "Value variant=any-handover"),
        ("algorithm=wave&variant=any-handover", "Value variant=any-handover"),
        ("algorithm=wave&leader=erosion", "Value leader=erosion"),
        ("particles=3&start=drawn-AgAAAAUAAAAFAAAAAQDc1iqf", "Value particles=3"),
    ] {
        assert_eq!(variant(Link::parse(link)), expected, "{link}");
    }
    let program = Scenario::default().with_program("use wave").unwrap().link(At::End);
    assert_eq!(variant(Link::parse(&program.replace("custom", "hex"))), "Value algorithm=hex");
}

#[test]
fn a_damaged_or_contradictory_link() {
    for link in [
        "v=2",
        "rng=1&rng=2",
        "v=1&rng",
        "start=drawn-AAAA",
        "algorithm=wave&objects=drawn-AAAA",
        "program=AAAA",
        "algorithm=custom",
        "algorithm=external",
        "algorithm=hex&objects=floor",
        "algorithm=energy&params=beta:1",
        "algorithm=energy&params=demand:1,demand:2",
    ] {
        assert_eq!(variant(Link::parse(link)), "Input", "{link}");
    }
}

#[test]
fn a_bad_key_program_object_or_algorithm() {
    let wave = scenario("algorithm=wave");
    assert_eq!(variant(wave.with([("colour", "red")])), "Input");
    assert_eq!(variant(wave.with_program("rule a\n  when n > 3\n  do contract")), "Input");
    assert_eq!(variant(wave.with_program(&" ".repeat(70_000))), "Input");
    assert_eq!(variant(wave.with_objects(&[Node::new(200_000_000, 0)])), "Input");
    assert_eq!(variant(wave.with_algorithm(Idle { states: 0 })), "Input");
    assert_eq!(variant(wave.with_algorithm(Idle { states: 17 })), "Input");
    assert_eq!(variant(grid::<&str>(&wave, &[], 0)), "Input");
}

#[test]
fn a_run_that_cannot_start_or_go_on() {
    let run = |scenario: Scenario| variant(Run::new(&scenario).and_then(|mut run| run.run_to(Until::END)));
    assert_eq!(run(scenario("leader=erosion&start=ring&particles=6")), "Holes 1");
    assert_eq!(run(scenario("algorithm=erosion&start=ring&particles=6")), "Input");
    assert_eq!(run(scenario("start=line&particles=3&picks=0:2")), "Input");
    assert_eq!(run(scenario("start=line&particles=3&picks=999:2")), "Input");
    let wave = scenario("algorithm=wave&start=line&particles=3");
    assert_eq!(run(wave.with_objects(&[Node::ORIGIN]).unwrap()), "Input");
    assert_eq!(run(wave.with_objects(&[Node::new(0, 9)]).unwrap()), "Input");
    let mut history = History::new(&wave).unwrap();
    assert_eq!(variant(history.pick(2)), "Input");
    assert_eq!(variant(history.pick(3)), "Input");
}

#[test]
fn a_bad_file() {
    for (text, expected) in [
        ("", "Input"),
        ("0,0\n5,5\n", "Input"),
        ("0,0\n0,0\n", "Input"),
        ("0,0\n1,x\n", "Input"),
        ("[[0, 0], [1", "Input"),
        ("PK\u{3}\u{4}", "Input"),
        ("# layout: odd-r\n0,0\n5,5\n", "Input"),
        (r#"{"format": "amoebot-scenario"}"#, "Input"),
        (r#"{"format": "amoebot-scenario", "v": 1, "start": "drawn"}"#, "Input"),
        (r#"{"format": "amoebot-scenario", "v": 1, "rng": "x"}"#, "Value rng=x"),
        (r#"{"format": "other", "v": 1}"#, "Value format=other"),
    ] {
        assert_eq!(variant(files::open(text.as_bytes(), &Scenario::default())), expected, "{text}");
    }
}

#[test]
fn what_the_checker_refuses() {
    for (keys, expected) in [
        ("particles=8", "Value particles=8"),
        ("particles=2&algorithm=compression", "Value algorithm=compression"),
        ("particles=2&leader=boundary", "Input"),
        ("particles=2&algorithm=coating", "Input"),
    ] {
        assert_eq!(variant(check(&scenario(keys), |_| ())), expected, "{keys}");
    }
    let mut checker = Checker::default();
    checker.rounds = true;
    for text in ["var x: bool\nrule a\n  do x = not x", "var x: bool\nrule a\n  when chance(0.5)\n  do x = true"] {
        let scenario = scenario("particles=2").with_program(text).unwrap();
        assert_eq!(variant(checker.check(&scenario, |_| ())), "Input", "{text}");
    }
}
