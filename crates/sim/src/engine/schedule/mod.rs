//! Schedulers: whose turn is next.
//!
//! The fast ones offer only *awake* particles, in the order in which the round reaches them. A particle that has to wait
//! falls asleep, and the engine wakes it when it might be able to act. So their cost follows the steps, and
//! the run is that of the [`plain`] loop.

mod bitset;
mod plain;
mod queue;

use crate::random::{Purpose, Stream, below};
use bitset::Bitset;
use plain::Plain;
use queue::Queue;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheduler {
    Shuffle,
    Uniform,
    RoundRobin,
    Adversary,
}

pub(crate) enum Turn {
    Particle(u32),
    /// Some activations passed without effect; ask again.
    Idle,
    RoundOver,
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
    /// `shuffle`: the last key offered. `uniform`: the activations so far. Otherwise those of this round.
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
    /// `uniform`: the particles not yet activated in this round, and their number.
    unseen: (Bitset, u32),
    plain: Option<Plain>,
}

impl Schedule {
    /// Stands at the end of round 0, with everyone awake.
    pub fn new(scheduler: Scheduler, particles: u32, rng: u32, plain: bool) -> Schedule {
        let orders = Stream::new(rng, Purpose::Order);
        let queued = !plain && matches!(scheduler, Scheduler::Shuffle | Scheduler::Adversary);
        Schedule {
            scheduler,
            particles,
            round: 0,
            cursor: if scheduler == Scheduler::Uniform { 0 } else { u64::MAX },
            orders,
            order: orders,
            awake: Bitset::full(particles),
            queued,
            this_round: Queue::default(),
            next_round: if queued { (0..particles).collect() } else { Vec::new() },
            unseen: (Bitset::full(particles), 0),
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
        if self.scheduler == Scheduler::Uniform { self.cursor } else { self.round }
    }

    /// The activations up to `moment`. For `shuffle` this ranks a key among all n, so it is done only on request.
    pub fn activations(&self, moment: Moment) -> u64 {
        let particles = u64::from(self.particles);
        let in_round = match self.scheduler {
            Scheduler::Uniform => return moment.cursor,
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
            Scheduler::Uniform | Scheduler::RoundRobin => {}
        }
    }

    /// `is_able(id, tick)` tells the adversary who could act. It gives all the others their turn first, so that
    /// whoever a step enables has to wait for the next round.
    pub fn begin_round(&mut self, is_able: &mut dyn FnMut(u32, u64) -> bool, restless: bool) {
        self.round += 1;
        let (round, order) = (self.round, self.orders.fork(self.round));
        self.order = order;
        if self.scheduler == Scheduler::Uniform {
            self.unseen = (Bitset::full(self.particles), self.particles);
            return;
        }
        self.cursor = 0;
        if let Some(plain) = &mut self.plain {
            return plain.begin_round(self.scheduler, self.particles, order, |id| is_able(id, round));
        }
        let mut resting = Vec::new();
        if self.scheduler == Scheduler::Adversary {
            resting.extend(self.next_round.extract_if(.., |id| !is_able(*id, round)));
            self.cursor = u64::from(self.particles) - self.next_round.len() as u64;
        }
        self.this_round.fill(self.next_round.iter().map(|&id| key(order, id)));
        self.next_round.clear();
        resting.into_iter().for_each(|id| if restless { self.again(id) } else { self.sleep(id) });
    }

    #[inline(always)]
    pub fn next(&mut self) -> Turn {
        let next = match (self.scheduler, &self.plain) {
            (Scheduler::Uniform, _) => return self.next_uniform(),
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
        for _ in 0..16 {
            if self.unseen.1 == 0 {
                return Turn::RoundOver;
            }
            let id = below(self.orders.at(self.cursor), self.particles);
            self.cursor += 1;
            if self.unseen.0.contains(id) {
                self.unseen.0.remove(id);
                self.unseen.1 -= 1;
            }
            if self.awake.contains(id) {
                return Turn::Particle(id);
            }
        }
        Turn::Idle
    }

    /// After its turn, a particle either stays awake for its next, or sleeps.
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
