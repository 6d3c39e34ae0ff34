//! Who must be looked at again after a step. Each `wake` may be called more than once for a particle.

use super::action::Wait;
use super::cell::Part;
use super::grid::Site;
use super::{Configuration, System};
use crate::model::memory::Memory;
use crate::model::ports::Ports;

pub(crate) type Wake<'a> = &'a mut dyn FnMut(u32);

impl<M: Memory> System<M> {
    /// Notes what a waiting particle watches: with the neighbours that it names, and with itself for empty nodes.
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
                    None if cell.is_taken() => {}
                    None => {
                        let already = std::mem::replace(&mut self.bodies[id as usize].watches_empty, true);
                        self.watching_empty += u32::from(!already);
                    }
                }
            }
        }
    }

    /// Before a particle moves.
    #[inline(always)]
    pub(super) fn wake_watchers(&mut self, id: u32, head: Site, tail: Site, wake: Wake) {
        let [of_head, of_tail] = std::mem::take(&mut self.bodies[id as usize].watchers);
        if !(of_head | of_tail).is_empty() {
            self.wake_round([(head, of_head), (tail, of_tail)], wake);
        }
    }

    /// Before an empty node is taken.
    #[inline(always)]
    pub(super) fn wake_watchers_of_empty(&self, site: Site, wake: Wake) {
        if self.watching_empty > 0 {
            self.wake_round([(site, Ports::ALL), (site, Ports::NONE)], &mut |id| {
                if self.bodies[id as usize].watches_empty {
                    wake(id);
                }
            });
        }
    }

    /// When a particle changes without moving: every neighbour that can still act.
    #[inline(never)]
    pub(super) fn wake_neighbours(&self, id: u32, wake: Wake) {
        let (head, tail) = self.sites(id);
        for cell in std::iter::once(head).chain(tail).flat_map(|site| self.grid.around(site)) {
            cell.id().filter(|_| !self.is_final(cell.state())).into_iter().for_each(&mut *wake);
        }
    }

    #[inline(never)]
    fn wake_round(&self, sites: [(Site, Ports); 2], wake: Wake) {
        for (site, directions) in sites {
            let ids =
                directions.iter().filter_map(|port| self.grid[self.grid.step(site, port.stored_direction())].id());
            ids.for_each(&mut *wake);
        }
    }
}
