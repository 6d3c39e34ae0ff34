//! The schedule: whose turn is next.
//!
//! Most turns change nothing. So a particle that has to wait falls *asleep*, and the engine wakes it when it might be
//! able to act. The schedulers offer only the turns of particles that are *awake*. Their cost therefore follows the
//! steps, and the run is still that of the *plain loop*, in which nobody sleeps.

mod adversary;
mod awaited;
mod bitset;
mod chain;
mod hand;
mod keys;
mod order;
mod plain;
mod queue;
mod round_robin;
mod scheduler;
mod shuffle;
mod uniform;

pub(crate) use order::{Readiness, Turn};
pub(crate) use scheduler::Scheduler;

use crate::model::random::{Purpose, Stream};
use adversary::Adversary;
use awaited::Awaited;
use bitset::Bitset;
use chain::Chain;
use hand::Hand;
use order::{NewRound, Order, Position};
use plain::Plain;
use round_robin::RoundRobin;
use shuffle::Shuffle;
use std::sync::Arc;
use uniform::Uniform;

/// One of the schedulers. A trait object would cost a call in every turn, and a type parameter would compile each
/// algorithm's rules seven times. The explicit tag is quicker to read than one that the compiler hides in a field.
#[derive(Clone)]
#[repr(u8)]
enum AnyOrder {
    Shuffle(Shuffle),
    Adversary(Adversary),
    RoundRobin(RoundRobin),
    Uniform(Uniform),
    Chain(Chain),
    Hand(Hand),
    Plain(Plain),
}

/// Calls a method of [`Order`] on whichever scheduler an [`AnyOrder`] holds.
macro_rules! dispatch {
    ($any:expr, $order:ident => $call:expr) => {
        match $any {
            AnyOrder::Shuffle($order) => $call,
            AnyOrder::Adversary($order) => $call,
            AnyOrder::RoundRobin($order) => $call,
            AnyOrder::Uniform($order) => $call,
            AnyOrder::Chain($order) => $call,
            AnyOrder::Hand($order) => $call,
            AnyOrder::Plain($order) => $call,
        }
    };
}

/// A point in the schedule, from which [`Schedule::activations`] can be worked out later.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moment {
    pub round: u64,
    position: Position,
}

impl Default for Moment {
    /// The moment before the first turn.
    fn default() -> Moment {
        Moment { round: 0, position: Position::InRun(0) }
    }
}

/// A scheduler, with what all schedulers have in common: the count of rounds, and who is awake.
#[derive(Clone)]
pub(crate) struct Schedule {
    order: AnyOrder,
    particles: u32,
    round: u64,
    /// The scheduler's random numbers.
    stream: Stream,
    awake: Bitset,
    is_plain: bool,
}

impl Schedule {
    /// Stands at the end of round 0, with everyone awake. Only `hand` reads `turns`.
    pub fn new(scheduler: Scheduler, particles: u32, rng: u32, turns: &Arc<[u32]>, is_plain: bool) -> Schedule {
        let stream = Stream::new(rng, Purpose::Order);
        let order = match scheduler {
            Scheduler::Shuffle | Scheduler::Adversary | Scheduler::RoundRobin if is_plain => {
                AnyOrder::Plain(Plain::new(scheduler, particles))
            }
            Scheduler::Shuffle => AnyOrder::Shuffle(Shuffle::new(particles)),
            Scheduler::Adversary => AnyOrder::Adversary(Adversary::new(particles)),
            Scheduler::RoundRobin => AnyOrder::RoundRobin(RoundRobin::new(particles)),
            Scheduler::Uniform => AnyOrder::Uniform(Uniform::new(particles, stream)),
            Scheduler::Chain => AnyOrder::Chain(Chain::new(particles, stream)),
            Scheduler::Hand => AnyOrder::Hand(Hand::new(particles, turns.clone())),
        };
        Schedule { order, particles, round: 0, stream, awake: Bitset::full(particles), is_plain }
    }

    /// Begins the next round. `preview(id, tick)` says what that turn would come to, for a scheduler that asks.
    pub fn begin_round(&mut self, preview: &mut dyn FnMut(u32, u64) -> Readiness) {
        self.round += 1;
        let number = self.round;
        let round = NewRound {
            stream: self.stream.fork(number),
            awake: &mut self.awake,
            preview: &mut |id| preview(id, number),
        };
        dispatch!(&mut self.order, order => order.begin_round(round));
    }

