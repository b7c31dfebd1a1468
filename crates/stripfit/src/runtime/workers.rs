//! Threads that run numbered closures, and are stopped when their owner is done.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

/// A closure for a worker, which gets the flag that tells it to give up.
type Closure<'a, T> = Box<dyn FnOnce(&AtomicBool) -> T + Send + 'a>;
type Numbered<T> = (usize, T);

pub(super) struct Workers<'scope, 'env, T> {
    scope: &'scope thread::Scope<'scope, 'env>,
    /// Threads are started as work comes, since a small job needs few.
    unstarted: usize,
    stop: Arc<AtomicBool>,
    queue: Sender<Numbered<Closure<'scope, T>>>,
    waiting: Arc<Mutex<Receiver<Numbered<Closure<'scope, T>>>>>,
    result_sender: Sender<Numbered<thread::Result<T>>>,
    results: Receiver<Numbered<thread::Result<T>>>,
}

impl<'scope, 'env, T: Send + 'scope> Workers<'scope, 'env, T> {
    pub fn new(scope: &'scope thread::Scope<'scope, 'env>, threads: usize) -> Self {
        let (queue, waiting) = mpsc::channel();
        let (result_sender, results) = mpsc::channel();
        let waiting = Arc::new(Mutex::new(waiting));
        Self { scope, unstarted: threads, stop: Arc::default(), queue, waiting, result_sender, results }
    }

    pub fn submit(&mut self, number: usize, work: impl FnOnce(&AtomicBool) -> T + Send + 'scope) {
        if self.unstarted > 0 {
            self.unstarted -= 1;
            self.start_thread();
        }
        let _ = self.queue.send((number, Box::new(work)));
    }

    /// The next result with its number, unless none comes in time. A panic of the work is passed on.
    pub fn receive(&self, patience: Duration) -> Option<Numbered<T>> {
        let (number, result) = self.results.recv_timeout(patience).ok()?;
        Some((number, result.unwrap_or_else(|panic| resume_unwind(panic))))
    }

    fn start_thread(&self) {
        let stop = self.stop.clone();
        let waiting = self.waiting.clone();
        let results = self.result_sender.clone();
        self.scope.spawn(move || {
            let next = || waiting.lock().ok()?.recv().ok().filter(|_| !stop.load(Ordering::Relaxed));
            while let Some((number, work)) = next() {
                let _ = results.send((number, catch_unwind(AssertUnwindSafe(|| work(&stop)))));
            }
        });
    }
}

/// Stops the work however its owner ends, a panic in a user's callback included.
impl<T> Drop for Workers<'_, '_, T> {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}
