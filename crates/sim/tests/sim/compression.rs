use crate::geometry::{assert_invariants, components, holes, point};
use crate::support::*;
use amoebot_sim::{Link, Run, Until};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn it_stays_connected_and_a_start_without_holes_gets_none(base in any_setting(vec!["compression"], 30), lambda in 0.5..6.0_f64) {
        let mut run = Run::new(&base.with([("lambda", lambda.to_string())]).unwrap()).unwrap();
        let tails = |run: &Run| run.particles().map(|it| point(it.tail.unwrap_or(it.head))).collect();
        let mut had_holes = holes(&tails(&run)) > 0;
        for _ in 0..3000 {
            let step = run.step().unwrap().unwrap();
            assert_invariants(&run.particles().collect::<Vec<_>>());
            if step.rule.id == "move" {
                prop_assert_eq!(components(&tails(&run)).len(), 1);
                let has_holes = holes(&tails(&run)) > 0;
                prop_assert!(had_holes || !has_holes);
                had_holes = has_holes;
            }
        }
    }
}

#[test]
fn the_perimeters_are_amoebotsims() {
    for (lambda, expected) in [(4, 64.0..=79.0), (2, 144.0..=156.0)] {
        let mut total = 0;
        for rng in 1..=2 {
            let keys = format!("algorithm=compression&start=line&particles=100&lambda={lambda}&rng={rng}");
            let mut run = Run::new(&scenario(&keys)).unwrap();
            // From 15 to 20 million activations.
            for round in (150_000..200_000).step_by(1000) {
                run.run_to(Until::round(round)).unwrap();
                total += run.perimeter();
            }
        }
        let mean = total as f64 / 100.0;
        println!("λ = {lambda}: {mean}");
        assert!(expected.contains(&mean), "λ = {lambda}: {mean}");
    }
}

#[test]
fn it_has_no_end_to_run_to() {
    assert!(Link::parse("algorithm=compression&at=end").unwrap_err().to_string().contains("never ends"));
    let error = Run::new(&scenario("algorithm=compression")).unwrap().run_to(Until::END).unwrap_err();
    assert!(error.to_string().contains("never ends"));
}
