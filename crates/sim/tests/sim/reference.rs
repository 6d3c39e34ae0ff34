//! Figures from the paper and from AmoebotSim.

use crate::geometry::point;
use crate::support::*;
use amoebot_sim::{Node, Run, Scenario, Until, files, sweep::lower_bound};

fn order_of_retirement(algorithm: &str) -> Vec<(i32, i32)> {
    let mut run = Run::new(&scenario(&format!("algorithm={algorithm}&particles=16"))).unwrap();
    let mut order = vec![(0, 0)];
    while let Some(step) = run.step().unwrap() {
        if step.rule.id.starts_with("retire") {
            order.push(point(run.particle(step.by).unwrap().head));
        }
    }
    order
}

#[test]
#[rustfmt::skip]
fn particles_retire_in_the_papers_order() {
    assert_eq!(order_of_retirement("hex"), [(0,0), (1,0), (0,1), (-1,1), (-1,0), (0,-1), (1,-1), (2,-1), (2,0), (1,1), (0,2), (-1,2), (-2,2), (-2,1), (-2,0), (-1,-1)]);
    assert_eq!(order_of_retirement("tri"), [(0,0), (1,0), (1,-1), (2,-2), (2,-1), (2,0), (3,0), (3,-1), (3,-2), (3,-3), (4,-4), (4,-3), (4,-2), (4,-1), (4,0), (5,0)]);
}

#[test]
fn work_from_a_line_is_amoebotsims_under_every_schedule() {
    for (algorithm, n, work) in [("hex", 100, 11_256), ("tri", 100, 9_010), ("hex", 16, 336), ("tri", 16, 190)] {
        for (rng, scheduler) in names("scheduler").into_iter().cycle().take(12).enumerate() {
            let keys = format!("algorithm={algorithm}&particles={n}&start=line&scheduler={scheduler}&rng={rng}");
            assert_eq!(finished(&keys).work(), work, "{keys}");
        }
    }
}

#[test]
fn the_lower_bounds_hold_from_a_line() {
    for (algorithm, capacity) in [("hex", 6.0), ("tri", 2.0)] {
        for n in (1..60).chain([200, 500]) {
            let printed: f64 = (1..n).map(|i| f64::from(i - 1)).map(|j| 2.0 * (j - (j / capacity).ceil())).sum();
            assert_eq!(lower_bound(algorithm, n), Some(printed as u64));
            assert!(finished(&format!("algorithm={algorithm}&particles={n}&start=line")).work() as f64 >= printed);
        }
    }
}

/// `expected` is AmoebotSim's mean work from this start, for `hex` and for `tri`.
fn assert_mean_work_is_within_a_quarter(start: &Scenario, expected: [u32; 2]) {
    for (algorithm, expected) in ["hex", "tri"].into_iter().zip(expected) {
        for scheduler in ["shuffle", "uniform"] {
            let work = |rng: u32| {
                let keys = [("algorithm", algorithm), ("scheduler", scheduler), ("rng", &rng.to_string())];
                run_to(&start.with(keys).unwrap(), Until::END).work()
            };
            let ratio = (1..=10).map(work).sum::<u64>() as f64 / 10.0 / f64::from(expected);
            assert!(
                (0.75..=1.25).contains(&ratio),
                "{} particles, {algorithm}, {scheduler}: {ratio}",
                start.particles()
            );
        }
    }
}

#[test]
fn mean_work_is_within_a_quarter_of_amoebotsims() {
    assert_mean_work_is_within_a_quarter(&scenario("start=line&particles=100"), [11_256, 9_010]);

    // The seed is the north-west corner of a hexagonal ring, as it was for AmoebotSim.
    let centre = Node::new(20, -20);
    let area = (0..=40).flat_map(|x| (0..=40).map(move |y| Node::new(x, -y)));
    let ring: Vec<Node> = area.filter(|node| node.distance(centre) == 20).collect();
    assert_eq!((ring.len(), ring[0]), (120, Node::ORIGIN));
    assert_mean_work_is_within_a_quarter(&drawn(&Scenario::default(), &ring), [8_278, 8_976]);

    // AmoebotSim's blobs are not in the repository, so each is compared only if its file is at hand.
    for (name, expected) in [("blob-300", [2_714, 16_532]), ("blob-1000", [14_465, 108_228])] {
        let Some(bytes) = reference_file(&format!("starts/{name}.csv")) else { continue };
        assert_mean_work_is_within_a_quarter(&files::open(&bytes, &Scenario::default()).unwrap().scenario, expected);
    }
}
