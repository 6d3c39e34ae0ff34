//! A round's turns by rising key.

use super::keys::key;
use crate::model::random::Stream;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Most turns are known when the round begins, and are sorted all at once. Only those added later need a heap.
#[derive(Clone, Default)]
pub(super) struct Queue {
    sorted: Vec<u64>,
    /// How many of `sorted` have been taken.
    taken: usize,
    late: BinaryHeap<Reverse<u64>>,
    /// These two save [`Queue::fill`] from allocating. It leaves them empty, so that checkpoints do not copy them.
    unsorted: Vec<u64>,
    bucket_starts: Vec<u32>,
}

impl Queue {
    /// Begins a round with these particles. Their keys are spread evenly, so a bucket sort takes O(n) time.
    #[inline]
    pub fn fill(&mut self, ids: &[u32], stream: Stream) {
        self.unsorted.extend(ids.iter().map(|&id| key(stream, id)));
        let buckets = (2 * ids.len()).clamp(2, 1 << 20);
        let bucket_of = |key: u64| (((key >> 32) * buckets as u64) >> 32) as usize;
        self.bucket_starts.resize(buckets, 0);
        self.sorted.resize(ids.len(), 0);
        let starts = &mut self.bucket_starts[..];
        let sorted = &mut self.sorted[..];

        // Count the keys of each bucket, and then turn each count into the index at which its bucket starts.
        for &key in &self.unsorted {
            starts[bucket_of(key)] += 1;
        }
        let mut total = 0;
        for start in starts.iter_mut() {
            let count = *start;
            *start = total;
            total += count;
        }
        for &key in &self.unsorted {
            let start = &mut starts[bucket_of(key)];
            sorted[*start as usize] = key;
            *start += 1;
        }
        // Only keys that share a bucket can still be out of order, so an insertion sort has little to do.
        for mut index in 1..sorted.len() {
            while index > 0 && sorted[index - 1] > sorted[index] {
                sorted.swap(index - 1, index);
                index -= 1;
            }
        }
        self.taken = 0;
        self.unsorted.clear();
        self.bucket_starts.clear();
    }

    #[inline]
    pub fn push(&mut self, key: u64) {
        self.late.push(Reverse(key));
    }

    /// Removes the least key.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<u64> {
        let next_sorted = self.sorted.get(self.taken).copied();
        if let Some(&Reverse(late)) = self.late.peek()
            && next_sorted.is_none_or(|sorted| late < sorted)
        {
            self.late.pop();
            return Some(late);
        }
        self.taken += 1;
        next_sorted
    }

    pub fn bytes(&self) -> usize {
        size_of::<u64>() * (self.sorted.len() + self.late.len())
    }
}
