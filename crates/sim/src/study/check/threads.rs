//! Sharing a wave of states among threads.

use crate::engine::space::{Batch, Space};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The states that a thread takes at a time.
const SHARE: usize = 256;

/// Expands `keys`, in their order. This thread does `meanwhile` first, and then helps.
pub(super) fn in_parallel<T>(
    space: &dyn Space,
    keys: &[u32],
    width: usize,
    threads: usize,
    meanwhile: impl FnOnce() -> T,
) -> (T, Vec<Batch>) {
    let shares: Vec<_> = keys.chunks(SHARE * width).map(|keys| (keys, OnceLock::new())).collect();
    let taken = AtomicUsize::new(0);
    let work = || {
        while let Some((keys, batch)) = shares.get(taken.fetch_add(1, Ordering::Relaxed)) {
            batch.get_or_init(|| space.expand(keys));
        }
    };
    let own = || (meanwhile(), work()).0;
    // A browser's wasm has no threads.
    let result = match threads.min(shares.len()) {
        0 | 1 => own(),
        threads => std::thread::scope(|scope| {
            (1..threads).for_each(|_| drop(scope.spawn(work)));
            own()
        }),
    };
    (result, shares.into_iter().filter_map(|share| share.1.into_inner()).collect())
}
