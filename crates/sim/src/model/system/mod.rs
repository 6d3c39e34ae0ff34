//! The particle system: who is where. Only it applies actions, and it refuses illegal ones.

mod action;
mod cell;
pub(crate) mod grid;
mod movement;
mod view;
mod watch;

pub(crate) use action::{Action, Movement, Verdict, Wait};
pub(crate) use cell::{Cell, Part};
pub(crate) use view::{End, View};

use crate::lattice::{Port, Ports};
use crate::random::Stream;
use crate::{Census, Direction, Node, Particle, State};
use grid::{Grid, Site};

/// A particle's memory, all of which its neighbours can read. `Copy` keeps it to a constant size.
pub(crate) trait Memory: Copy + Eq + Send + Sync + 'static {
    fn state(&self) -> State;

    /// The same flags with every port turned clockwise by 0 to 6 sixths.
    fn turned(self, sixths: u8) -> Self;

    /// The one port flag of the head that neighbours take in at a glance: a follower's parent, or a snakedir.
    fn pointer(&self) -> Option<Port> {
        None
    }
}

#[derive(Clone, Copy)]
struct Body<M> {
    head: Site,
    /// From the head to the tail.
    tail: Option<Direction>,
    /// Where its port 0 faces.
    offset: Direction,
    /// Kept as for offset 0; views turn it.
    memory: M,
    /// The directions, from its head and from its tail, of the neighbours that wait for it to move.
    watchers: [Ports; 2],
    /// Whether, since its memory last changed, it has waited for an empty node next to it to be taken.
    watches_empty: bool,
}

/// A particle without its name or offset: all that tells one configuration from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Placement<M> {
    pub head: Node,
    pub tail: Option<Direction>,
    /// As for offset 0.
    pub memory: M,
}

#[derive(Clone)]
pub(crate) struct System<M> {
    grid: Grid<Cell>,
    bodies: Vec<Body<M>>,
    census: Census,
    /// How many particles watch empty nodes. Mostly none, and then an expansion need not look round.
    watching_empty: u32,
    /// The number of tiles at which [`System::tidy`] next does something.
    tidy_at: usize,
}

/// A system of any algorithm, as analysis and pictures see it.
pub(crate) trait Configuration {
    fn len(&self) -> u32;
    fn particle(&self, id: u32) -> Particle;
    fn census(&self) -> Census;
    fn grid(&self) -> &Grid<Cell>;
    /// The sites of the head and the tail.
    fn sites(&self, id: u32) -> (Site, Option<Site>);

    fn particle_at(&self, node: Node) -> Option<u32> {
        self.grid()[self.grid().find(node)].id()
    }
}

impl<M: Memory> Configuration for System<M> {
    fn len(&self) -> u32 {
        self.bodies.len() as u32
    }

    fn particle(&self, id: u32) -> Particle {
        let Placement { head, tail, memory } = self.placement(id);
        let parent = memory.pointer().filter(|_| memory.state() == State::Follower);
        Particle {
            id,
            head,
            tail: tail.map(|direction| head.neighbour(direction)),
            state: memory.state(),
            parent: parent.map(|port| head.neighbour(port.stored_direction())),
        }
    }

    #[inline]
    fn census(&self) -> Census {
        self.census
    }

    fn grid(&self) -> &Grid<Cell> {
        &self.grid
    }

    #[inline(always)]
    fn sites(&self, id: u32) -> (Site, Option<Site>) {
        let body = &self.bodies[id as usize];
        (body.head, body.tail.map(|direction| self.grid.step(body.head, direction)))
    }
}

impl<M: Memory> System<M> {
    pub fn with_capacity(particles: usize) -> System<M> {
        System {
            grid: Grid::new(),
            bodies: Vec::with_capacity(particles),
            census: Census::default(),
            watching_empty: 0,
            tidy_at: 0,
        }
    }

    /// Adds a particle on empty nodes. Its id is the number added before it.
    pub fn add(&mut self, placement: Placement<M>, offset: Direction) {
        let Placement { head, tail, memory } = placement;
        let (id, head) = (self.len(), self.grid.claim(head));
        self.bodies.push(Body { head, tail, offset, memory, watchers: Default::default(), watches_empty: false });
        self.census.0[memory.state() as usize] += 1;
        let tail = tail.map(|direction| self.grid.claim_step(head, direction));
        self.stamp(id, head, tail);
    }

    /// Removes every particle but keeps the storage.
    pub fn clear(&mut self) {
        for id in 0..self.len() {
            let (head, tail) = self.sites(id);
            self.grid[head] = Cell::EMPTY;
            self.grid[tail.unwrap_or(head)] = Cell::EMPTY;
        }
        self.bodies.clear();
        (self.census, self.watching_empty) = (Census::default(), 0);
    }

    /// Drops the tiles that a system which wanders for ever leaves behind. It forgets what particles watch.
    pub fn tidy(&mut self) {
        if self.grid.tile_count() >= self.tidy_at {
            let mut fresh = System::with_capacity(self.bodies.len());
            (0..self.len()).for_each(|id| fresh.add(self.placement(id), self.offset(id)));
            *self = System { tidy_at: 2 * fresh.grid.tile_count() + 64, ..fresh };
        }
    }

    pub fn placement(&self, id: u32) -> Placement<M> {
        let body = &self.bodies[id as usize];
        Placement { head: self.grid.node(body.head), tail: body.tail, memory: body.memory }
    }

    #[inline(always)]
    pub fn state(&self, id: u32) -> State {
        self.bodies[id as usize].memory.state()
    }

    pub fn offset(&self, id: u32) -> Direction {
        self.bodies[id as usize].offset
    }

    pub fn set_offset(&mut self, id: u32, offset: Direction) {
        self.bodies[id as usize].offset = offset;
    }

    #[inline(always)]
    pub fn view(&self, id: u32, coins: Stream) -> View<'_, M> {
        View { system: self, body: &self.bodies[id as usize], id, coins }
    }

    pub fn bytes(&self) -> usize {
        self.grid.bytes() + size_of_val(&self.bodies[..])
    }

    #[inline(always)]
    fn stamp(&mut self, id: u32, head: Site, tail: Option<Site>) {
        let memory = &self.bodies[id as usize].memory;
        let (state, part) = (memory.state(), if tail.is_some() { Part::Head } else { Part::Contracted });
        self.grid[head] = Cell::new(id, state, part, memory.pointer());
        if let Some(tail) = tail {
            self.grid[tail] = Cell::new(id, state, Part::Tail, None);
        }
    }
}
