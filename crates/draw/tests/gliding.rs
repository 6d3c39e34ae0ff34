//! Whatever the speed, a frame shows only what the lattice allows. Geometry alone is the judge.

use amoebot_draw::{Motion, Point, Pose};
use amoebot_sim::{History, Link, Run, Until};

const NEARLY: f64 = 1e-6;

fn distance(a: Point, b: Point) -> f64 {
    (a - b).length()
}

fn is_on_an_edge(point: Point) -> bool {
    let node = point.nearest_node();
    let detour = |other| distance(Point::of(node), point) + distance(point, Point::of(other)) - 1.0;
    node.neighbours().into_iter().any(|other| detour(other) < NEARLY)
}

/// Panics at an impossible picture, and otherwise returns how many particles are between nodes.
fn judge(motion: &Motion, run: &Run) -> usize {
    let poses: Vec<Pose> = run.particles().map(|particle| motion.pose(&particle)).collect();
    for (index, pose) in poses.iter().enumerate() {
        assert!(is_on_an_edge(pose.head) && is_on_an_edge(pose.tail), "off the lattice at step {}", run.steps());
        assert!(distance(pose.head, pose.tail) < 1.0 + NEARLY, "overstretched at step {}", run.steps());
        for other in &poses[..index] {
            for (a, b) in [pose.head, pose.tail].into_iter().flat_map(|a| [(a, other.head), (a, other.tail)]) {
                // The two halves of a handover around a sharp corner come this close.
                assert!(distance(a, b) > 0.5 - NEARLY, "two particles overlap at step {}", run.steps());
            }
        }
    }
    run.particles().zip(&poses).filter(|(particle, pose)| Pose::of(particle) != **pose).count()
}

/// The number of frames in which something glides.
fn gliding_frames(link: &str, steps: impl Iterator<Item = u64>) -> usize {
    let mut history = History::new(&Link::parse(link).unwrap().scenario).unwrap();
    let mut motion = Motion::default();
    let mut frames = 0;
    for step in steps {
        history.seek(Until::step(step), u64::MAX).unwrap();
        motion.glide(history.run(), 0.2);
        frames += usize::from(judge(&motion, history.run()) > 0);
    }
    frames
}

#[test]
fn no_speed_and_no_seek_gives_an_impossible_picture() {
    for link in [
        "algorithm=hex&particles=30",
        "algorithm=compression&particles=20&start=line&scheduler=chain",
        "algorithm=separation&particles=20&holes=0&scheduler=chain",
        "algorithm=dance&particles=12&holes=0",
    ] {
        for steps_a_frame in [1, 2, 3, 7, 40, 500] {
            gliding_frames(link, (0..120).map(|frame| frame * steps_a_frame));
            gliding_frames(link, (0..20).rev().map(|frame| frame * steps_a_frame));
        }
    }
}

#[test]
fn a_hexagon_glides_at_its_usual_speed_and_when_stepping_back() {
    // This is 80 steps a second at 60 frames a second.
    assert!(gliding_frames("particles=150", (300..600).map(|frame| frame * 4 / 3)) > 285);
    assert!(gliding_frames("particles=150", (400..500).rev()) > 95);
}

#[test]
fn compression_stands_on_its_nodes_at_its_usual_speed() {
    let link = "algorithm=compression&particles=40&start=line&scheduler=chain";
    assert_eq!(gliding_frames(link, (0..60).map(|frame| frame * 500)), 0);
}
