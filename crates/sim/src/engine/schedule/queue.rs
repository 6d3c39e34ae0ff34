//! A round's turns by rising key. Most are known when it begins and are sorted at once; latecomers go in a heap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Default)]
pub(super) struct Queue {
    sorted: Vec<u64>,
    /// How many of `sorted` are done.
    taken: usize,
    late: BinaryHeap<Reverse<u64>>,
    /// Scratch space of [`Queue::fill`], left empty so that checkpoints do not copy it.
    unsorted: Vec<u64>,
    starts: Vec<u32>,
}

impl Queue {
    /// Begins a round. The keys must be spread evenly, which makes sorting them O(n).
    #[inline]
    pub fn fill(&mut self, keys: impl Iterator<Item = u64>) {
        let Queue { sorted, unsorted, starts, .. } = self;
        unsorted.extend(keys);
        let buckets = (2 * unsorted.len()).clamp(2, 1 << 20) as u64;
        let bucket = |key: u64| (((key >> 32) * buckets) >> 32) as usize;
        starts.resize(buckets as usize, 0);
        sorted.resize(unsorted.len(), 0);
        let (sorted, starts) = (&mut sorted[..], &mut starts[..]);
        unsorted.iter().for_each(|&key| starts[bucket(key)] += 1);
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for &key in unsorted.iter() {
            let start = &mut starts[bucket(key)];
            sorted[*start as usize] = key;
            *start += 1;
        }
        // Only keys that share a bucket can still be out of order.
        for mut index in 1..sorted.len() {
            while index > 0 && sorted[index - 1] > sorted[index] {
                sorted.swap(index - 1, index);
                index -= 1;
            }
        }
        self.taken = 0;
        self.unsorted.clear();
        self.starts.clear();
    }

    #[inline]
    pub fn push(&mut self, key: u64) {
        self.late.push(Reverse(key));
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u64> {
        let next = self.sorted.get(self.taken).copied();
        if self.late.peek().is_some_and(|late| next.is_none_or(|next| late.0 < next)) {
            return self.late.pop().map(|late| late.0);
        }
        self.taken += 1;
        next
    }

    pub fn bytes(&self) -> usize {
        size_of::<u64>() * (self.sorted.len() + self.late.len())
    }
}
