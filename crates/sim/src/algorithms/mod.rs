//! Algorithms: functions from a local view to an action.

pub(crate) mod boundary;
pub(crate) mod compression;
pub(crate) mod erosion;
pub(crate) mod forest;
pub(crate) mod shapes;
pub(crate) mod snake;
pub(crate) mod variants;

use crate::Mark;
use crate::lattice::Port;
use crate::system::{Memory, Verdict, View};

pub(crate) trait Algorithm: Clone + Send + Sync + 'static {
    type Memory: Memory + Describe;

    /// It never ends, and a particle that did nothing may act at its next turn by chance alone.
    const ENDLESS: bool = false;

    /// `first` marks particle 0, the seed if one is given.
    fn initial(&self, first: bool) -> Self::Memory;

    fn decide(&self, view: &View<Self::Memory>) -> Verdict<Self::Memory>;

    /// What a particle notes from its new node, within the activation in which it expands.
    #[inline(always)]
    fn after_expanding(&self, _view: &View<Self::Memory>) -> Option<Self::Memory> {
        None
    }

    /// Whether the engine must look for a break after each contraction.
    #[inline(always)]
    fn may_disconnect(&self) -> bool {
        false
    }
}

/// A flag's value for the inspector.
pub(crate) enum Flag {
    Port(Port),
    Text(String),
}

/// Memory for people: the inspector's fields and the marks in pictures.
pub(crate) trait Describe {
    fn flags(&self) -> Vec<(&'static str, Flag)>;

    /// The ports must be those of offset 0.
    fn marks(&self) -> Vec<Mark> {
        Vec::new()
    }
}
