//! What an algorithm may look at when it marks a particle for a picture.

use super::coins::Coins;
use super::lattice::{Direction, Node};
use super::memory::Memory;
use super::particle::Particle;
use super::ports::Port;
use super::random::Stream;
use super::system::view::View;
use super::system::{Configuration, System};

/// The particle that is being marked. It is seen from outside, so unlike a [`View`] it has global directions.
pub(crate) struct Subject<'a, M> {
    pub system: &'a System<M>,
    pub id: u32,
    /// Whether a turn now would be a step. This runs the rules, so it is asked only when it matters.
    pub can_act: &'a dyn Fn() -> bool,
    /// Whether the run has ended with every goal met.
    pub is_formed: &'a dyn Fn() -> bool,
}

impl<M: Memory> Subject<'_, M> {
    pub fn particle(&self) -> Particle {
        self.system.particle(self.id)
    }

    pub fn state(&self) -> u8 {
        self.system.state(self.id)
    }

    /// Its memory, with the ports numbered from the east.
    pub fn memory(&self) -> M {
        self.system.placement(self.id).memory
    }

    /// The memory of the particle whose head is at `node`, with the ports numbered from the east.
    pub fn memory_at(&self, node: Node) -> Option<M> {
        let placement = self.system.placement(self.system.particle_at(node)?);
        (placement.head == node).then_some(placement.memory)
    }

    /// What the particle itself sees, in its own ports.
    pub fn view(&self) -> View<'_, M> {
        self.system.view(self.id, Coins::new(Stream::ANY, self.id))
    }

    /// Where a port of [`Subject::view`] faces.
    pub fn direction(&self, port: Port) -> Direction {
        port.direction(self.system.offset(self.id))
    }
}
