//! Gliding: where particles are drawn while they catch up with where they are.

use crate::Point;
use amoebot_sim::{Node, Particle, Run};
use std::collections::BTreeMap;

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

/// The nodes of one particle. A contracted particle has both ends on one node.
#[derive(Clone, Copy, PartialEq)]
struct Ends {
    head: Node,
    tail: Node,
}

impl Ends {
    fn of(particle: Particle) -> Ends {
        Ends { head: particle.head, tail: particle.tail.unwrap_or(particle.head) }
    }

    fn pose(self) -> Pose {
        Pose { head: Point::of(self.head), tail: Point::of(self.tail) }
    }

    fn is_contracted_within(self, other: Ends) -> bool {
        self.head == self.tail && (self.head == other.head || self.head == other.tail)
    }

    /// Whether one expansion or one contraction leads from one to the other.
    fn is_one_move_from(self, other: Ends) -> bool {
        self.is_contracted_within(other) || other.is_contracted_within(self)
    }
}

/// One move that is still being shown.
#[derive(Clone, Copy)]
struct Glide {
    from: Ends,
    /// The share of the way that is left to go.
    left: f64,
}

/// Shows single moves as glides. Whenever more has happened between two frames, particles stand on their nodes.
#[derive(Default)]
pub struct Motion {
    /// Where each particle was at the last frame.
    ends: Vec<Ends>,
    /// The run's work at the last frame.
    work: u64,
    glides: BTreeMap<u32, Glide>,
}

impl Motion {
    /// Beyond this, a pass over every particle in every frame costs more than gliding shows.
    const MOST_PARTICLES: usize = 20_000;

    /// A glide with less than this share of its way left has arrived.
    const ARRIVED: f64 = 0.01;

    /// Takes up the run's new moves, and lets every glide go `part` of its remaining way. Returns whether any goes on.
    pub fn glide(&mut self, run: &Run, part: f64) -> bool {
        if run.particles().len() > Motion::MOST_PARTICLES {
            return false;
        }
        let ends: Vec<Ends> = run.particles().map(Ends::of).collect();
        match self.single_moves(&ends, run.work()) {
            Some(movers) => self.begin_glides(&movers),
            None => self.glides.clear(),
        }
        self.ends = ends;
        self.work = run.work();
        for glide in self.glides.values_mut() {
            glide.left *= 1.0 - part;
        }
        self.glides.retain(|_, glide| glide.left >= Motion::ARRIVED);
        !self.glides.is_empty()
    }

    /// The particles that have moved since the last frame, if each made one move and nothing else moved.
    fn single_moves(&self, ends: &[Ends], work: u64) -> Option<Vec<u32>> {
        if ends.len() != self.ends.len() {
            return None;
        }
        let mut movers = Vec::new();
        for (id, (&now, &before)) in (0..).zip(ends.iter().zip(&self.ends)) {
            if now == before {
                continue;
            }
            if !now.is_one_move_from(before) {
                return None;
            }
            movers.push(id);
        }
        // Work counts the moves. Any more of it means that some particle moved several times.
        (movers.len() as u64 == work.abs_diff(self.work)).then_some(movers)
    }

    fn begin_glides(&mut self, movers: &[u32]) {
        // A particle that moves again must arrive first. So must all that set out before it, since it may be taking
        // a node that one of them is leaving.
        let cut_short = movers.iter().filter_map(|id| self.glides.get(id));
        let latest = cut_short.map(|glide| glide.left).fold(0.0, f64::max);
        self.glides.retain(|_, glide| glide.left > latest);
        for &id in movers {
            self.glides.insert(id, Glide { from: self.ends[id as usize], left: 1.0 });
        }
    }

    pub fn pose(&self, particle: &Particle) -> Pose {
        let goal = Pose::of(particle);
        let Some(glide) = self.glides.get(&particle.id) else { return goal };
        let start = glide.from.pose();
        Pose { head: goal.head.towards(start.head, glide.left), tail: goal.tail.towards(start.tail, glide.left) }
    }
}
