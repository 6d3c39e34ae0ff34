//! The types that the first release made public when it had only its built-in algorithms.
//!
//! They name those algorithms' states, so they cannot describe any other. They stay for the programs that use them.
//! The model only passes a [`State`] on, and never asks which one it is.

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
        let known = [Inactive, Follower, Root, Retired, Candidate, Mobile];
        known.into_iter().find(|state| state.name() == name).unwrap_or(Other)
    }

    pub const fn name(self) -> &'static str {
        ["inactive", "follower", "root", "retired", "candidate", "mobile", "other"][self as usize]
    }
}

/// How many particles are in each state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census([u32; State::Other as usize + 1]);

impl Census {
    /// From the name of each of an algorithm's states, with the number of particles in it.
    pub(crate) fn of(states: &[(&str, u32)]) -> Census {
        let mut counts = Census::default().0;
        for &(name, count) in states {
            counts[State::named(name) as usize] += count;
        }
        Census(counts)
    }

    pub fn count(&self, state: State) -> u32 {
        self.0[state as usize]
    }
}

/// The invariants of the paper's proof in one configuration. Each list names the particles that break one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// Connectivity: those not connected to the seed (or, without one, to particle 0).
    pub cut_off: Vec<u32>,
    /// Lemma 1: followers whose parent node holds no active or retired particle.
    pub orphans: Vec<u32>,
    /// Lemma 2, first half: those whose path in A(c) runs into a cycle.
    pub circling: Vec<u32>,
    /// Lemma 2, second half: inactive ones whose component touches no active or retired particle, though one exists.
    pub stranded: Vec<u32>,
    /// For each follower and root, the particle at the end of its path in A(c), which names its tree.
    pub trees: Vec<Option<u32>>,
}

impl Proof {
    pub fn connected(&self) -> bool {
        self.cut_off.is_empty()
    }

    pub fn lemma_1(&self) -> bool {
        self.orphans.is_empty()
    }

    pub fn lemma_2(&self) -> bool {
        self.circling.is_empty() && self.stranded.is_empty()
    }
}
