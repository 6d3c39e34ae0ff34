//! Gliding: where particles are drawn while they catch up with where they are.

use crate::Point;
use amoebot_sim::{Particle, Run};

/// A contracted particle has both ends in one place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub head: Point,
    pub tail: Point,
}

impl Pose {
    pub fn of(particle: &Particle) -> Pose {
        Pose { head: Point::of(particle.head), tail: Point::of(particle.tail.unwrap_or(particle.head)) }
    }

    pub fn at(point: Point) -> Pose {
        Pose { head: point, tail: point }
    }
}

#[derive(Default)]
pub struct Motion {
    poses: Vec<Pose>,
}

impl Motion {
    /// Beyond this, a pass over every particle in every frame costs more than gliding shows.
    const MOST_PARTICLES: usize = 20_000;

    /// Moves every pose `part` of the way to its particle. Returns whether any has yet to arrive.
    pub fn glide(&mut self, run: &Run, part: f64) -> bool {
        let particles = run.particles();
        if particles.len() > Motion::MOST_PARTICLES {
            self.poses.clear();
            return false;
        }
        if particles.len() != self.poses.len() {
            self.poses = run.particles().map(|particle| Pose::of(&particle)).collect();
        }
        let mut moving = false;
        for (pose, particle) in self.poses.iter_mut().zip(particles) {
            let goal = Pose::of(&particle);
            let left = (goal.head - pose.head).length().max((goal.tail - pose.tail).length());
            // A jump in time is no move, and gliding through other particles would suggest one.
            if (0.01..2.5).contains(&(left * (1.0 - part))) {
                *pose = Pose { head: pose.head.towards(goal.head, part), tail: pose.tail.towards(goal.tail, part) };
                moving = true;
            } else {
                *pose = goal;
            }
        }
        moving
    }

    pub fn pose(&self, particle: &Particle) -> Pose {
        self.poses.get(particle.id as usize).copied().unwrap_or_else(|| Pose::of(particle))
    }
}
