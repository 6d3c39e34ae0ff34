//! The plain loop's rounds: everyone, written out in order. The fast schedulers are tested against it.

use super::{ID_BITS, Scheduler, key};
use crate::model::random::Stream;

#[derive(Clone, Default)]
pub(super) struct Plain {
    keys: Vec<u64>,
}

impl Plain {
    pub fn begin_round(
        &mut self,
        scheduler: Scheduler,
        particles: u32,
        order: Stream,
        mut is_able: impl FnMut(u32) -> bool,
    ) {
        self.keys.clear();
        self.keys.extend(
            (0..particles).map(|id| if scheduler == Scheduler::RoundRobin { id.into() } else { key(order, id) }),
        );
        self.keys.sort_unstable();
        if scheduler == Scheduler::Adversary {
            let (able, idle): (Vec<u64>, Vec<u64>) = self.keys.iter().partition(|&key| is_able((key & ID_BITS) as u32));
            self.keys = [idle, able].concat();
        }
    }

    /// The particle at `position` in the round.
    #[inline]
    pub fn at(&self, position: u64) -> Option<u32> {
        self.keys.get(usize::try_from(position).ok()?).map(|key| (key & ID_BITS) as u32)
    }
}
