//! A priority queue for evenly spread keys that only ever rise: a calendar queue, O(1) for each operation.

#[derive(Clone, Default)]
pub(super) struct Calendar {
    /// For each bucket, the index of its least entry, or [`END`].
    buckets: Vec<u32>,
    /// Which buckets have entries.
    filled: Vec<u64>,
    /// A key and the index of the next in its bucket.
    entries: Vec<(u64, u32)>,
    shift: u32,
    /// No earlier word of `filled` has a bit set.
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
        self.entries.clear();
        (self.shift, self.word) = (64 - buckets.trailing_zeros(), 0);
    }

    /// `key` must exceed every key popped since the reset.
    #[inline(always)]
    pub fn push(&mut self, key: u64) {
        let (bucket, index) = ((key >> self.shift) as usize, self.entries.len() as u32);
        self.filled[bucket / 64] |= 1 << (bucket % 64);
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
        while *self.filled.get(self.word)? == 0 {
            self.word += 1;
        }
        let bit = self.filled[self.word].trailing_zeros();
        let bucket = &mut self.buckets[self.word * 64 + bit as usize];
        let (key, next) = self.entries[*bucket as usize];
        *bucket = next;
        self.filled[self.word] &= !(u64::from(next == END) << bit);
        Some(key)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.buckets[..]) + size_of_val(&self.entries[..])
    }
}
