//! A priority queue for evenly spread keys that only ever rise: a calendar queue, O(1) for each operation.

#[derive(Clone, Default)]
pub(super) struct Calendar {
    /// For each bucket, the index of its least entry, or [`END`].
    buckets: Vec<u32>,
    /// Which buckets have entries.
    filled: Vec<u64>,
    /// Which words of `filled` are not zero.
    summary: Vec<u64>,
    /// A key and the index of the next in its bucket.
    entries: Vec<(u64, u32)>,
    shift: u32,
    /// No earlier word of `summary` has a bit set.
    word: usize,
}

const END: u32 = u32::MAX;

impl Calendar {
    /// Makes an empty calendar ready for about `expected` keys.
    pub fn reset(&mut self, expected: usize) {
        // Sparse buckets make a collision, and the mispredicted branch that it costs, rare.
        let buckets = (expected * 16).next_power_of_two().clamp(64, 1 << 20);
        self.buckets.resize(buckets, END);
        self.filled.resize(buckets / 64, 0);
        self.summary.resize(buckets.div_ceil(4096), 0);
        self.entries.clear();
        (self.shift, self.word) = (64 - buckets.trailing_zeros(), 0);
    }

    /// `key` must exceed every key popped since the reset.
    #[inline(always)]
    pub fn push(&mut self, key: u64) {
        let (bucket, index) = ((key >> self.shift) as usize, self.entries.len() as u32);
        self.filled[bucket / 64] |= 1 << (bucket % 64);
        self.summary[bucket / 4096] |= 1 << (bucket / 64 % 64);
        let (mut before, mut after) = (END, self.buckets[bucket]);
        while let Some(&(_, next)) = self.entries.get(after as usize).filter(|entry| entry.0 < key) {
            (before, after) = (after, next);
        }
        match self.entries.get_mut(before as usize) {
            Some(entry) => entry.1 = index,
            None => self.buckets[bucket] = index,
        }
        self.entries.push((key, after));
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u64> {
        while *self.summary.get(self.word)? == 0 {
            self.word += 1;
        }
        let summary = &mut self.summary[self.word];
        let index = self.word * 64 + summary.trailing_zeros() as usize;
        let filled = &mut self.filled[index];
        let bucket = &mut self.buckets[index * 64 + filled.trailing_zeros() as usize];
        let (key, next) = self.entries[*bucket as usize];
        *bucket = next;
        // Each clears the lowest bit if what it stands for is now empty.
        *filled &= *filled - u64::from(next == END);
        *summary &= *summary - u64::from(*filled == 0);
        Some(key)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.buckets[..]) + size_of_val(&self.entries[..])
    }
}
