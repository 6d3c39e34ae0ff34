//! Sharing a wave of states among threads.

use crate::engine::space::{Batch, Space};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A thread takes this many states at a time.
const STATES_IN_A_SHARE: usize = 256;

struct Share<'a> {
    keys: &'a [u32],
    batch: OnceLock<Batch>,
}

/// Expands `keys`, and returns the batches in their order. This thread does `meanwhile` first, and then helps.
pub(super) fn expand_in_parallel<T>(
    space: &dyn Space,
    keys: &[u32],
    particles: usize,
    threads: usize,
    meanwhile: impl FnOnce() -> T,
) -> (T, Vec<Batch>) {
    let shares: Vec<Share> =
        keys.chunks(STATES_IN_A_SHARE * particles).map(|keys| Share { keys, batch: OnceLock::new() }).collect();
    let next_share = AtomicUsize::new(0);
    let expand_shares = || {
        while let Some(share) = shares.get(next_share.fetch_add(1, Ordering::Relaxed)) {
            share.batch.get_or_init(|| space.expand(share.keys));
        }
    };
    let own_part = || {
        let result = meanwhile();
        expand_shares();
        result
    };
    let other_threads = threads.min(shares.len()).saturating_sub(1);
    // A browser's wasm has no threads, so it must not even open a scope for them.
    let result = if other_threads == 0 {
        own_part()
    } else {
        std::thread::scope(|scope| {
            for _ in 0..other_threads {
                scope.spawn(expand_shares);
            }
            own_part()
        })
    };
    (result, shares.into_iter().filter_map(|share| share.batch.into_inner()).collect())
}
