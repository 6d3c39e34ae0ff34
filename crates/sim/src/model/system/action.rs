//! What a rule may answer when its particle is activated.

use super::Memory;
use crate::Rule;
use crate::lattice::{Port, Ports};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    Stay,
    /// Into the empty node at this port.
    Expand(Port),
    ContractIntoHead,
    ContractIntoTail,
    /// Into the node at this port, which the expanded neighbour there gives up.
    Push(Port),
    /// Hands the tail to the contracted neighbour at this port of the tail.
    Pull(Port),
}

/// At most one movement, and changes to the memory of the particle and of one neighbour. All ports are its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action<M> {
    pub rule: &'static Rule,
    pub movement: Movement,
    pub memory: Option<M>,
    /// New flags for the neighbour at this port (of the tail, if expanded): any if nothing moves, else the one pulled.
    pub write: Option<(Port, M)>,
}

impl<M: Memory> Action<M> {
    /// The same action with every port turned clockwise.
    pub fn turned(self, sixths: u8) -> Action<M> {
        let movement = match self.movement {
            Movement::Expand(port) => Movement::Expand(port.clockwise(sixths)),
            Movement::Push(port) => Movement::Push(port.clockwise(sixths)),
            Movement::Pull(port) => Movement::Pull(port.clockwise(sixths)),
            other => other,
        };
        let write = self.write.map(|(port, flags)| (port.clockwise(sixths), flags.turned(sixths)));
        Action { rule: self.rule, movement, memory: self.memory.map(|memory| memory.turned(sixths)), write }
    }

    #[inline(always)]
    pub fn moving(rule: &'static Rule, movement: Movement) -> Action<M> {
        Action { rule, movement, memory: None, write: None }
    }

    #[inline(always)]
    pub fn becoming(rule: &'static Rule, memory: M) -> Action<M> {
        Action { memory: Some(memory), ..Action::moving(rule, Movement::Stay) }
    }
}

/// Why a particle does nothing, and what could change that.
///
/// The fast schedulers skip it until a movement touches a watched port or a neighbour changes without moving.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    /// A clause to follow "It waits: ".
    pub why: &'static str,
    pub watch_head: Ports,
    pub watch_tail: Ports,
}

impl Wait {
    /// Always safe: any movement nearby may end the wait.
    #[inline(always)]
    pub fn because(why: &'static str) -> Wait {
        Wait { why, watch_head: Ports::ALL, watch_tail: Ports::ALL }
    }

    #[inline(always)]
    pub fn watching(why: &'static str, watch_head: Ports, watch_tail: Ports) -> Wait {
        Wait { why, watch_head, watch_tail }
    }
}

pub(crate) type Verdict<M> = Result<Action<M>, Wait>;
