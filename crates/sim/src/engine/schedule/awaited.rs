//! The end of a round that has no fixed length.

use super::bitset::Bitset;

/// The particles that have not yet had a turn in this round. The round is over when none is left.
#[derive(Clone)]
pub(super) struct Awaited {
    particles: u32,
    members: Bitset,
    count: u32,
}

impl Awaited {
    /// Round 0 waits for nobody.
    pub fn new(particles: u32) -> Awaited {
        Awaited { particles, members: Bitset::full(0), count: 0 }
    }

    pub fn begin_round(&mut self) {
        self.members = Bitset::full(self.particles);
        self.count = self.particles;
    }

    #[inline(always)]
    pub fn note_turn(&mut self, id: u32) {
        // This avoids a branch, which the processor could not predict early in a round.
        self.count -= u32::from(self.members.take(id));
    }

    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn contains(&self, id: u32) -> bool {
        self.count > 0 && self.members.contains(id)
    }
}
