//! The greatest number of rounds that any schedule takes.
//!
//! An idle turn never makes a run take fewer rounds, so the slowest schedules give one, at once, to everyone who cannot
//! act. A round then ends when each particle that it waits for has made a step or has become unable to. So what is
//! left of a run depends only on the state and on the set of those waited for, and that is a longest path.

use super::graph::Graph;
use crate::engine::space::Move;

/// A set of particles is one byte.
pub(super) const LARGEST: u32 = 8;

pub(super) struct Rounds {
    particles: u32,
    /// For each state, the places of those who can act.
    able: Vec<u8>,
    /// For each state and each set of the able: how many more rounds can begin.
    more: Vec<u16>,
}

impl Rounds {
    /// The graph must have no cycle.
    pub fn of(graph: &Graph, moves: &[Move], particles: u32) -> Rounds {
        let able = |state| moves[graph.edges_of(state)].iter().fold(0, |able, step| able | 1 << step.by);
        let mut rounds =
            Rounds { particles, able: (0..graph.len()).map(able).collect(), more: vec![0; graph.len() << particles] };
        let _ = graph.backwards(graph.len(), |state| {
            let able = rounds.able[state];
            for waiting in (1..=able).filter(|waiting| waiting & !able == 0) {
                let onward = graph.steps(state).zip(&moves[graph.edges_of(state)]).map(|((target, _), step)| {
                    let others = (0..particles).filter(|&place| place != step.by && waiting >> place & 1 == 1);
                    let left = others.fold(0, |left, place| left | 1 << step.new_index(place));
                    match (rounds.able[target], left & rounds.able[target]) {
                        (0, _) => 0,
                        (able, 0) => rounds.after(target, able).saturating_add(1),
                        (_, left) => rounds.after(target, left),
                    }
                });
                rounds.more[state << particles | usize::from(waiting)] = onward.max().unwrap_or(0);
            }
        });
        rounds
    }

    /// How many rounds can begin after one that waits for the places in `waiting`, of which some can act.
    pub fn after(&self, state: usize, waiting: u8) -> u16 {
        self.more[state << self.particles | usize::from(waiting & self.able[state])]
    }

    pub fn at_most(&self, start: usize) -> u16 {
        self.after(start, u8::MAX).saturating_add((self.able[start] != 0).into())
    }
}
