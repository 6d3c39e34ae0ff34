//! A particle as an observer outside the system sees it.

use super::lattice::Node;
use crate::compat::State;
use serde::Serialize;

/// One particle at one moment. It serialises as an entry of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Particle {
    pub id: u32,
    pub head: Node,
    /// `None` when contracted.
    pub tail: Option<Node>,
    pub state: State,
    /// The node that its parent flag names, if it has one.
    pub parent: Option<Node>,
    /// The index of its state among the algorithm's.
    #[serde(skip)]
    pub(crate) state_index: u8,
}

impl Particle {
    /// The index of its state among the algorithm's.
    #[doc(hidden)]
    pub fn state_index(&self) -> usize {
        self.state_index.into()
    }

    /// The head, then the tail if there is one.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        std::iter::once(self.head).chain(self.tail)
    }
}
