use crate::geometry::{components, point};
use crate::support::*;
use amoebot_sim::check::{Report, Violation, check};
use amoebot_sim::{Link, Status};

fn report(keys: &str) -> Report {
    check(&scenario(keys), |_| ()).unwrap()
}

#[test]
fn every_shape_is_right_under_every_schedule_up_to_five_particles() {
    for algorithm in shapes().into_iter().chain(["rectangle&width=2", "hex&variant=printed-direction"]) {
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
        ("algorithm=compression&particles=3", "never ends"),
        ("leader=boundary&particles=3", "leader"),
    ] {
        assert!(check(&scenario(keys), |_| panic!("it began")).unwrap_err().to_string().contains(cause));
    }
}
