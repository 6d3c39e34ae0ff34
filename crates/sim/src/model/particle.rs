//! A particle as an observer outside the system sees it.

use crate::{Direction, Node};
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
}

impl State {
    pub(crate) const ALL: [State; 6] =
        [State::Inactive, State::Follower, State::Root, State::Retired, State::Candidate, State::Mobile];

    pub const fn name(self) -> &'static str {
        ["inactive", "follower", "root", "retired", "candidate", "mobile"][self as usize]
    }
}

/// How many particles are in each state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census(pub(crate) [u32; State::ALL.len()]);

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
#[doc(hidden)]
pub enum Mark {
    Snakedir(Direction),
    Border(Direction),
    /// The particle's place on one boundary cycle.
    #[non_exhaustive]
    Agent {
        predecessor: Direction,
        successor: Direction,
        candidate: bool,
        token: bool,
    },
}
