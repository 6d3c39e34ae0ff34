//! `adversary`: everyone has one turn a round, and those who cannot act go first.
//!
//! So a particle that a step sets free has already wasted its turn, and must wait for the next round.

use super::bitset::Bitset;
use super::keys::id_of;
use super::order::{NewRound, Order, Position, Readiness, Turn};
use super::queue::Queue;

#[derive(Clone)]
pub(super) struct Adversary {
    particles: u32,
    /// The activations so far in this round, the wasted ones included.
    activations: u64,
    /// The particles that could act when the round began, and have not had their turn.
    this_round: Queue,
    /// The other awake particles.
    next_round: Vec<u32>,
}

impl Adversary {
    pub fn new(particles: u32) -> Adversary {
        Adversary { particles, activations: 0, this_round: Queue::default(), next_round: (0..particles).collect() }
    }
}

impl Order for Adversary {
    fn begin_round(&mut self, round: NewRound) {
        let mut unlucky = Vec::new();
        self.next_round.retain(|&id| {
            let readiness = (round.preview)(id);
            match readiness {
                Readiness::Able => {}
                Readiness::Unlucky => unlucky.push(id),
                Readiness::Blocked => round.awake.remove(id),
            }
            readiness == Readiness::Able
        });
        let able = &self.next_round;
        self.activations = u64::from(self.particles) - able.len() as u64;
        self.this_round.fill(able, round.stream);
        self.next_round.clear();
        self.next_round.extend(unlucky);
    }

    #[inline(always)]
    fn next(&mut self, round: u64, _awake: &Bitset) -> Turn {
        let Some(key) = self.this_round.pop() else { return Turn::RoundOver };
        self.activations += 1;
        Turn::Particle { id: id_of(key), tick: round }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        Position::InRound(self.activations)
    }

    #[inline(always)]
    fn on_wake(&mut self, id: u32) {
        self.next_round.push(id);
    }

    #[inline(always)]
    fn on_stay_awake(&mut self, id: u32) {
        self.next_round.push(id);
    }

    fn bytes(&self) -> usize {
        self.this_round.bytes() + size_of_val(&self.next_round[..])
    }
}
