//! Schedulers: whose turn is next.
//!
//! The fast ones offer only *awake* particles, in the order in which the round reaches them. A particle that has to wait
//! falls asleep, and the engine wakes it when it might be able to act. So their cost follows the steps, and
//! the run is that of the [`plain`] loop.

mod bitset;
mod plain;
mod queue;

use super::Setup;
use crate::model::random::{Purpose, Stream, below};
use bitset::Bitset;
use plain::Plain;
use queue::Queue;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheduler {
    Shuffle,
    Uniform,
    RoundRobin,
    Adversary,
    Chain,
    Hand,
}

impl Scheduler {
    /// Its rounds have no fixed length: they last until everyone has had a turn.
    #[inline(always)]
    fn is_free(self) -> bool {
        matches!(self, Scheduler::Uniform | Scheduler::Chain | Scheduler::Hand)
    }
}

/// What a particle's turn would come to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outlook {
    Able,
    /// Nothing this time, but its next turn may go otherwise by chance.
    Restless,
    Asleep,
}

pub(crate) enum Turn {
    Particle(u32),
    /// Some activations passed without effect; ask again.
    Idle,
    RoundOver,
    /// The turns of `hand` are used up.
    NoMore,
}

/// A point in the schedule, from which [`Schedule::activations`] can be worked out later.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moment {
    pub round: u64,
    cursor: u64,
}

/// A shuffled round visits the particles by rising key: 44 random bits, then the id, which breaks ties.
#[inline(always)]
fn key(order: Stream, id: u32) -> u64 {
    order.at(u64::from(id)) & !ID_BITS | u64::from(id)
}

const ID_BITS: u64 = (1 << 20) - 1;

#[derive(Clone)]
pub(crate) struct Schedule {
    scheduler: Scheduler,
    particles: u32,
    round: u64,
    /// `shuffle`: the last key offered. With free rounds: the activations so far. Otherwise those of this round.
    cursor: u64,
    orders: Stream,
    /// This round's part of `orders`.
    order: Stream,
    awake: Bitset,
    /// The fast `shuffle` and `adversary` queue the awake particles: those whose turn is yet to come in this round,
    /// and the others.
    queued: bool,
    this_round: Queue,
    next_round: Vec<u32>,
    /// With free rounds: the particles not yet activated in this round, and their number.
    unseen: (Bitset, u32),
    /// `chain`: the particle that has just expanded.
    encore: Option<u32>,
    /// `hand`: the whole schedule.
    turns: Arc<[u32]>,
    plain: Option<Plain>,
}

impl Schedule {
    /// Stands at the end of round 0, with everyone awake.
    pub fn new(setup: &Setup) -> Schedule {
        let (&Setup { scheduler, rng, plain, .. }, particles) = (setup, setup.nodes.len() as u32);
        let orders = Stream::new(rng, Purpose::Order);
        let queued = !plain && matches!(scheduler, Scheduler::Shuffle | Scheduler::Adversary);
        Schedule {
            scheduler,
            particles,
            round: 0,
            cursor: if scheduler.is_free() { 0 } else { u64::MAX },
            orders,
            order: orders,
            awake: Bitset::full(particles),
            queued,
            this_round: Queue::default(),
            next_round: if queued { (0..particles).collect() } else { Vec::new() },
            unseen: (Bitset::full(particles), 0),
            encore: None,
            turns: setup.turns.clone(),
            plain: plain.then(Plain::default),
        }
    }

    #[inline(always)]
    pub fn moment(&self) -> Moment {
        Moment { round: self.round, cursor: self.cursor }
    }

    /// A number that no two turns of one particle share, to key its coins.
    #[inline(always)]
    pub fn tick(&self) -> u64 {
        if self.scheduler.is_free() { self.cursor } else { self.round }
    }

    /// The activations up to `moment`. For `shuffle` this ranks a key among all n, so it is done only on request.
    pub fn activations(&self, moment: Moment) -> u64 {
        let particles = u64::from(self.particles);
        let in_round = match self.scheduler {
            free if free.is_free() => return moment.cursor,
            _ if moment.round == 0 => return 0,
            _ if moment.cursor == u64::MAX => particles,
            Scheduler::Shuffle if self.plain.is_none() => {
                let order = self.orders.fork(moment.round);
                (0..self.particles).filter(|&id| key(order, id) <= moment.cursor).count() as u64
            }
            _ => moment.cursor,
        };
        (moment.round - 1) * particles + in_round
    }

    /// Whether everyone has had a turn in the round of `moment`.
    pub fn is_round_over(&self, moment: Moment) -> bool {
        if self.scheduler.is_free() {
            return self.round > moment.round || self.unseen.1 == 0;
        }
        self.activations(moment) == moment.round * u64::from(self.particles)
    }

    /// Everyone who may be able to act.
    pub fn awake(&self) -> impl Iterator<Item = u32> {
        self.awake.iter()
    }

    #[inline(always)]
    pub fn wake(&mut self, id: u32) {
        if !self.awake.insert(id) {
            return;
        }
        match self.scheduler {
            Scheduler::Shuffle => match key(self.order, id) {
                key if key > self.cursor => self.this_round.push(key),
                _ => self.next_round.push(id),
            },
            Scheduler::Adversary => self.next_round.push(id),
            _ => {}
        }
    }

    #[cold]
    pub fn wake_all(&mut self) {
        (0..self.particles).for_each(|id| self.wake(id));
    }

