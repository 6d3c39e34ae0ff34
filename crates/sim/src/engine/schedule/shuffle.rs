//! `shuffle`: everyone has one turn a round, in a fresh random order.

use super::bitset::Bitset;
use super::keys::{id_of, key};
use super::order::{NewRound, Order, Position, Turn};
use super::queue::Queue;
use crate::model::random::Stream;

/// Every awake particle is in one of the two queues, except during its own turn.
#[derive(Clone)]
pub(super) struct Shuffle {
    /// The source of this round's keys.
    stream: Stream,
    /// The key of the latest turn. It is `u64::MAX` once the round is over, so that no key is still to come.
    last_key: u64,
    this_round: Queue,
    next_round: Vec<u32>,
}

impl Shuffle {
    pub fn new(particles: u32) -> Shuffle {
        Shuffle {
            stream: Stream::ANY,
            last_key: u64::MAX,
            this_round: Queue::default(),
            next_round: (0..particles).collect(),
        }
    }
}

impl Order for Shuffle {
    fn begin_round(&mut self, round: NewRound) {
        self.stream = round.stream;
        self.last_key = 0;
        self.this_round.fill(&self.next_round, round.stream);
        self.next_round.clear();
    }

    #[inline(always)]
    fn next(&mut self, round: u64, _awake: &Bitset) -> Turn {
        let Some(key) = self.this_round.pop() else {
            self.last_key = u64::MAX;
            return Turn::RoundOver;
        };
        self.last_key = key;
        Turn::Particle { id: id_of(key), tick: round }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        Position::UpToKey(self.last_key)
    }

    /// The particle still gets its turn in this round, unless it has slept through it.
    #[inline(always)]
    fn on_wake(&mut self, id: u32) {
        let key = key(self.stream, id);
        if key > self.last_key {
            self.this_round.push(key);
        } else {
            self.next_round.push(id);
        }
    }

    #[inline(always)]
    fn on_stay_awake(&mut self, id: u32) {
        self.next_round.push(id);
    }

    fn bytes(&self) -> usize {
        self.this_round.bytes() + size_of_val(&self.next_round[..])
    }
}
