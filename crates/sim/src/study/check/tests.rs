//! The checker against real runs of built-in compression, which draws cheaply and looks around after expanding.

use super::Checker;
use crate::run::live::Run;
use crate::scenario::keys::Scenario;
use std::collections::{BTreeMap, BTreeSet};

/// Each particle's nodes and flag, without its id, and moved so that the least head is the origin.
fn configuration(run: &Run) -> BTreeSet<(Vec<(i32, i32)>, i64)> {
    let origin = run.particles().map(|particle| particle.head).min().unwrap();
    let particles = run.particles().map(|particle| {
        let nodes = particle.nodes().map(|node| (node.x - origin.x, node.y - origin.y)).collect();
        let (_, flag) = &run.memory_of(particle.id)[0];
        (nodes, flag.number())
    });
    particles.collect()
}

/// How many configurations real runs reach. Some are too rare for one long run to visit, so this keeps a run in each
/// configuration that it meets, and again and again gives every particle of each a turn.
fn configurations_reached(scenario: &Scenario) -> usize {
    let start = Run::new(&scenario.with([("scheduler", "hand")]).unwrap()).unwrap();
    let mut runs = BTreeMap::from([(configuration(&start), start)]);
    for _ in 0..100 {
        for run in runs.clone().values() {
            for id in 0..scenario.particles() {
                let mut next = run.clone();
                next.take_turn(id).unwrap();
                // Keeping the run with the most turns means that the next pass tries new draws.
                let reached = configuration(&next);
                if runs.get(&reached).is_none_or(|kept| kept.activations() < next.activations()) {
                    runs.insert(reached, next);
                }
            }
        }
    }
    runs.len()
}

#[test]
fn the_checker_finds_as_many_states_of_compression_as_real_runs_reach() {
    for particles in ["1", "2", "3"] {
        let keys = [("algorithm", "compression"), ("lambda", "1.5"), ("particles", particles)];
        let scenario = Scenario::default().with(keys).unwrap();
        let report = Checker::default().check_any(&scenario, |_| ()).unwrap();
        assert!(report.ok && report.safety_only, "{report:?}");
        assert_eq!(report.states, configurations_reached(&scenario) as u64, "{particles} particles");
    }
}