    /// A particle's turn must be answered with [`Schedule::note_step`], [`Schedule::stay_awake`] or
    /// [`Schedule::sleep`].
    #[inline(always)]
    pub fn next(&mut self) -> Turn {
        dispatch!(&mut self.order, order => order.next(self.round, &self.awake))
    }

    /// Keeps the particle whose turn it was awake for its next.
    #[inline(always)]
    pub fn stay_awake(&mut self, id: u32) {
        dispatch!(&mut self.order, order => order.on_stay_awake(id));
    }

    /// Skips the turns of the particle whose turn it was, until it is woken.
    #[inline(always)]
    pub fn sleep(&mut self, id: u32) {
        if !self.is_plain {
            self.awake.remove(id);
        }
    }

    /// Tells the scheduler that the particle whose turn it was makes a step. It stays awake, and may make another.
    #[inline(always)]
    pub fn note_step(&mut self, id: u32, is_expansion: bool) {
        dispatch!(&mut self.order, order => {
            order.on_stay_awake(id);
            if is_expansion {
                order.on_expansion(id);
            }
        });
    }

    /// Does nothing if the particle is awake already.
    #[inline(always)]
    pub fn wake(&mut self, id: u32) {
        if self.awake.insert(id) {
            dispatch!(&mut self.order, order => order.on_wake(id));
        }
    }

    /// Everyone who may be able to act.
    pub fn awake(&self) -> impl Iterator<Item = u32> {
        self.awake.iter()
    }

    #[inline(always)]
    pub fn round(&self) -> u64 {
        self.round
    }

    #[inline(always)]
    pub fn moment(&self) -> Moment {
        Moment { round: self.round, position: dispatch!(&self.order, order => order.position()) }
    }

    /// The activations up to `moment`. This takes O(n) time in the middle of a `shuffle` round.
    pub fn activations(&self, moment: Moment) -> u64 {
        let Some(earlier_rounds) = moment.round.checked_sub(1) else { return 0 };
        let earlier = earlier_rounds * u64::from(self.particles);
        match moment.position {
            Position::InRun(activations) => activations,
            Position::InRound(activations) => earlier + activations,
            Position::UpToKey(u64::MAX) => earlier + u64::from(self.particles),
            Position::UpToKey(key) => earlier + keys::count_up_to(key, self.stream.fork(moment.round), self.particles),
        }
    }

    /// Whether everyone has had a turn in the round of `moment`.
    pub fn is_round_over(&self, moment: Moment) -> bool {
        match self.awaited_set() {
            Some(awaited) => self.round > moment.round || awaited.count() == 0,
            None => self.activations(moment) == moment.round * u64::from(self.particles),
        }
    }

    /// Whether the round under way, or else the next, still waits for this particle. Only `uniform`, `chain` and
    /// `hand` keep track of that. The others always say yes.
    pub fn awaits(&self, id: u32) -> bool {
        self.awaited_set().is_none_or(|awaited| awaited.count() == 0 || awaited.contains(id))
    }

    /// How many particles the round under way still waits for, or 0 if the scheduler does not keep track.
    pub fn awaited(&self) -> u32 {
        self.awaited_set().map_or(0, Awaited::count)
    }

    fn awaited_set(&self) -> Option<&Awaited> {
        dispatch!(&self.order, order => order.awaited())
    }

    /// The scheduler, if it is `hand`.
    pub fn hand(&self) -> Option<&Hand> {
        if let AnyOrder::Hand(hand) = &self.order { Some(hand) } else { None }
    }

    /// Replaces the turns of `hand`, and does nothing under any other scheduler.
    pub fn set_turns(&mut self, turns: Arc<[u32]>) {
        if let AnyOrder::Hand(hand) = &mut self.order {
            hand.set_turns(turns);
        }
    }

    pub fn bytes(&self) -> usize {
        // There are at most two sets of particles, each with a bit for everyone.
        let sets = self.particles as usize / 4;
        sets + dispatch!(&self.order, order => order.bytes())
    }
}
