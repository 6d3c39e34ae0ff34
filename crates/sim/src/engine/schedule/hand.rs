//! `hand`: the user lists every turn.

use super::awaited::Awaited;
use super::bitset::Bitset;
use super::order::{NewRound, Order, Position, Turn};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Hand {
    turns: Arc<[u32]>,
    /// How many of `turns` have been taken.
    taken: usize,
    awaited: Awaited,
}

impl Hand {
    pub(super) fn new(particles: u32, turns: Arc<[u32]>) -> Hand {
        Hand { turns, taken: 0, awaited: Awaited::new(particles) }
    }

    /// The new turns must begin with those taken so far.
    pub(super) fn set_turns(&mut self, turns: Arc<[u32]>) {
        self.turns = turns;
    }

    pub fn turns_taken(&self) -> &[u32] {
        &self.turns[..self.taken]
    }

    pub fn turns_left(&self) -> &[u32] {
        &self.turns[self.taken..]
    }

    /// The tick of the next turn. Each later turn's is one more.
    pub fn next_tick(&self) -> u64 {
        self.taken as u64 + 1
    }
}

impl Order for Hand {
    fn begin_round(&mut self, _round: NewRound) {
        self.awaited.begin_round();
    }

    #[inline(never)]
    fn next(&mut self, _round: u64, awake: &Bitset) -> Turn {
        let Some(&id) = self.turns.get(self.taken) else { return Turn::NoMore };
        if self.awaited.count() == 0 {
            return Turn::RoundOver;
        }
        let tick = self.next_tick();
        self.taken += 1;
        self.awaited.note_turn(id);
        if awake.contains(id) { Turn::Particle { id, tick } } else { Turn::Skipped }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        Position::InRun(self.taken as u64)
    }

    fn awaited(&self) -> Option<&Awaited> {
        Some(&self.awaited)
    }
}
