use crate::geometry::{components, point};
use crate::support::*;
use amoebot_sim::check::{Checker, Report, Violation, check};
use amoebot_sim::{Link, Status};

fn report(keys: &str) -> Report {
    check(&scenario(keys), |_| ()).unwrap()
}

#[test]
fn every_shape_is_right_under_every_schedule_up_to_five_particles() {
    // At its default width, a rectangle of so few particles is only a line.
    let others = ["rectangle&width=2", "rectangle&width=3", "rectangle&width=4", "hex&variant=printed-direction"];
    for algorithm in shapes().into_iter().chain(others) {
        for (n, starts) in (1..).zip([1, 6, 33, 176, 930]) {
            let report = report(&format!("algorithm={algorithm}&particles={n}"));
            assert_eq!((report.ok, report.starts, report.violation), (true, starts, None), "{algorithm} {n}");
        }
    }
}

#[test]
fn the_range_of_work_is_what_sampled_runs_reach() {
    let report = report("particles=3");
    let works: Vec<u64> = (0..2000).map(|rng| finished(&format!("particles=3&rng={rng}")).work()).collect();
    assert_eq!((works.iter().min().copied(), works.iter().max().copied()), (report.least_work, report.greatest_work));
}

#[test]
fn a_broken_rule_fails_from_its_size_with_a_link_that_replays() {
    for (variant, from, violation, status) in [
        ("head-children", 3, Violation::Stuck, Status::Stuck),
        ("any-handover", 4, Violation::Disconnected, Status::Disconnected),
        ("ignore-inactive", 3, Violation::Disconnected, Status::Disconnected),
    ] {
        for algorithm in shapes() {
            let keys = |n| format!("algorithm={algorithm}&variant={variant}&particles={n}");
            assert!(report(&keys(from - 1)).ok, "{}", keys(from - 1));
            let report = report(&keys(from));
            assert_eq!((report.ok, report.violation), (false, Some(violation)), "{}", keys(from));
            let link = Link::parse(&report.link.unwrap()).unwrap();
            let run = run_to(&link.scenario, link.at.unwrap().into());
            assert_eq!((run.status(), Some(run.steps())), (status, report.steps));
            let parts = components(&run.particles().flat_map(|it| it.nodes()).map(point).collect()).len();
            assert_eq!(parts > 1, status == Status::Disconnected);
        }
    }
}

#[test]
fn the_shortest_failures_are_as_short_as_can_be() {
    // A root must wake and expand before it can wait for a child or strand a neighbour.
    for variant in ["head-children", "ignore-inactive"] {
        assert_eq!(report(&format!("variant={variant}&particles=3")).steps, Some(3));
    }
}

#[test]
fn the_printed_direction_costs_more_on_compact_starts() {
    let work =
        |variant: &str| (1..=5).map(|rng| finished(&format!("particles=300&rng={rng}{variant}")).work()).sum::<u64>();
    assert!(work("&variant=printed-direction") > work("") * 3 / 2);
}

#[test]
fn what_is_out_of_reach_is_refused() {
    for (keys, cause) in [
        ("particles=8", "1 to 7"),
        ("algorithm=compression&particles=3", "amoebot source compression"),
        ("leader=boundary&particles=3", "leader"),
    ] {
        assert!(check(&scenario(keys), |_| panic!("it began")).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn the_worst_rounds_are_the_reference_values_and_the_link_takes_as_many() {
    let mut checker = Checker::default();
    checker.rounds = true;
    for (algorithm, worst) in [("hex", [12, 20, 27]), ("tri", [12, 22, 27])] {
        for (particles, rounds) in (2..).zip(worst) {
            let built_in = scenario(&format!("algorithm={algorithm}&particles={particles}"));
            for scenario in [built_in.with_program(&format!("use {algorithm}")).unwrap(), built_in] {
                let report = checker.check(&scenario, |_| ()).unwrap();
                let link = Link::parse(&report.link.unwrap()).unwrap();
                let run = run_to(&link.scenario, link.at.unwrap().into());
                assert_eq!(link.scenario.get("scheduler").unwrap(), "hand");
                assert_eq!((report.worst_rounds, run.rounds(), run.status()), (Some(rounds), rounds, Status::Formed));
            }
        }
    }
}

#[test]
fn a_shape_is_right_after_an_election_and_the_program_counts_only_starts_without_holes() {
    assert!(["hex", "tri"].iter().all(|shape| report(&format!("algorithm={shape}&leader=erosion&particles=4")).ok));
    // Of the 814 fixed polyhexes of six cells, only the ring has a hole.
    let erosion = report("algorithm=erosion&particles=6");
    assert_eq!((erosion.ok, erosion.starts), (true, 813));
}

#[test]
fn the_report_does_not_depend_on_the_threads() {
    let late_fault = "use hex\nvar moves: 0..9\nreplace rule contract\nwhen expanded and no(c of tail: child(c)) and no(p: p.inactive)\ndo moves = moves + 1; contract";
    let cases = [
        (scenario("particles=5"), u64::MAX),
        (scenario("particles=5"), 30_000),
        (scenario("particles=5&variant=any-handover"), u64::MAX),
        (scenario("particles=4").with_program(late_fault).unwrap(), u64::MAX),
    ];
    for (scenario, budget) in cases {
        let [one, three, eight] = [1, 3, 8].map(|threads| {
            let mut checker = Checker::default();
            checker.threads = threads;
            checker.max_states = budget;
            checker.check(&scenario, |_| ()).unwrap()
        });
        assert!(one.states > 5000 && one == three && one == eight, "{one:?}");
    }
}

#[test]
fn a_programs_violations_replay_and_a_random_one_needs_only_a_way_to_its_end() {
    let flip = "var on: bool\ngoal total(on) == 0\nrule flip\n";
    for (text, violation) in [
        (format!("{flip}do on = not on"), Some(Violation::Cycle)),
        (format!("{flip}when chance(0.5)\ndo on = not on"), Some(Violation::NoEnd)),
        (format!("{flip}when not on\ndo on = true"), Some(Violation::Stuck)),
        ("var k: 0..2\nstart k = 1\nrule roll\nwhen k > 0\ndo k = random(0, 2)\ngoal total(k) == 0".into(), None),
        ("var k: 0..2\nrule up\nwhen k < 2\ndo k = k + 1\nalways total(k) < 4".into(), Some(Violation::Invariant)),
        ("var k: 0..2\nrule up\nwhen chance(0.5)\ndo k = k + 1".into(), Some(Violation::Fault)),
        // Only offsets that change between steps could turn a particle that looked at port 0 away from it.
        ("states a, b\nrule look\nwhen a and port(0).empty\ndo state = b\nrule again\nwhen b and not port(0).empty\ndo contract".into(), None),
    ] {
        let report = check(&scenario("particles=2").with_program(&text).unwrap(), |_| ()).unwrap();
        assert_eq!((report.violation, report.ok), (violation, violation.is_none()), "{text}");
        assert_eq!(report.safety_only, !text.contains("goal"));
        let Some(link) = report.link.map(|link| Link::parse(&link).unwrap()) else { continue };
        let run = run_to(&link.scenario, link.at.unwrap().into());
        assert_eq!((Some(run.steps()), run.status() == Status::Fault), (report.steps, violation == Some(Violation::Fault)));
    }
}
