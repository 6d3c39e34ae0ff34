//! The plain loop's `shuffle`, `round-robin` and `adversary`, which write out each round in full.
//!
//! They are slow but evidently right, and the fast ones are tested against them.

use super::bitset::Bitset;
use super::keys::{id_of, key};
use super::order::{NewRound, Order, Position, Readiness, Turn};
use super::scheduler::Scheduler;

#[derive(Clone)]
pub(super) struct Plain {
    scheduler: Scheduler,
    particles: u32,
    /// Every particle, in the order of this round.
    turns: Vec<u32>,
    /// How many of `turns` have been taken.
    taken: usize,
}

impl Plain {
    pub fn new(scheduler: Scheduler, particles: u32) -> Plain {
        Plain { scheduler, particles, turns: Vec::new(), taken: 0 }
    }
}

impl Order for Plain {
    fn begin_round(&mut self, round: NewRound) {
        self.taken = 0;
        self.turns = (0..self.particles).collect();
        if self.scheduler != Scheduler::RoundRobin {
            let mut keys: Vec<u64> = self.turns.iter().map(|&id| key(round.stream, id)).collect();
            keys.sort_unstable();
            self.turns = keys.into_iter().map(id_of).collect();
        }
        if self.scheduler == Scheduler::Adversary {
            let is_able = |id: &&u32| (round.preview)(**id) == Readiness::Able;
            let (able, unable): (Vec<u32>, Vec<u32>) = self.turns.iter().partition(is_able);
            self.turns = [unable, able].concat();
        }
    }

    #[inline]
    fn next(&mut self, round: u64, _awake: &Bitset) -> Turn {
        let Some(&id) = self.turns.get(self.taken) else { return Turn::RoundOver };
        self.taken += 1;
        Turn::Particle { id, tick: round }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        Position::InRound(self.taken as u64)
    }
}
