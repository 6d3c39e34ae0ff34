//! Writing to the memory of neighbours.
//!
//! A write names its target by a port, as the writer sees it before moving. So the targets are found first, and the
//! writes are made after the move.

use super::action::{Action, Illegal, Write};
use super::watch::Wake;
use super::{Configuration, Delivery, System, translated};
use crate::model::memory::Memory;
use crate::model::ports::{Port, Side};

impl<M: Memory> System<M> {
    /// Whether an action without a move does anything. A write to nobody does, since it is a fault.
    #[inline(always)]
    pub fn is_changed_by(&self, id: u32, action: &Action<M>) -> bool {
        let is_new = |id: u32, memory: M| self.bodies[id as usize].memory != memory;
        let changes_neighbour = |write| match self.delivery_of(id, write) {
            Some(delivery) => is_new(delivery.to, delivery.memory),
            None => true,
        };
        action.memory.is_some_and(|memory| is_new(id, memory)) || action.writes().any(changes_neighbour)
    }

    /// Checks the writes and notes their targets, but changes no memory yet.
    #[inline(never)]
    pub(super) fn plan_writes(&mut self, id: u32, first: Write<M>, more: &[Write<M>]) -> Result<(), Illegal> {
        for write in std::iter::once(&first).chain(more) {
            let delivery = self.delivery_of(id, write).ok_or(Illegal::Nobody)?;
            if !self.knows(&delivery.memory) {
                return Err(Illegal::UnknownState);
            }
            // Two ports can lead to one neighbour.
            match self.written.iter().find(|earlier| earlier.to == delivery.to) {
                Some(earlier) if earlier.memory != delivery.memory => return Err(Illegal::TwoWrites),
                Some(_) => {}
                None => self.written.push(delivery),
            }
        }
        Ok(())
    }

    /// Makes the writes that were planned.
    #[inline(never)]
    pub(super) fn make_writes(&mut self, wake: Wake) {
        for index in 0..self.written.len() {
            let Delivery { to, memory } = self.written[index];
            self.rewrite(to, Some(memory));
            self.wake_neighbours(to, wake);
            wake(to);
        }
    }

    /// Finds the target of a particle's write, and turns the memory into the target's ports.
    fn delivery_of(&self, id: u32, write: &Write<M>) -> Option<Delivery<M>> {
        let to = self.neighbour_at(id, write.side, write.port)?;
        Some(Delivery { to, memory: translated(write.memory, self.offset(id), self.offset(to)) })
    }

    fn neighbour_at(&self, id: u32, side: Side, port: Port) -> Option<u32> {
        let from = match (side, self.sites(id)) {
            (Side::Tail, (_, Some(tail))) => tail,
            (_, (head, _)) => head,
        };
        let site = self.grid.step(from, port.direction(self.offset(id)));
        self.grid[site].id().filter(|&other| other != id)
    }
}
