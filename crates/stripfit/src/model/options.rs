//! How to pack.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::order::Order;
use super::parameters::Parameters;
use super::proposal::Proposal;

/// Longer limits would overflow the clock.
pub(crate) const LONGEST_TIME: Duration = Duration::from_secs(1 << 32);

/// Settings for [`pack`](crate::pack). The defaults suit most jobs: a search of about a second on all cores, which
/// gives the same layout every time.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) order: Option<Order>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) effort: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) cancel: Option<CancelToken>,
    pub(crate) start: Option<Arc<Proposal>>,
    pub(crate) parameters: Parameters,
}

impl Options {
    /// The effort that applies when neither an effort nor a time limit is set.
    pub const DEFAULT_EFFORT: u64 = 1000;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes one exact Bottom-Left pass in this order, and no search. Pieces turn only where they fit no other way.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Returns after at most this long, or when the first FQW pass is done if that takes longer. The result then
    /// depends on the speed of the machine.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Searches for a fixed amount of work, each unit about a millisecond on two cores. Without a time limit, the
    /// result depends on the job, the seed and this number alone.
    #[must_use]
    pub fn with_effort(self, effort: u64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Sets the seed of the search's random choices. The default is 0.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Uses at most this many threads. The default, 0, stands for all cores.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Ends the search early, with the best layout so far, once the token is cancelled.
    #[must_use]
    pub fn with_cancel_token(self, token: CancelToken) -> Self {
        Self { cancel: Some(token), ..self }
    }

    /// Goes on from an earlier layout, which must be valid for the job. The result is no longer than it, with
    /// each cut counted as at least the spacing. Only its placements are used: its bound is not trusted.
    #[must_use]
    pub fn with_start(self, layout: impl Into<Proposal>) -> Self {
        Self { start: Some(Arc::new(layout.into())), ..self }
    }

    /// Shares the work among the strategies in another way, for an experiment.
    #[must_use]
    pub fn with_parameters(self, parameters: Parameters) -> Self {
        Self { parameters, ..self }
    }

    /// The options with what is left of the budget after a search that `began` earlier and has `spent` some effort.
    pub(crate) fn less(&self, began: Instant, spent: u64) -> Self {
        Self {
            time_limit: self.time_limit.map(|limit| limit.saturating_sub(began.elapsed())),
            effort: self.total_effort().map(|effort| effort.saturating_sub(spent)),
            ..self.clone()
        }
    }

    /// The options for one of several searches: a share of the effort, and one of the time that is left since they
    /// `began`. The start layout is not among them.
    pub(crate) fn part(&self, began: Instant, effort_share: f64, time_share: f64) -> Self {
        Self {
            time_limit: self
                .time_limit
                .map(|limit| limit.saturating_sub(began.elapsed()).min(LONGEST_TIME).mul_f64(time_share)),
            effort: self.total_effort().map(|effort| (effort as f64 * effort_share) as u64),
            start: None,
            ..self.clone()
        }
    }

    /// The effort that applies, if any does.
    pub(crate) fn total_effort(&self) -> Option<u64> {
        self.effort.or(self.time_limit.is_none().then_some(Self::DEFAULT_EFFORT))
    }
}

/// Ends a search from another thread or from a callback. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every search that holds this token to end.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
