//! The keys of the states found so far, numbered in the order of finding.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;

pub(super) struct States {
    /// A key has one number for each particle.
    particles: usize,
    /// All keys stand end to end, which saves an allocation for each.
    keys: Vec<u32>,
    table: HashTable<Slot>,
}

#[derive(Clone, Copy)]
struct Slot {
    state: u32,
    /// The hash of the state's key. Keeping it here spares most reads of the key itself.
    hash: u32,
}

fn hash(key: &[u32]) -> u32 {
    (FxBuildHasher.hash_one(key) >> 16) as u32
}

/// Spreads a hash over 64 bits, since the table reads both its highest and its lowest bits.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl States {
    pub fn new(particles: usize) -> States {
        States { particles, keys: Vec::new(), table: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    pub fn key(&self, state: usize) -> &[u32] {
        self.keys(state..state + 1)
    }

    /// The keys of these states, end to end.
    pub fn keys(&self, states: Range<usize>) -> &[u32] {
        &self.keys[states.start * self.particles..states.end * self.particles]
    }

    pub fn find(&self, key: &[u32]) -> Option<usize> {
        let slot = self.table.find(spread(hash(key)), |slot| self.key(slot.state as usize) == key)?;
        Some(slot.state as usize)
    }

    /// The number of the state with this key, which is added if it is new.
    pub fn insert(&mut self, key: &[u32]) -> usize {
        let new = Slot { state: self.len() as u32, hash: hash(key) };
        let States { particles, keys, table } = self;
        let has_key = |slot: &Slot| {
            slot.hash == new.hash && keys[slot.state as usize * *particles..][..*particles].iter().eq(key)
        };
        let state = table.entry(spread(new.hash), has_key, |slot| spread(slot.hash)).or_insert(new).get().state;
        if state == new.state {
            keys.extend(key);
        }
        state as usize
    }

    pub fn bytes(&self) -> usize {
        // A slot takes nine bytes of the table, which is a little under half full just after it has grown.
        size_of_val(&self.keys[..]) + 20 * self.len()
    }
}
