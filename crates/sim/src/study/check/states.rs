//! The keys of the states found so far, numbered in the order of finding.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;

pub(super) struct States {
    /// The numbers in one key.
    width: usize,
    keys: Vec<u32>,
    table: HashTable<u32>,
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
        let is_it = |&state: &u32| self.keys(state as usize..state as usize + 1) == key;
        self.table.find(FxBuildHasher.hash_one(key), is_it).map(|&state| state as usize)
    }

    pub fn insert(&mut self, key: &[u32]) -> usize {
        let (new, States { width, keys, table }) = (self.len() as u32, self);
        let key_of = |&state: &u32| &keys[state as usize * *width..][..*width];
        let entry =
            table.entry(FxBuildHasher.hash_one(key), |it| key_of(it) == key, |it| FxBuildHasher.hash_one(key_of(it)));
        let state = *entry.or_insert(new).get();
        if state == new {
            keys.extend(key);
        }
        state as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.keys[..]) + 10 * self.len()
    }
}
