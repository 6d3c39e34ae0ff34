//! A set of particles.

/// Two levels of bits, so that finding the next member skips 4,096 absent ones at a time.
#[derive(Clone)]
pub(super) struct Bitset {
    words: Vec<u64>,
    /// Which words may be non-zero.
    summary: Vec<u64>,
}

impl Bitset {
    pub fn full(len: u32) -> Bitset {
        let ones =
            |len: usize| (0..len.div_ceil(64)).map(|word| !0 >> 64_usize.saturating_sub(len - 64 * word)).collect();
        Bitset { words: ones(len as usize), summary: ones(len.div_ceil(64) as usize) }
    }

    #[inline(always)]
    pub fn contains(&self, id: u32) -> bool {
        self.words[id as usize / 64] >> (id % 64) & 1 == 1
    }

    /// Returns whether `id` is new.
    #[inline(always)]
    pub fn insert(&mut self, id: u32) -> bool {
        let (index, new) = (id as usize / 64, !self.contains(id));
        self.words[index] |= 1 << (id % 64);
        self.summary[index / 64] |= 1 << (index % 64);
        new
    }

    #[inline(always)]
    pub fn remove(&mut self, id: u32) {
        let index = id as usize / 64;
        self.words[index] &= !(1 << (id % 64));
        self.summary[index / 64] &= !(u64::from(self.words[index] == 0) << (index % 64));
    }

    /// Removes `id`, and returns whether it was a member. The summary may then overstate.
    #[inline(always)]
    pub fn take(&mut self, id: u32) -> bool {
        let was_member = self.contains(id);
        self.words[id as usize / 64] &= !(1 << (id % 64));
        was_member
    }

    /// The least member that is at least `from`.
    #[inline]
    pub fn next(&self, from: u32) -> Option<u32> {
        let first = |index: usize, word: u64| (word != 0).then(|| index * 64 + word.trailing_zeros() as usize);
        let index = from as usize / 64;
        if let Some(id) = first(index, self.words.get(index)? & !0 << (from % 64)) {
            return Some(id as u32);
        }
        let (group, later) = ((index + 1) / 64, !0 << ((index + 1) % 64));
        let mut groups = self.summary.iter().enumerate().skip(group);
        let index = groups.find_map(|(at, &bits)| first(at, if at == group { bits & later } else { bits }))?;
        first(index, self.words[index]).map(|id| id as u32)
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.next(0), |&id| self.next(id + 1))
    }
}
