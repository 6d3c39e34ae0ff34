//! `round-robin`: everyone has one turn a round, in order of id.

use super::bitset::Bitset;
use super::order::{NewRound, Order, Position, Turn};

#[derive(Clone)]
pub(super) struct RoundRobin {
    particles: u32,
    /// The least id that has not had its turn in this round.
    next_id: u32,
}

impl RoundRobin {
    pub fn new(particles: u32) -> RoundRobin {
        RoundRobin { particles, next_id: particles }
    }
}

impl Order for RoundRobin {
    fn begin_round(&mut self, _round: NewRound) {
        self.next_id = 0;
    }

    #[inline(always)]
    fn next(&mut self, round: u64, awake: &Bitset) -> Turn {
        let Some(id) = awake.next(self.next_id) else {
            self.next_id = self.particles;
            return Turn::RoundOver;
        };
        self.next_id = id + 1;
        Turn::Particle { id, tick: round }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        Position::InRound(self.next_id.into())
    }
}
