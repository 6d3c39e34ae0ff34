//! What every scheduler must be able to do.

use super::awaited::Awaited;
use super::bitset::Bitset;
use crate::model::random::Stream;

/// Decides the order of the turns. A new one stands at the end of round 0, with every particle awake.
pub(super) trait Order {
    /// This is called only after [`Order::next`] has said that the last round is over.
    fn begin_round(&mut self, round: NewRound);

    /// Moves on to the next turn of a particle that is awake. The turns of sleepers still count as activations.
    fn next(&mut self, round: u64, awake: &Bitset) -> Turn;

    fn position(&self) -> Position;

    /// Hears that a sleeping particle has woken up.
    fn on_wake(&mut self, _id: u32) {}

    /// Hears that the particle whose turn it was stays awake.
    fn on_stay_awake(&mut self, _id: u32) {}

    /// Hears that the particle whose turn it was has expanded.
    fn on_expansion(&mut self, _id: u32) {}

    /// Who has yet to have a turn in this round. Only schedulers whose rounds have no fixed length keep track of that.
    fn awaited(&self) -> Option<&Awaited> {
        None
    }

    /// The size of its queues, for the history's memory budget.
    fn bytes(&self) -> usize {
        0
    }
}

/// What a scheduler may use to plan a round.
pub(super) struct NewRound<'a> {
    /// The random numbers from which this round's [`keys`](super::keys) are made.
    pub stream: Stream,
    pub awake: &'a mut Bitset,
    /// Says what a particle's turn in this round would come to if it came first.
    pub preview: &'a mut dyn FnMut(u32) -> Readiness,
}

/// Whether a particle can use its turn.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Readiness {
    Able,
    /// It cannot act this time, but other draws may let it, so it must stay awake.
    Unlucky,
    /// It cannot act until its neighbourhood changes, so it may sleep.
    Blocked,
}

pub(crate) enum Turn {
    /// It is this particle's turn. No two of its turns have the same `tick`, which therefore selects its coins.
    Particle {
        id: u32,
        tick: u64,
    },
    /// Only sleepers had turns. The scheduler returns so that a long search can be paused.
    Skipped,
    RoundOver,
    /// The turns of `hand` are used up.
    NoMore,
}

/// How far a scheduler has come, in the form that costs it least to give after every step.
#[derive(Clone, Copy, Debug)]
pub(super) enum Position {
    /// This many activations have been made in the whole run.
    InRun(u64),
    /// This many activations have been made in this round. Each earlier round had one for every particle.
    InRound(u64),
    /// Every particle whose key is at most this one has been activated in this round.
    UpToKey(u64),
}
