//! Figures from the paper and from AmoebotSim.

use crate::geometry::point;
use crate::support::*;
use amoebot_sim::{Run, Until, files, sweep::lower_bound};

fn order_of_retirement(algorithm: &str) -> Vec<(i32, i32)> {
    let mut run = Run::new(&scenario(&format!("algorithm={algorithm}&particles=16"))).unwrap();
    let mut order = vec![(0, 0)];
    while let Some(step) = run.step().unwrap() {
        order.extend(step.rule.id.starts_with("retire").then(|| point(run.particle(step.by).unwrap().head)));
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

#[test]
fn mean_work_is_within_a_quarter_of_amoebotsims() {
    for (start, hex, tri) in [
        ("line-100", 11_256, 9_010),
        ("blob-300", 2_714, 16_532),
        ("ring-120", 8_278, 8_976),
        ("blob-1000", 14_465, 108_228),
    ] {
        let Some(bytes) = reference_file(&format!("starts/{start}.csv")) else { continue };
        for (algorithm, expected) in [("hex", hex), ("tri", tri)] {
            for scheduler in ["shuffle", "uniform"] {
                let work = |rng| {
                    let base = scenario(&format!("algorithm={algorithm}&scheduler={scheduler}&rng={rng}"));
                    run_to(&files::open(&bytes, &base).unwrap().scenario, Until::END).work()
                };
                let ratio = (1..=10).map(work).sum::<u64>() as f64 / 10.0 / f64::from(expected);
                println!("{start} {algorithm} {scheduler}: {ratio:.3}");
                assert!((0.75..=1.25).contains(&ratio), "{start} {algorithm} {scheduler}: {ratio}");
            }
        }
    }
}
