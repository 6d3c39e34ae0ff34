//! The greatest number of rounds that any schedule takes.
//!
//! An idle turn never makes a run take fewer rounds, so the slowest schedules give one, at once, to everyone who cannot
//! act. A round then ends when each particle that it waits for has made a step or has become unable to. So what is
//! left of a run depends only on the state and on the set of those waited for, and that is a longest path.

use super::graph::Graph;
use crate::engine::space::Move;

/// A set of particles, with a bit for each index in the state's key.
type Set = u8;

/// The most particles that fit into a [`Set`].
pub(super) const LARGEST: u32 = Set::BITS;

pub(super) struct Rounds {
    particles: u32,
    /// For each state, the particles that can act.
    able: Vec<Set>,
    /// For each state and each set of able particles that the round waits for, how many more rounds can begin.
    more: Vec<u16>,
}

impl Rounds {
    /// The graph must have no cycle, and `moves` must have the move of each of its edges.
    pub fn of(graph: &Graph, moves: &[Move], particles: u32) -> Rounds {
        let moves_of = |state| &moves[graph.edge_indices(state)];
        let able_in = |state| moves_of(state).iter().fold(0, |able, step| able | (1 << step.by));
        let able = (0..graph.len()).map(able_in).collect();
        let mut rounds = Rounds { particles, able, more: vec![0; graph.len() << particles] };
        let walk = graph.visit_targets_first(graph.len(), |state| {
            let able = rounds.able[state];
            for awaited in (1..=able).filter(|awaited| awaited & !able == 0) {
                let steps = graph.edges(state).zip(moves_of(state));
                let most = steps.map(|(edge, step)| rounds.most_after_step(edge.target, step, awaited)).max();
                let index = rounds.index(state, awaited);
                rounds.more[index] = most.unwrap_or(0);
            }
        });
        debug_assert!(walk.is_ok(), "the graph has a cycle");
        rounds
    }

    /// The most rounds of a run that starts in this state.
    pub fn most_from(&self, state: usize) -> u16 {
        if self.able[state] == 0 { 0 } else { self.most_after(state, Set::MAX).saturating_add(1) }
    }

    /// How many rounds can begin after one that still waits for these particles, of which some can act.
    pub fn most_after(&self, state: usize, awaited: Set) -> u16 {
        self.more[self.index(state, awaited & self.able[state])]
    }

    /// How many rounds can begin after one that waits for these particles and goes on with a step to `target`.
    fn most_after_step(&self, target: usize, step: &Move, awaited: Set) -> u16 {
        let mut still_awaited: Set = 0;
        for index in 0..self.particles {
            if index != step.by && (awaited >> index) & 1 == 1 {
                still_awaited |= 1 << step.new_index(index);
            }
        }
        let is_round_over = still_awaited & self.able[target] == 0;
        if is_round_over { self.most_from(target) } else { self.most_after(target, still_awaited) }
    }

    fn index(&self, state: usize, awaited: Set) -> usize {
        (state << self.particles) | usize::from(awaited)
    }
}
