//! `uniform`: each turn goes to a particle drawn at random, independently of all others.

use super::awaited::Awaited;
use super::bitset::Bitset;
use super::order::{NewRound, Order, Position, Turn};
use crate::model::random::{Stream, below};

/// One call of `next` passes over at most this many sleepers, which takes about as long as one turn.
const MOST_SKIPPED: u32 = 16;

#[derive(Clone)]
pub(super) struct Uniform {
    particles: u32,
    /// It has a number for each activation of the run.
    stream: Stream,
    activations: u64,
    awaited: Awaited,
}

impl Uniform {
    pub fn new(particles: u32, stream: Stream) -> Uniform {
        Uniform { particles, stream, activations: 0, awaited: Awaited::new(particles) }
    }

    /// Counts an activation of this particle, and gives it the turn.
    #[inline(always)]
    pub fn turn_without_a_draw(&mut self, id: u32) -> Turn {
        self.activations += 1;
        Turn::Particle { id, tick: self.activations }
    }
}

impl Order for Uniform {
    fn begin_round(&mut self, _round: NewRound) {
        self.awaited.begin_round();
    }

    /// The turns of sleepers have to be drawn too, since they decide when the round ends.
    #[inline(always)]
    fn next(&mut self, _round: u64, awake: &Bitset) -> Turn {
        for _ in 0..MOST_SKIPPED {
            if self.awaited.count() == 0 {
                return Turn::RoundOver;
            }
            let id = below(self.stream.at(self.activations), self.particles);
            self.activations += 1;
            self.awaited.note_turn(id);
            if awake.contains(id) {
                return Turn::Particle { id, tick: self.activations };
            }
        }
        Turn::Skipped
    }

    #[inline(always)]
    fn position(&self) -> Position {
        Position::InRun(self.activations)
    }

    fn awaited(&self) -> Option<&Awaited> {
        Some(&self.awaited)
    }
}
