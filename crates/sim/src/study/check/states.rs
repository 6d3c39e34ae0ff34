//! The keys of the states found so far, numbered in the order of finding.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;

pub(super) struct States {
    /// The numbers in one key.
    width: usize,
    keys: Vec<u32>,
    /// Each state with its hash, which spares most looks at `keys`.
    table: HashTable<(u32, u32)>,
}

fn hash(key: &[u32]) -> u32 {
    (FxBuildHasher.hash_one(key) >> 16) as u32
}

/// The table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl States {
    pub fn new(width: usize) -> States {
        States { width, keys: Vec::new(), table: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    /// Their keys, end to end.
    pub fn keys(&self, states: Range<usize>) -> &[u32] {
        &self.keys[states.start * self.width..states.end * self.width]
    }

    pub fn find(&self, key: &[u32]) -> Option<usize> {
        let is_it = |&(state, _): &(u32, u32)| self.keys(state as usize..state as usize + 1) == key;
        self.table.find(spread(hash(key)), is_it).map(|entry| entry.0 as usize)
    }

    pub fn insert(&mut self, key: &[u32]) -> usize {
        let (new, hash, States { width, keys, table }) = (self.len() as u32, hash(key), self);
        let is_it = |it: &(u32, u32)| it.1 == hash && keys[it.0 as usize * *width..][..*width].iter().eq(key);
        let state = table.entry(spread(hash), is_it, |it| spread(it.1)).or_insert((new, hash)).get().0;
        if state == new {
            keys.extend(key);
        }
        state as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.keys[..]) + 20 * self.len()
    }
}
