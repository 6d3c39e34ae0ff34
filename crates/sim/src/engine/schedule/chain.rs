//! `chain`: like `uniform`, but a particle that has just expanded has another turn at once.
//!
//! An expansion and the contraction after it then make one move, as in the Markov chains of the papers.

use super::awaited::Awaited;
use super::bitset::Bitset;
use super::order::{NewRound, Order, Position, Turn};
use super::uniform::Uniform;
use crate::model::random::Stream;

#[derive(Clone)]
pub(super) struct Chain {
    uniform: Uniform,
    just_expanded: Option<u32>,
}

impl Chain {
    pub fn new(particles: u32, stream: Stream) -> Chain {
        Chain { uniform: Uniform::new(particles, stream), just_expanded: None }
    }
}

impl Order for Chain {
    fn begin_round(&mut self, round: NewRound) {
        self.uniform.begin_round(round);
    }

    #[inline(always)]
    fn next(&mut self, round: u64, awake: &Bitset) -> Turn {
        match self.just_expanded.take() {
            Some(id) => self.uniform.turn_without_a_draw(id),
            None => self.uniform.next(round, awake),
        }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        self.uniform.position()
    }

    #[inline(always)]
    fn on_expansion(&mut self, id: u32) {
        self.just_expanded = Some(id);
    }

    fn awaited(&self) -> Option<&Awaited> {
        self.uniform.awaited()
    }
}
