//! Who must be looked at again after a step.

use super::cell::{Cell, Glance};
use super::grid::Site;
use super::{Configuration, Effect, Memory, Part, System, Wait};
use crate::lattice::Ports;
use crate::{Direction, State};

/// Up to four nodes, each with the directions in which a neighbour is to be woken.
pub(super) struct Alarms {
    sites: [Site; 4],
    /// A byte for each site.
    directions: u32,
}

impl Alarms {
    #[inline(always)]
    pub fn none(any: Site) -> Alarms {
        Alarms { sites: [any; 4], directions: 0 }
    }

    #[inline(always)]
    fn set(&mut self, slot: usize, site: Site, directions: Ports) {
        self.sites[slot] = site;
        self.directions |= u32::from(directions.bits()) << (8 * slot);
    }
}

impl<M: Memory> System<M> {
    /// Notes what a waiting particle watches: with the neighbours it names, and in its own cell for empty nodes.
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
                    None => self.grid[site].watch_empty(),
                }
            }
        }
    }

    /// Before a particle moves: its watchers. `slot` is 0 for the actor and 2 for its partner.
    #[inline(always)]
    pub(super) fn alarm_watchers(&mut self, alarms: &mut Alarms, slot: usize, id: u32, head: Site, tail: Site) {
        let [of_head, of_tail] = std::mem::take(&mut self.bodies[id as usize].watchers);
        alarms.set(slot, head, of_head);
        alarms.set(slot + 1, tail, of_tail);
    }

    /// Before an empty node is taken: whoever next to it watches empty nodes.
    #[inline(always)]
    pub(super) fn alarm_around_empty(&self, alarms: &mut Alarms, site: Site) {
        alarms.set(2, site, Cell::watching_empty(self.grid.around(site)));
    }

    /// Before a particle changes without moving: every neighbour that can still act.
    pub(super) fn alarm_neighbours(&self, alarms: &mut Alarms, slot: usize, id: u32) {
        let (head, tail) = self.sites(id);
        for (slot, site) in (slot..).zip(std::iter::once(head).chain(tail)) {
            let glance = Glance::new(self.grid.around(site));
            alarms.set(slot, site, Ports::ALL.without(glance.empty() | glance.in_state(State::Retired)));
        }
    }

    /// Calls `wake` for the partner and for every bystander that `effect` may have enabled.
    #[inline(always)]
    pub fn disturbed(&self, effect: &Effect, mut wake: impl FnMut(u32)) {
        let Alarms { sites, mut directions } = effect.alarms;
        if let Some(partner) = effect.partner {
            wake(partner);
        }
        while directions != 0 {
            let bit = directions.trailing_zeros() as usize;
            directions &= directions - 1;
            if let Some(id) = self.grid[self.grid.step(sites[bit / 8], Direction::ALL[bit % 8])].id() {
                wake(id);
            }
        }
    }
}
