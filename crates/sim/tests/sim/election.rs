use crate::formation::assert_formed;
use crate::geometry::{holes, set};
use crate::support::*;
use amoebot_sim::{Error, Node, Run, Scenario, Stop, Until};

/// Concentric rings joined by one spoke, so that each hole lies inside the one before.
fn nested_holes(rings: i32) -> Vec<Node> {
    let reach = 2 * rings;
    let all = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| Node::new(x, y)));
    all.filter(|&node| {
        let distance = node.distance(Node::ORIGIN) as i32;
        distance <= reach && (distance % 2 == 0 || (node.y == 0 && node.x > 0))
    })
    .collect()
}

fn election(index: usize) -> Scenario {
    let starts = ["blob", "ring", "tree", "blob&holes=0.5", "line", "spiral", "nested"];
    let schedulers = names("scheduler");
    let shapes = shapes();
    // Each size gets every start under every scheduler.
    let start = starts[index % starts.len()];
    let scheduler = schedulers[index / starts.len() % schedulers.len()];
    let batch = index / (starts.len() * schedulers.len());
    let n = 1 + batch % 71;
    let algorithm = shapes[batch % shapes.len()];
    let keys = format!("leader=boundary&algorithm={algorithm}&scheduler={scheduler}&rng={index}");
    match start {
        "nested" => drawn(&scenario(&keys), &nested_holes(1 + n as i32 % 3)),
        _ => scenario(&format!("{keys}&start={start}&particles={n}")),
    }
}

/// Runs to the end, so that a second leader would show however late it came.
fn assert_one_leader(scenario: &Scenario) {
    let mut run = Run::new(scenario).unwrap();
    let mut leaders = 0;
    while let Some(step) = run.step().unwrap() {
        leaders += u32::from(step.rule.id == "lead");
        assert!(run.steps() < 2_000_000, "no end in sight: {scenario:?}");
    }
    assert_eq!(leaders, 1, "{scenario:?}");
    assert_formed(&run);
}

/// `make elections` asks for 100,000.
#[test]
fn the_boundary_elects_exactly_one_leader() {
    assert_eq!(holes(&set(&nested_holes(3))), 3);
    let runs = std::env::var("AMOEBOT_ELECTIONS").map_or(2500, |count| count.parse().unwrap());
    for index in 0..runs {
        assert_one_leader(&election(index));
    }
    println!("{runs} elections, each with exactly one leader");
}

#[test]
fn movement_may_begin_while_a_hole_still_votes() {
    // The hole's boundary, wound into a spiral lane, is several times as long as the outer one.
    let mut overlaps = 0;
    for rng in 0..20 {
        let mut nodes = scenario("start=spiral&particles=110").start_nodes();
        let reach = nodes.iter().map(|node| node.distance(Node::ORIGIN)).max().unwrap() as i32 + 1;
        let all = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| Node::new(x, y)));
        nodes.extend(all.filter(|node| node.distance(Node::ORIGIN) == reach as u64));
        let scenario = drawn(&scenario(&format!("leader=boundary&rng={rng}")), &nodes);
        let mut run = Run::new(&scenario).unwrap();
        while let Some(step) = run.step().unwrap() {
            overlaps += u32::from(run.work() > 0 && step.rule.id.starts_with("token"));
        }
        assert_one_leader(&scenario);
    }
    assert!(overlaps > 0);
}

#[test]
fn erosion_elects_one_leader_without_holes_and_refuses_them() {
    for index in 0..1900 {
        let scenario = election(index).with([("leader", "erosion")]).unwrap();
        match (holes(&set(&scenario.start_nodes())), Run::new(&scenario)) {
            (0, _) => assert_one_leader(&scenario),
            (expected, Err(error @ Error::Holes { count, .. })) => {
                assert_eq!(count, expected as u64);
                assert!(error.to_string().contains("holes=0") && error.to_string().contains("leader=boundary"));
            }
            _ => panic!("accepted a start with holes: {scenario:?}"),
        }
    }
}

#[test]
fn anyone_on_a_ring_can_win_and_nobody_begins_as_the_seed() {
    let mut wins = [0; 6];
    for rng in 0..600 {
        let mut run = Run::new(&scenario(&format!("leader=boundary&start=ring&particles=6&rng={rng}"))).unwrap();
        assert_eq!(run.seed(), None);
        assert_eq!(run.advance(Until::END, 1_000_000), Ok(Stop::Ended));
        wins[run.seed().unwrap() as usize] += 1;
    }
    assert!(wins.iter().all(|count| (65..135).contains(count)), "{wins:?}");
}
