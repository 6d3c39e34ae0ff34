//! All that a particle can know. The fields are private to the system, so a rule cannot reach coordinates, ids,
//! the number of particles or a global direction.

use super::cell::{Glance, Part};
use super::grid::Site;
use super::{Body, Memory, System};
use crate::lattice::{Port, Ports};
use crate::random::Stream;
use crate::{Direction, State};

pub(crate) struct View<'a, M> {
    pub(super) system: &'a System<M>,
    pub(super) body: &'a Body<M>,
    pub(super) id: u32,
    pub(super) coins: Stream,
}

impl<'a, M: Memory> View<'a, M> {
    #[inline(always)]
    pub fn memory(&self) -> M {
        self.body.memory.turned(6 - self.body.offset as u8)
    }

    #[inline(always)]
    pub fn state(&self) -> State {
        self.body.memory.state()
    }

    /// Its own [`Memory::pointer`], without the cost of turning all its memory.
    #[inline(always)]
    pub fn pointer(&self) -> Option<Port> {
        self.body.memory.pointer().map(|port| port.counter_clockwise(self.body.offset as u8))
    }

    /// Whether a neighbour of either end is in one of `states`.
    #[inline(always)]
    pub fn has_neighbour_in(&self, states: [State; 2]) -> bool {
        // The census only spares the look when its answer is certain; the rule learns nothing more.
        let exists = states.iter().any(|&state| self.system.census.count(state) > 0);
        let sees = |end: End<M>| !(end.in_state(states[0]) | end.in_state(states[1])).is_empty();
        exists && (sees(self.head()) || self.tail().is_some_and(sees))
    }

    /// The port of the tail along which the particle is expanded.
    #[inline(always)]
    pub fn towards_head(&self) -> Option<Port> {
        self.body.tail.map(|tail| Port::facing(tail.opposite(), self.body.offset))
    }

    /// The ports of the head, which is all of a contracted particle.
    #[inline(always)]
    pub fn head(&self) -> End<'a, M> {
        self.end(self.body.head, self.body.tail)
    }

    #[inline(always)]
    pub fn tail(&self) -> Option<End<'a, M>> {
        let tail = self.body.tail?;
        Some(self.end(self.system.grid.step(self.body.head, tail), Some(tail.opposite())))
    }

    /// This activation's random bits.
    #[inline(always)]
    pub fn random(&self) -> u64 {
        self.coins.at(u64::from(self.id))
    }

    #[inline(always)]
    fn end(&self, site: Site, other_end: Option<Direction>) -> End<'a, M> {
        let inner = other_end.map_or(Ports::NONE, Ports::towards);
        let glance = Glance::new(self.system.grid.around(site));
        End { system: self.system, site, offset: self.body.offset, inner, glance }
    }
}

/// The ports round one node of the particle. The edge between its own head and tail is not among them.
#[derive(Clone, Copy)]
pub(crate) struct End<'a, M> {
    system: &'a System<M>,
    site: Site,
    offset: Direction,
    inner: Ports,
    glance: Glance,
}

impl<'a, M: Memory> End<'a, M> {
    #[inline(always)]
    fn own(&self, directions: Ports) -> Ports {
        directions.without(self.inner).clockwise(6 - self.offset as u8)
    }

    #[inline(always)]
    pub fn empty(&self) -> Ports {
        self.own(self.glance.empty())
    }

    #[inline(always)]
    pub fn occupied(&self) -> Ports {
        self.own(Ports::ALL.without(self.glance.empty()))
    }

    #[inline(always)]
    pub fn in_state(&self, state: State) -> Ports {
        self.own(self.glance.in_state(state))
    }

    #[inline(always)]
    pub fn with_part(&self, part: Part) -> Ports {
        self.own(self.glance.with_part(part))
    }

    /// The neighbours in `state` whose pointer flag names this node.
    #[inline(always)]
    pub fn pointing_here(&self, state: State) -> Ports {
        self.own(self.glance.pointing_in(state))
    }

    #[inline(always)]
    pub fn neighbour(&self, port: Port) -> Option<Neighbour<'a, M>> {
        let direction = port.direction(self.offset);
        if self.inner.contains(Port::facing(direction, Direction::E)) {
            return None;
        }
        let id = self.system.grid[self.system.grid.step(self.site, direction)].id()?;
        Some(Neighbour { body: &self.system.bodies[id as usize], offset: self.offset })
    }
}

/// A neighbour, with every port turned into the viewer's own.
pub(crate) struct Neighbour<'a, M> {
    body: &'a Body<M>,
    offset: Direction,
}

impl<M: Memory> Neighbour<'_, M> {
    #[inline(always)]
    pub fn flags(&self) -> M {
        self.body.memory.turned(6 - self.offset as u8)
    }

    /// The way from its tail to its head, if it is expanded.
    #[inline(always)]
    pub fn towards_head(&self) -> Option<Port> {
        self.body.tail.map(|tail| Port::facing(tail.opposite(), self.offset))
    }
}
