//! Work is counted, never timed, so that a result does not depend on the machine. A unit is about a nanosecond.

use std::sync::atomic::{AtomicBool, Ordering};

/// Counts the work of one task, and tells it when to give up.
pub(crate) struct Meter<'a> {
    spent: u64,
    allowance: u64,
    stop: &'a AtomicBool,
}

impl<'a> Meter<'a> {
    pub fn new(allowance: u64, stop: &'a AtomicBool) -> Self {
        Self { spent: 0, allowance, stop }
    }

    /// Counts work. Returns false if the whole search has been stopped, and then the task's result no longer matters.
    #[inline]
    pub fn charge(&mut self, work: u64) -> bool {
        self.spent += work;
        !self.stop.load(Ordering::Relaxed)
    }

    /// Counts work, and returns whether the task may do more.
    #[inline]
    pub fn spend(&mut self, work: u64) -> bool {
        self.charge(work) && self.spent < self.allowance
    }

    /// Runs a part of the task with an allowance of its own.
    pub fn within<T>(&mut self, allowance: u64, part: impl FnOnce(&mut Self) -> T) -> T {
        let mut inner = Self::new(allowance, self.stop);
        let result = part(&mut inner);
        self.spent += inner.spent;
        result
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn remaining(&self) -> u64 {
        self.allowance.saturating_sub(self.spent)
    }
}
