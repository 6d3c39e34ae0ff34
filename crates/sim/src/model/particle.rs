//! A particle as an observer outside the system sees it.

use super::lattice::{Direction, Node};
use serde::Serialize;

/// The paper's four states, and those of leader election and compression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum State {
    Inactive,
    Follower,
    Root,
    /// Part of the shape, the seed included. A retired particle never acts again.
    Retired,
    /// Still competing in a leader election.
    Candidate,
    /// The only state of compression.
    Mobile,
    /// A state with any other name. [`Run::state_of`](crate::Run::state_of) tells which.
    Other,
}

impl State {
    pub(crate) fn named(name: &str) -> State {
        use State::*;
        [Inactive, Follower, Root, Retired, Candidate, Mobile].into_iter().find(|it| it.name() == name).unwrap_or(Other)
    }

    pub const fn name(self) -> &'static str {
        ["inactive", "follower", "root", "retired", "candidate", "mobile", "other"][self as usize]
    }
}

/// How many particles are in each state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census(pub(crate) [u32; State::Other as usize + 1]);

impl Census {
    pub fn count(&self, state: State) -> u32 {
        self.0[state as usize]
    }
}

/// One particle at one moment. It serialises as an entry of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Particle {
    pub id: u32,
    pub head: Node,
    /// `None` when contracted.
    pub tail: Option<Node>,
    pub state: State,
    /// The node that a follower's parent flag names.
    pub parent: Option<Node>,
    /// The place of its state among the algorithm's.
    #[serde(skip)]
    pub(crate) state_index: u8,
}

impl Particle {
    /// The head, then the tail if there is one.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        std::iter::once(self.head).chain(self.tail)
    }
}

/// A flag that pictures can show, as seen from the particle's head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    Snakedir(Direction),
    Border(Direction),
    /// A program's port variable, by its place among those.
    Arrow {
        variable: u8,
        direction: Direction,
    },
    /// The particle's place on one boundary cycle.
    #[non_exhaustive]
    Agent {
        predecessor: Direction,
        successor: Direction,
        candidate: bool,
        token: bool,
    },
}

/// Something at a particle that a measure counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counted {
    Particle,
    /// From one of its nodes.
    Edge(Node, Direction),
}
