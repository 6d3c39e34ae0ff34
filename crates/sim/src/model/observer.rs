//! The view from outside, which no particle has.

use super::analysis;
use super::coins::Coins;
use super::memory::Memory;
use super::particle::Particle;
use super::random::Stream;
use super::system::view::View;
use super::system::{Configuration, System};

/// A whole configuration, as goals, invariants and measures see it.
pub struct Observer<'a, M> {
    pub(crate) system: &'a System<M>,
}

impl<M: Memory> Observer<'_, M> {
    pub fn particles(&self) -> impl ExactSizeIterator<Item = Particle> {
        (0..self.system.len()).map(|id| self.system.particle(id))
    }

    /// The number of particles in a state.
    pub fn count(&self, state: u8) -> u32 {
        self.system.counts().get(usize::from(state)).copied().unwrap_or(0)
    }

    /// What each particle sees, in order of id.
    pub fn views(&self) -> impl Iterator<Item = View<'_, M>> {
        (0..self.system.len()).map(|id| self.system.view(id, Coins::new(Stream::ANY, id)))
    }

    /// The length of the walks around the outside and each hole, an expanded particle counted at its tail.
    pub fn perimeter(&self) -> u64 {
        analysis::perimeter(self.system)
    }

    /// The number of regions that particles enclose.
    pub fn holes(&self) -> u64 {
        analysis::holes(self.system)
    }
}
