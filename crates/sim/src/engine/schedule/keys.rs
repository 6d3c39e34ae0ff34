//! The random order of a round. Each particle gets a key, and the turns go by rising key.
//!
//! A key can be worked out for one particle alone, so a round need not look at those that sleep.

use crate::model::random::Stream;

/// The low 20 bits of a key are the particle's id, which breaks ties. The other 44 are random.
const ID_BITS: u64 = (1 << 20) - 1;

/// The particle's key in the round that has this stream.
#[inline(always)]
pub(super) fn key(stream: Stream, id: u32) -> u64 {
    (stream.at(u64::from(id)) & !ID_BITS) | u64::from(id)
}

#[inline(always)]
pub(super) fn id_of(key: u64) -> u32 {
    (key & ID_BITS) as u32
}

/// How many of the particles have a key of at most `last`.
pub(super) fn count_up_to(last: u64, stream: Stream, particles: u32) -> u64 {
    (0..particles).filter(|&id| key(stream, id) <= last).count() as u64
}
