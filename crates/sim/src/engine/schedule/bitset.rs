//! A set of particles.

/// Two levels of bits, so that finding the next member skips 4,096 absent ones at a time.
#[derive(Clone)]
pub(super) struct Bitset {
    words: Vec<u64>,
    /// It has a bit for each of `words`, which is set if that word may have a member.
    summary: Vec<u64>,
}

/// Words in which the first `count` bits are set.
fn ones(count: usize) -> Vec<u64> {
    let word = |index: usize| u64::MAX >> 64_usize.saturating_sub(count - 64 * index);
    (0..count.div_ceil(64)).map(word).collect()
}

/// The position of the lowest set bit of the word with this index, counted over all words.
#[inline(always)]
fn lowest_bit(index: usize, word: u64) -> Option<usize> {
    if word == 0 { None } else { Some(index * 64 + word.trailing_zeros() as usize) }
}

impl Bitset {
    /// The set of the ids below `len`.
    pub fn full(len: u32) -> Bitset {
        Bitset { words: ones(len as usize), summary: ones(len.div_ceil(64) as usize) }
    }

    #[inline(always)]
    pub fn contains(&self, id: u32) -> bool {
        self.words[id as usize / 64] >> (id % 64) & 1 == 1
    }

    /// Returns whether `id` is new.
    #[inline(always)]
    pub fn insert(&mut self, id: u32) -> bool {
        let index = id as usize / 64;
        let is_new = !self.contains(id);
        self.words[index] |= 1 << (id % 64);
        self.summary[index / 64] |= 1 << (index % 64);
        is_new
    }

    #[inline(always)]
    pub fn remove(&mut self, id: u32) {
        let index = id as usize / 64;
        self.words[index] &= !(1 << (id % 64));
        self.summary[index / 64] &= !(u64::from(self.words[index] == 0) << (index % 64));
    }

    /// Removes `id`, and returns whether it was a member. It saves time by leaving the summary as it is, so
    /// [`Bitset::next`] must not be used afterwards.
    #[inline(always)]
    pub fn take(&mut self, id: u32) -> bool {
        let was_member = self.contains(id);
        self.words[id as usize / 64] &= !(1 << (id % 64));
        was_member
    }

    /// The least member that is at least `from`.
    #[inline]
    pub fn next(&self, from: u32) -> Option<u32> {
        let index = from as usize / 64;
        let rest_of_word = self.words.get(index)? & (u64::MAX << (from % 64));
        if let Some(id) = lowest_bit(index, rest_of_word) {
            return Some(id as u32);
        }
        let index = self.next_word(index + 1)?;
        lowest_bit(index, self.words[index]).map(|id| id as u32)
    }

    /// The index of the first word, from this one on, that has a member.
    #[inline]
    fn next_word(&self, from: usize) -> Option<usize> {
        let mut mask = u64::MAX << (from % 64);
        for group in from / 64..self.summary.len() {
            if let Some(index) = lowest_bit(group, self.summary[group] & mask) {
                return Some(index);
            }
            mask = u64::MAX;
        }
        None
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.next(0), |&id| self.next(id + 1))
    }
}
