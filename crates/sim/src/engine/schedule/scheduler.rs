//! The schedulers that a run can ask for.

/// Names a scheduler. Each has a type of the same name that does its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheduler {
    Shuffle,
    Uniform,
    RoundRobin,
    Adversary,
    Chain,
    Hand,
}
