//! The link between the search on sheets and the subsearches that run before its strategies.

use super::search::SheetSearch;
use crate::problem::{Bound, Instance, Packing, Stretch};
use crate::runtime::{Limits, Listener, Outcome, Search, Statistics, apply, schedule};

/// The most pieces for which each better packing of a subsearch is handed on, and not only its last.
pub(super) const MAX_PIECES_TO_RELAY_OFTEN: usize = 20_000;

/// Hands what subsearches find to the search, and keeps the books of their common budget.
pub(super) struct Relay<'a, 'l> {
    pub instance: &'a Instance,
    pub search: SheetSearch<'a>,
    pub statistics: Statistics,
    /// The solver on sheets itself, for the simpler jobs that are still its own.
    pub improve: Improve,
    pub limits: Limits<'a>,
    listener: &'a mut Listener<'l>,
}

/// A solver, by its one function.
pub(super) type Improve = fn(&Instance, Packing, Bound, Limits, &mut Listener) -> Outcome;

impl<'a, 'l> Relay<'a, 'l> {
    pub fn new(
        improve: Improve,
        instance: &'a Instance,
        search: SheetSearch<'a>,
        limits: Limits<'a>,
        listener: &'a mut Listener<'l>,
    ) -> Self {
        Self { improve, instance, search, statistics: Statistics::default(), limits, listener }
    }

    pub fn is_open(&self) -> bool {
        !self.search.is_settled() && i128::from(self.search.bound().value) < self.limits.to_beat
    }

    /// A share of the budget that is left, with no cost to beat.
    pub fn budget(&self, share: f64) -> Limits<'a> {
        Limits { to_beat: i128::MAX, ..self.limits.less(self.statistics.work()).share(share) }
    }

    pub fn run_strategies(&mut self, share: f64) {
        let limits = Limits { to_beat: self.limits.to_beat, ..self.budget(share) };
        self.statistics.merge(&schedule(&mut self.search, limits, self.listener), 1.0);
    }

    pub fn offer(&mut self, name: &'static str, stretches: Option<Vec<Stretch>>, bound: Bound) {
        self.statistics.add(&apply(&mut self.search, name, 0, self.listener, |search| {
            search.raise_bound(bound);
            search.offer(stretches);
        }));
    }

    /// Searches another instance, and returns its best packing. `mend` makes its news those of the job.
    pub fn subsearch(
        &mut self,
        name: &'static str,
        improve: Improve,
        (other, start, bound): (&Instance, Packing, Bound),
        limits: Limits,
        mend: impl Fn(Option<&Packing>, Bound) -> (Option<Vec<Stretch>>, Bound),
    ) -> Packing {
        let mut relay = |packing: Option<&Packing>, bound: Bound| {
            let (stretches, bound) = mend(packing, bound);
            self.offer(name, stretches, bound);
        };
        relay(Some(&start), bound);
        let mut least = start.cost;
        let outcome = improve(other, start, bound, limits, &mut |news| {
            let is_better = news.cost < std::mem::replace(&mut least, news.cost);
            let packing = (is_better && other.pieces.len() <= MAX_PIECES_TO_RELAY_OFTEN).then(news.solution);
            relay(packing.as_ref(), news.bound);
        });
        relay(Some(&outcome.solution), outcome.bound);
        self.statistics.merge(&outcome.statistics, 0.0);
        outcome.solution
    }

    /// The budget of a subsearch whose costs are those of the job, so that it can end when its bound has won.
    pub fn budget_to_win(&self, share: f64) -> Limits<'a> {
        Limits { to_beat: self.limits.to_beat.min(self.search.cost().value.into()), ..self.budget(share) }
    }
}
