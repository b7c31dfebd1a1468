//! When a search ends, and what it may use.

use std::num::NonZero;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::goal::Goal;
use crate::model::{CancelToken, LONGEST_TIME, Options, Parameters};

/// The work in one unit of effort.
pub(super) const WORK_PER_EFFORT: u64 = 1_500_000;
const MAX_THREADS: usize = 256;

/// Asking the system takes longer than packing a small job.
static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));

/// When a search ends, and what it may use.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub work: Option<u64>,
    pub deadline: Option<Instant>,
    pub cancel: Option<&'a CancelToken>,
    pub threads: usize,
    pub seed: u64,
    pub parameters: &'a Parameters,
    /// The search gives up once it has proven that no packing costs less than this.
    pub to_beat: i128,
}

impl<'a> Limits<'a> {
    /// The limits of a search that starts now, after a first pass that `began` earlier.
    pub fn new(options: &'a Options, began: Instant) -> Self {
        // Building and checking the layout takes up to half as long as the first pass did.
        let deadline = |limit: Duration| began + limit.min(LONGEST_TIME).saturating_sub(began.elapsed() / 2);
        Self {
            work: options.total_effort().map(|effort| effort.saturating_mul(WORK_PER_EFFORT)),
            deadline: options.time_limit.map(deadline),
            cancel: options.cancel.as_ref(),
            threads: NonZero::new(options.threads).map_or_else(|| *CORES, NonZero::get).min(MAX_THREADS),
            seed: options.seed,
            parameters: &options.parameters,
            to_beat: i128::MAX,
        }
    }

    /// Whether the result depends on the job, the seed and the work alone.
    pub fn is_repeatable(&self) -> bool {
        self.deadline.is_none()
    }

    /// What is left after so much work.
    pub fn less(self, spent: u64) -> Self {
        Self { work: self.work.map(|work| work.saturating_sub(spent)), ..self }
    }

    /// With no less work than other limits have. A search may overrun its work by a part of a task.
    pub fn at_least(self, other: Self) -> Self {
        Self { work: self.work.max(other.work), ..self }
    }

    pub fn is_over(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.cancel.is_some_and(CancelToken::is_cancelled)
    }

    pub fn cannot_win<G: Goal>(&self, cost: G::Cost, bound: G::Bound) -> bool {
        let [_, bound] = G::values(cost, bound);
        bound >= self.to_beat
    }

    pub fn is_spent(&self) -> bool {
        self.work == Some(0) || self.is_over()
    }

    /// A share of the work, and of the time that is left. No share is more than the whole.
    pub fn share(self, share: f64) -> Self {
        let now = Instant::now();
        let share = share.min(1.0);
        Self {
            work: self.work.map(|work| ((work as f64 * share) as u64).min(work)),
            deadline: self.deadline.map(|deadline| now + deadline.saturating_duration_since(now).mul_f64(share)),
            ..self
        }
    }

    /// One of so many equal shares.
    pub fn part(self, parts: usize) -> Self {
        self.share(1.0 / parts as f64)
    }
}
