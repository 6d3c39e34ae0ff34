//! What a rule may answer when its particle is activated.

use crate::model::memory::Memory;
use crate::model::ports::{Port, Ports, Side};
use crate::model::rule::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    Stay,
    Expand(Port),
    Contract,
    Retreat,
    Push(Port),
    Pull(Side, Port),
    /// A program could not work its action out. Its explanation says why.
    Fault,
}

impl Movement {
    /// Whether the particle that makes it gains a node.
    #[inline(always)]
    pub fn is_expansion(self) -> bool {
        matches!(self, Movement::Expand(_) | Movement::Push(_))
    }
}

/// New memory for the neighbour at a port, in the writer's own ports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Write<M> {
    pub side: Side,
    pub port: Port,
    pub memory: M,
}

/// At most one move, and changes to the memory of the particle and of its neighbours.
///
/// All ports are the particle's own, as it sees them before the move. A later move takes the place of an earlier one.
/// An action that changes nothing is no step. One that the model forbids ends the run with a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Action<M> {
    pub(crate) rule: &'static Rule,
    pub(crate) movement: Movement,
    pub(crate) memory: Option<M>,
    /// The first write stands apart, so that most actions allocate nothing.
    pub(crate) write: Option<Write<M>>,
    pub(crate) more_writes: Vec<Write<M>>,
}

impl<M: Memory> Action<M> {
    /// An action by this rule that does nothing yet.
    #[inline(always)]
    pub fn new(rule: &'static Rule) -> Action<M> {
        Action { rule, movement: Movement::Stay, memory: None, write: None, more_writes: Vec::new() }
    }

    /// Replaces its own memory.
    #[inline(always)]
    pub fn set(self, memory: M) -> Action<M> {
        Action { memory: Some(memory), ..self }
    }

    /// Replaces the memory of the neighbour at a port.
    #[inline(always)]
    pub fn write(mut self, side: Side, port: Port, memory: M) -> Action<M> {
        match self.write {
            None => self.write = Some(Write { side, port, memory }),
            Some(_) => self.more_writes.push(Write { side, port, memory }),
        }
        self
    }

    /// A contracted particle takes the empty node at `port`, which becomes its head.
    #[inline(always)]
    pub fn expand(self, port: Port) -> Action<M> {
        self.moving(Movement::Expand(port))
    }

    /// An expanded particle gives up its tail.
    #[inline(always)]
    pub fn contract(self) -> Action<M> {
        self.moving(Movement::Contract)
    }

    /// An expanded particle gives up its head.
    #[inline(always)]
    pub fn retreat(self) -> Action<M> {
        self.moving(Movement::Retreat)
    }

    /// A contracted particle expands into the node at `port`, which the expanded neighbour there gives up.
    #[inline(always)]
    pub fn push(self, port: Port) -> Action<M> {
        self.moving(Movement::Push(port))
    }

    /// An expanded particle gives up one side to the contracted neighbour at a port of that side.
    #[inline(always)]
    pub fn pull(self, side: Side, port: Port) -> Action<M> {
        self.moving(Movement::Pull(side, port))
    }

    #[inline(always)]
    pub(crate) fn moving(self, movement: Movement) -> Action<M> {
        Action { movement, ..self }
    }

    pub(crate) fn writes(&self) -> impl Iterator<Item = &Write<M>> {
        self.write.iter().chain(&self.more_writes)
    }

    /// The same action with every port turned clockwise.
    pub(crate) fn turned(mut self, sixths: u8) -> Action<M> {
        if let Movement::Expand(port) | Movement::Push(port) | Movement::Pull(_, port) = &mut self.movement {
            *port = port.clockwise(sixths);
        }
        for write in self.write.iter_mut().chain(&mut self.more_writes) {
            write.port = write.port.clockwise(sixths);
            write.memory = write.memory.turned(sixths);
        }
        Action { memory: self.memory.map(|memory| memory.turned(sixths)), ..self }
    }
}

/// Why the model does not allow an action. The system is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Illegal {
    NotContracted,
    NotExpanded,
    Taken,
    NothingToPush,
    NothingToPull,
    Nobody,
    TwoWrites,
    UnknownState,
    Unfinished,
}

impl Illegal {
    pub fn why(self) -> &'static str {
        match self {
            Illegal::NotContracted => "only a contracted particle can expand or push, and it is expanded",
            Illegal::NotExpanded => "only an expanded particle can contract, retreat or pull, and it is contracted",
            Illegal::Taken => "it cannot expand into a node that is not empty",
            Illegal::NothingToPush => "there is no expanded particle to push at that port",
            Illegal::NothingToPull => "there is no contracted particle to pull at that port",
            Illegal::Nobody => "it writes to a port with no other particle behind it",
            Illegal::TwoWrites => "it gives one neighbour two different memories",
            Illegal::UnknownState => "the new memory has a state that the algorithm does not describe",
            Illegal::Unfinished => "its action cannot be worked out",
        }
    }
}

/// Why a particle does nothing.
// The fast schedulers skip it until a movement touches what it watches, or a neighbour changes without moving.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    pub(crate) why: &'static str,
    /// The ports of the head, and of the tail, at which a movement could end the wait.
    pub(crate) watch_head: Ports,
    pub(crate) watch_tail: Ports,
    pub(crate) cause: Cause,
}

/// What makes a particle wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// It drew no random number, so it waits for as long as it sees the same.
    Neighbourhood,
    /// It drew random numbers, and other outcomes may or may not let it act.
    Draws,
    /// The algorithm itself says that this is bad luck, and that the run can go on.
    BadLuck,
}

impl Wait {
    /// `why` is a clause to follow "It waits: ".
    #[inline(always)]
    pub fn because(why: &'static str) -> Wait {
        Wait::watching(why, Ports::ALL, Ports::ALL)
    }

    /// Only a movement at these ports can end the wait.
    #[inline(always)]
    pub(crate) fn watching(why: &'static str, watch_head: Ports, watch_tail: Ports) -> Wait {
        Wait { why, watch_head, watch_tail, cause: Cause::Neighbourhood }
    }

    /// A wait for a better draw. It also promises that some step is still possible, which spares the engine a search.
    #[inline(always)]
    pub(crate) fn for_luck(why: &'static str) -> Wait {
        Wait { cause: Cause::BadLuck, ..Wait::because(why) }
    }

    /// If so, the particle's next turn may go otherwise although nothing has changed, so it must not be skipped.
    #[inline(always)]
    pub(crate) fn may_end_by_chance(&self) -> bool {
        self.cause != Cause::Neighbourhood
    }
}

/// What an algorithm decides for one activation.
pub(crate) type Verdict<M> = Result<Action<M>, Wait>;