    /// `outlook(id, tick)` tells the adversary who could act. It gives all the others their turn first, so that
    /// a particle that a step sets free has to wait for the next round.
    pub fn begin_round(&mut self, outlook: &mut dyn FnMut(u32, u64) -> Outlook) {
        self.round += 1;
        let (round, order) = (self.round, self.orders.fork(self.round));
        self.order = order;
        if self.scheduler.is_free() {
            self.unseen = (Bitset::full(self.particles), self.particles);
            return;
        }
        self.cursor = 0;
        if let Some(plain) = &mut self.plain {
            return plain.begin_round(self.scheduler, self.particles, order, |id| outlook(id, round) == Outlook::Able);
        }
        let mut resting = Vec::new();
        if self.scheduler == Scheduler::Adversary {
            self.next_round.retain(|&id| {
                let outlook = outlook(id, round);
                resting.extend((outlook != Outlook::Able).then_some((id, outlook)));
                outlook == Outlook::Able
            });
            self.cursor = u64::from(self.particles) - self.next_round.len() as u64;
        }
        self.this_round.fill(self.next_round.iter().map(|&id| key(order, id)));
        self.next_round.clear();
        for (id, outlook) in resting {
            if outlook == Outlook::Restless { self.again(id) } else { self.sleep(id) }
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Turn {
        let next = match (self.scheduler, &self.plain) {
            (Scheduler::Uniform | Scheduler::Chain, _) => return self.next_uniform(),
            (Scheduler::Hand, _) => return self.next_by_hand(),
            (_, Some(plain)) => plain.at(self.cursor).map(|id| (id, self.cursor + 1)),
            (Scheduler::Shuffle, _) => self.this_round.pop().map(|key| ((key & ID_BITS) as u32, key)),
            (Scheduler::Adversary, _) => self.this_round.pop().map(|key| ((key & ID_BITS) as u32, self.cursor + 1)),
            (Scheduler::RoundRobin, _) => {
                u32::try_from(self.cursor).ok().and_then(|from| self.awake.next(from)).map(|id| (id, u64::from(id) + 1))
            }
        };
        let Some((id, cursor)) = next else {
            self.cursor = u64::MAX;
            return Turn::RoundOver;
        };
        self.cursor = cursor;
        Turn::Particle(id)
    }

    /// Independent picks cannot be skipped, because rounds count them all; but a sleeper costs only two bit tests.
    fn next_uniform(&mut self) -> Turn {
        if let Some(id) = self.encore.take() {
            self.cursor += 1;
            return Turn::Particle(id);
        }
        for _ in 0..16 {
            if self.unseen.1 == 0 {
                return Turn::RoundOver;
            }
            let id = below(self.orders.at(self.cursor), self.particles);
            if self.count_turn(id) {
                return Turn::Particle(id);
            }
        }
        Turn::Idle
    }

    #[inline(never)]
    fn next_by_hand(&mut self) -> Turn {
        match self.turns.get(self.cursor as usize).copied() {
            None => Turn::NoMore,
            Some(_) if self.unseen.1 == 0 => Turn::RoundOver,
            Some(id) if self.count_turn(id) => Turn::Particle(id),
            Some(_) => Turn::Idle,
        }
    }

    /// Returns whether the particle is awake for it.
    #[inline(always)]
    fn count_turn(&mut self, id: u32) -> bool {
        self.cursor += 1;
        // No branch: early in a round, whether a particle has had a turn is a coin toss.
        self.unseen.1 -= u32::from(self.unseen.0.take(id));
        self.awake.contains(id)
    }

    pub fn scheduler(&self) -> Scheduler {
        self.scheduler
    }

    pub fn set_turns(&mut self, turns: Arc<[u32]>) {
        self.turns = turns;
    }

    /// For `hand`.
    pub fn turns_taken(&self) -> &[u32] {
        &self.turns[..self.cursor.min(self.turns.len() as u64) as usize]
    }

    /// For `hand`: the tick and the particle of each.
    pub fn turns_left(&self) -> impl Iterator<Item = (u64, u32)> {
        let taken = self.turns_taken().len();
        (taken as u64 + 1..).zip(self.turns[taken..].iter().copied())
    }

    /// With free rounds: whether the round under way, or else the next, still waits for this particle.
    pub fn awaits(&self, id: u32) -> bool {
        self.unseen.1 == 0 || self.unseen.0.contains(id)
    }

    /// With free rounds: how many particles the round under way still waits for.
    pub fn awaited(&self) -> u32 {
        self.unseen.1
    }

    /// After a turn that was a step.
    #[inline(always)]
    pub fn acted(&mut self, id: u32, expanded: bool) {
        if self.queued {
            self.next_round.push(id);
        } else if expanded && self.scheduler == Scheduler::Chain {
            self.encore = Some(id);
        }
    }

    /// After an idle turn, a particle either stays awake for its next, or sleeps.
    #[inline(always)]
    pub fn again(&mut self, id: u32) {
        if self.queued {
            self.next_round.push(id);
        }
    }

    /// In the plain loop nobody ever sleeps.
    #[inline(always)]
    pub fn sleep(&mut self, id: u32) {
        if self.plain.is_none() {
            self.awake.remove(id);
        }
    }

    pub fn bytes(&self) -> usize {
        self.this_round.bytes() + size_of_val(&self.next_round[..]) + self.particles as usize / 4
    }
}
