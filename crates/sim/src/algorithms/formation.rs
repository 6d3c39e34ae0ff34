//! The memory of the spanning forest and the snake.

use super::snake::SnakeFlags;
use crate::model::description::Show;
use crate::model::memory::{Memory, Value};
use crate::model::ports::Port;

pub(crate) const RETIRED: u8 = 0;
pub(crate) const ROOT: u8 = 1;
pub(crate) const FOLLOWER: u8 = 2;
pub(crate) const INACTIVE: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formation {
    Inactive,
    /// `parent` is a port of the head, so it names a node: whoever is there is the parent.
    Follower {
        parent: Port,
    },
    Root,
    Retired(SnakeFlags),
}

/// Memory that has a part for the forest, so that an algorithm that wraps the forest can carry its own beside it.
pub(crate) trait Forming: Memory + From<Formation> {
    /// The states of particles that have yet to join the forest. A wrapper may add states of its own.
    const NOT_JOINED: &[u8];

    fn formation(self) -> Formation;
}

impl Memory for Formation {
    #[inline(always)]
    fn state(&self) -> u8 {
        match self {
            Formation::Inactive => INACTIVE,
            Formation::Follower { .. } => FOLLOWER,
            Formation::Root => ROOT,
            Formation::Retired(_) => RETIRED,
        }
    }

    #[inline(always)]
    fn turned(self, sixths: u8) -> Formation {
        match self {
            Formation::Follower { parent } => Formation::Follower { parent: parent.clockwise(sixths) },
            Formation::Retired(flags) => Formation::Retired(flags.turned(sixths)),
            other => other,
        }
    }

    #[inline(always)]
    fn pointer(&self) -> Option<Port> {
        match *self {
            Formation::Follower { parent } => Some(parent),
            Formation::Retired(flags) => Some(flags.snakedir),
            _ => None,
        }
    }
}

impl Forming for Formation {
    const NOT_JOINED: &[u8] = &[INACTIVE];

    #[inline(always)]
    fn formation(self) -> Formation {
        self
    }
}

impl Formation {
    pub fn show(self, show: Show) {
        match self {
            Formation::Follower { parent } => show("parent", Value::Port(Some(parent))),
            Formation::Retired(flags) => flags.show(show),
            _ => {}
        }
    }
}
