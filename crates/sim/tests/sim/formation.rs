use crate::geometry::{assert_invariants, is_goal, set};
use crate::support::*;
use amoebot_sim::{Run, Status};
use proptest::prelude::*;

pub fn assert_formed(run: &Run) {
    let scenario = run.scenario();
    let width = scenario.get("width").map_or(0, |width| width.parse().unwrap());
    let seed = run.particle(run.seed().unwrap()).unwrap().head;
    let turns = if scenario.get("leader").unwrap() == "given" { 1 } else { 6 };
    assert_eq!(run.status(), Status::Formed, "{scenario:?}");
    assert!(run.particles().all(|particle| particle.tail.is_none()));
    assert!(is_goal(scenario.algorithm().name, width, &heads(run), seed, turns), "{scenario:?}");
    assert_eq!(set(&run.goal()), set(&heads(run)));
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_step_keeps_the_invariants_and_the_run_ends_in_the_goal(scenario in any_formation(40)) {
        let mut run = Run::new(&scenario).unwrap();
        let rules = scenario.rules();
let mut before: Vec<_> = run.particles().collect();
let mut work = 0;
        while let Some(step) = run.step().unwrap() {
            let after: Vec<_> = run.particles().collect();
            assert_invariants(&after);
            prop_assert!(rules.contains(&step.rule));
            for (old, new) in before.iter().zip(&after).filter(|(old, new)| old != new) {
                prop_assert!(new.id == step.by || Some(new.id) == step.partner);
                prop_assert_eq!(new.tail.unwrap_or(old.head), if old.tail.is_some() && new.tail.is_some() { old.tail.unwrap() } else { old.head });
                work += u64::from(old.tail.is_some() != new.tail.is_some());
            }
            prop_assert_eq!(run.work(), work);
            before = after;
        }
        assert_formed(&run);
    }
}

#[test]
fn every_shape_forms_for_every_n_up_to_200() {
    let starts = names("start");
    let schedulers = names("scheduler");
    for algorithm in shapes() {
        for n in 1..=200 {
            // The two indices are digits of n, so every start meets every scheduler.
            let start = starts[n % starts.len()];
            let scheduler = schedulers[n / starts.len() % schedulers.len()];
            let width = 2 + n * 11 % 63;
            let keys = format!(
                "algorithm={algorithm}&particles={n}&start={start}&scheduler={scheduler}&width={width}&rng={n}"
            );
            let mut run = Run::new(&scenario(&keys)).unwrap();
            while run.step().unwrap().is_some() {
                if run.steps() % 997 == n as u64 {
                    assert_invariants(&run.particles().collect::<Vec<_>>());
                    let proof = run.proof();
                    assert!(proof.connected() && proof.lemma_1() && proof.lemma_2());
                }
            }
            assert_formed(&run);
        }
    }
}
