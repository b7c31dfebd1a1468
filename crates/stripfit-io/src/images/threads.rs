//! A map over a list of pictures, on several threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Room for the deepest SVG that is read.
const STACK_BYTES: usize = 32 << 20;

/// The results are in the order of the list. For all cores, `most_threads` is 0.
pub(crate) fn map<T: Sync, R: Send + Sync>(
    entries: &[T],
    most_threads: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let threads = if most_threads == 0 { cores } else { most_threads.min(cores) }.min(entries.len());
    let results: Vec<OnceLock<R>> = entries.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|index| *index < entries.len()) {
            results[index].get_or_init(|| work(&entries[index]));
        }
    };
    thread::scope(|scope| {
        for _ in 0..threads {
            // If no thread can be started, this one does the work below.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, take_turns);
        }
    });
    results.into_iter().zip(entries).map(|(result, entry)| result.into_inner().unwrap_or_else(|| work(entry))).collect()
}
