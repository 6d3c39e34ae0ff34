//! Judges that share no code with the simulator: plain sets of coordinate pairs.

use amoebot_sim::{Node, Particle, State};
use rustc_hash::{FxHashMap, FxHashSet};

pub type Point = (i32, i32);
pub type Set = FxHashSet<Point>;

pub fn point(node: Node) -> Point {
    (node.x, node.y)
}

pub fn set(nodes: &[Node]) -> Set {
    nodes.iter().copied().map(point).collect()
}

pub fn around((x, y): Point) -> [Point; 6] {
    [(x + 1, y), (x + 1, y - 1), (x, y - 1), (x - 1, y), (x - 1, y + 1), (x, y + 1)]
}

pub fn components(points: &Set) -> Vec<Vec<Point>> {
    let mut left = points.clone();
    let mut all = Vec::new();
    while let Some(&first) = left.iter().next() {
        left.remove(&first);
        let mut component = vec![first];
        let mut next = 0;
        while next < component.len() {
            component.extend(around(component[next]).into_iter().filter(|other| left.remove(other)));
            next += 1;
        }
        all.push(component);
    }
    all
}

pub fn holes(points: &Set) -> usize {
    let span =
        |of: fn(&Point) -> i32| points.iter().map(of).min().unwrap() - 1..=points.iter().map(of).max().unwrap() + 1;
    let empty = span(|p| p.0).flat_map(|x| span(|p| p.1).map(move |y| (x, y))).filter(|p| !points.contains(p));
    components(&empty.collect()).len() - 1
}

pub fn edges(points: &Set) -> usize {
    points.iter().flat_map(|&p| around(p)).filter(|p| points.contains(p)).count() / 2
}

/// No node is shared, the system is connected, and Lemmas 1 and 2 hold.
pub fn assert_invariants(particles: &[Particle]) {
    let mut states = FxHashMap::default();
    let mut arrows = FxHashMap::default();
    for particle in particles {
        for node in particle.tail.into_iter().chain([particle.head]) {
            assert!(states.insert(point(node), particle.state).is_none(), "{node} is shared");
        }
        assert_eq!(particle.parent.is_some(), particle.state == State::Follower);
        arrows.extend(particle.tail.map(|tail| (point(tail), point(particle.head))));
        arrows.extend(particle.parent.map(|parent| (point(particle.head), point(parent))));
    }
    assert_eq!(components(&states.keys().copied().collect()).len(), 1, "disconnected");
    let awake = |p: &Point| matches!(states.get(p), Some(State::Follower | State::Root | State::Retired));
    for (from, to) in arrows.iter().filter(|arrow| awake(arrow.0)) {
        assert!(around(*from).contains(to) && awake(to), "Lemma 1 fails at {from:?}");
        assert!(std::iter::successors(Some(from), |p| arrows.get(p)).nth(states.len()).is_none(), "a cycle in A(c)");
    }
    if states.keys().any(awake) {
        for component in components(&states.keys().copied().filter(|p| !awake(p)).collect()) {
            assert!(component.iter().flat_map(|&p| around(p)).any(|p| awake(&p)), "Lemma 2 fails at {component:?}");
        }
    }
}

/// The perfect shape of size `k`, from 1, with the seed at the origin.
fn perfect(algorithm: &str, width: i32, k: i32) -> Set {
    let rows = |ys: std::ops::RangeInclusive<i32>, xs: &dyn Fn(i32) -> std::ops::RangeInclusive<i32>| -> Set {
        ys.flat_map(|y| xs(y).map(move |x| (x, y))).collect()
    };
    let low = -((k - 1) / 2);
    let high = k / 2;
    let r = k - 1;
    // An upright row begins half a step to the right on odd rows.
    let upright = |y: i32, first: i32, last: i32| first - (y >> 1)..=last - (y >> 1);
    match algorithm {
        "hex" => rows(-r..=r, &|y| (-r).max(-r - y)..=r.min(r - y)),
        "tri" => rows(-r..=0, &|y| -y..=r),
        "line" => rows(0..=0, &|_| 0..=r),
        "diamond" => rows(low..=high, &|_| low..=high),
        "square" => rows(low..=high, &|y| upright(y, low, high)),
        "rectangle" => rows(0..=r, &|y| upright(y, 0, width - 1)),
        "tri-centred" => {
            let left = -(k / 3);
            let bottom = -(r / 3);
            rows(bottom..=bottom + r, &|y| left..=left + r - (y - bottom))
        }
        _ => panic!("no geometry for {algorithm}"),
    }
}

/// Whether the nodes lie between two successive perfect shapes, seen from `seed` in one of `turns` orientations.
pub fn is_goal(algorithm: &str, width: i32, nodes: &[Node], seed: Node, turns: usize) -> bool {
    let k = (1..).find(|&k| perfect(algorithm, width, k).len() >= nodes.len()).unwrap();
    let outer = perfect(algorithm, width, k);
    let inner = if k > 1 { perfect(algorithm, width, k - 1) } else { Set::default() };
    let upright: Set = nodes.iter().map(|node| (node.x - seed.x, node.y - seed.y)).collect();
    let turned =
        std::iter::successors(Some(upright), |points| Some(points.iter().map(|&(x, y)| (-y, x + y)).collect()));
    turned.take(turns).any(|points| points.len() == nodes.len() && inner.is_subset(&points) && points.is_subset(&outer))
}

#[test]
fn the_perfect_shapes_have_the_sizes_that_define_them() {
    for k in 1..12 {
        let size = |algorithm| perfect(algorithm, 7, k).len() as i32;
        assert_eq!(size("hex"), 3 * k * (k - 1) + 1);
        assert_eq!([size("tri"), size("tri-centred")], [k * (k + 1) / 2; 2]);
        assert_eq!([size("diamond"), size("square"), size("rectangle"), size("line")], [k * k, k * k, 7 * k, k]);
    }
    assert!(!is_goal("hex", 0, &[0, 1, 2].map(|x| Node::new(x, 0)), Node::ORIGIN, 6));
}
