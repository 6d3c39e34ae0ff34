use crate::geometry::{assert_invariants, components, holes, point};
use crate::support::*;
use amoebot_sim::{Link, Node, Run, Until};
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
fn under_chain_a_shape_weighs_lambda_to_its_edges() {
    let visits =
        shares(&scenario("algorithm=compression&lambda=2.5&start=line&particles=5&scheduler=chain"), 4_000_000, shape);
    // There are 186 fixed polyhexes of five cells, and none has a hole.
    assert_eq!(visits.len(), 186);
    let weight = |shape: &Vec<Node>| 2.5_f64.powi(edges(shape));
    let total: f64 = visits.keys().map(weight).sum();
    let distance: f64 = visits.iter().map(|(shape, share)| (share - weight(shape) / total).abs() / 2.0).sum();
    assert!(distance < 0.015, "total variation distance {distance}");
}

#[test]
fn three_particles_are_a_triangle_less_often_when_moves_overlap() {
    let triangle = |scheduler: &str| {
        let scenario = scenario(&format!("algorithm=compression&particles=3&scheduler={scheduler}"));
        shares(&scenario, 600_000, |run| edges(&shape(run)) == 3)[&true]
    };
    let chain = triangle("chain");
    let shuffle = triangle("shuffle");
    assert!((chain - 8.0 / 17.0).abs() < 0.008 && (shuffle - 0.41).abs() < 0.015, "{chain} {shuffle}");
}

/// The tails, moved to the origin.
fn shape(run: &Run) -> Vec<Node> {
    let mut tails: Vec<Node> = run.particles().map(|it| it.tail.unwrap_or(it.head)).collect();
    tails.sort();
    tails.iter().map(|node| Node::new(node.x - tails[0].x, node.y - tails[0].y)).collect()
}

fn edges(shape: &[Node]) -> i32 {
    shape.iter().flat_map(|a| shape.iter().filter(|b| a.distance(**b) == 1)).count() as i32 / 2
}

#[test]
fn it_has_no_end_to_run_to() {
    assert!(Link::parse("algorithm=compression&at=end").unwrap_err().to_string().contains("never ends"));
    let error = Run::new(&scenario("algorithm=compression")).unwrap().run_to(Until::END).unwrap_err();
    assert!(error.to_string().contains("never ends"));
}
