//! Who must be woken after a step.
//!
//! A particle that waits *watches* the ports at which a movement could end its wait. That is noted with the neighbour
//! behind each port, so a particle that moves knows whom to wake without looking around.

use super::action::Wait;
use super::cell::Part;
use super::grid::Site;
use super::{Configuration, System};
use crate::model::memory::Memory;
use crate::model::ports::Ports;

/// Wakes the particle with this id. It may be called more than once for a particle.
pub(crate) type Wake<'a> = &'a mut dyn FnMut(u32);

impl<M: Memory> System<M> {
    /// Notes what a waiting particle watches. An empty node cannot hold a note, so the particle keeps that one itself.
    #[inline(always)]
    pub fn watch(&mut self, id: u32, wait: Wait) {
        let offset = self.bodies[id as usize].offset;
        let (head, tail) = self.sites(id);
        for (site, ports) in [(head, wait.watch_head), (tail.unwrap_or(head), wait.watch_tail)] {
            for direction in ports.iter().map(|port| port.direction(offset)) {
                let cell = self.grid[self.grid.step(site, direction)];
                match cell.id() {
                    Some(other) => {
                        let watchers = &mut self.bodies[other as usize].watchers[usize::from(cell.is(Part::Tail))];
                        *watchers = *watchers | Ports::towards(direction.opposite());
                    }
                    // An object never moves.
                    None if cell.is_taken() => {}
                    None => {
                        let already = std::mem::replace(&mut self.bodies[id as usize].watches_empty, true);
                        self.watching_empty += u32::from(!already);
                    }
                }
            }
        }
    }

    /// Wakes those who watch a particle that is about to move. If it is contracted, `tail` is its head.
    #[inline(always)]
    pub(super) fn wake_watchers(&mut self, id: u32, head: Site, tail: Site, wake: Wake) {
        let [of_head, of_tail] = std::mem::take(&mut self.bodies[id as usize].watchers);
        if !(of_head | of_tail).is_empty() {
            self.wake_towards([(head, of_head), (tail, of_tail)], wake);
        }
    }

    /// Wakes those who may watch an empty node that is about to be taken.
    #[inline(always)]
    pub(super) fn wake_watchers_of_empty(&self, site: Site, wake: Wake) {
        if self.watching_empty > 0 {
            self.wake_towards([(site, Ports::ALL), (site, Ports::NONE)], &mut |id| {
                if self.bodies[id as usize].watches_empty {
                    wake(id);
                }
            });
        }
    }

    /// Wakes every neighbour that can still act, since any of them may care about a change of memory.
    #[inline(never)]
    pub(super) fn wake_neighbours(&self, id: u32, wake: Wake) {
        let (head, tail) = self.sites(id);
        for cell in std::iter::once(head).chain(tail).flat_map(|site| self.grid.around(site)) {
            if let Some(neighbour) = cell.id()
                && !self.is_final(cell.state())
            {
                wake(neighbour);
            }
        }
    }

    /// Wakes the particles that lie in the given directions from each site.
    #[inline(never)]
    fn wake_towards(&self, sites: [(Site, Ports); 2], wake: Wake) {
        for (site, directions) in sites {
            for port in directions.iter() {
                if let Some(id) = self.grid[self.grid.step(site, port.stored_direction())].id() {
                    wake(id);
                }
            }
        }
    }
}
