//! News from a running search.

use super::error::Error;
use super::job::Job;
use super::layout::Layout;
use super::length::Length;
use super::stock_use::Goal;

/// The state of a search, as [`pack_with_progress`](crate::pack_with_progress) reports it.
pub struct Progress<'a> {
    pub(crate) job: &'a Job,
    pub(crate) height: Length,
    pub(crate) lower_bound: Length,
    pub(crate) sheet_count: usize,
    /// On stock.
    pub(crate) goal: Option<Goal>,
    pub(crate) layout: &'a dyn Fn() -> Result<Layout, Error>,
}

impl Progress<'_> {
    /// The job that is being packed. In a [`compare`](crate::compare), it is each job in turn.
    pub fn job(&self) -> &Job {
        self.job
    }

    /// The length of the best layout so far.
    pub fn height(&self) -> Length {
        self.height
    }

    /// The best lower bound so far.
    pub fn lower_bound(&self) -> Length {
        self.lower_bound
    }

    /// The number of sheets in the best layout so far.
    pub fn sheet_count(&self) -> usize {
        self.sheet_count
    }

    /// On stock, if no piece is left out: the cost of the best layout so far.
    pub fn cost(&self) -> Option<f64> {
        let Goal::LeastCost { cost, .. } = self.goal? else { return None };
        Some(cost.to_f64())
    }

    /// On stock, if no piece is left out: the best bound on the cost so far.
    pub fn cost_bound(&self) -> Option<f64> {
        self.goal?.cost_bound().map(Length::to_f64)
    }

    /// The [gap](Layout::gap) of the best layout so far.
    pub fn gap(&self) -> f64 {
        self.goal.unwrap_or(Goal::LeastCost { cost: self.height, bound: self.lower_bound }).gap()
    }

    /// Builds and checks the best layout so far, which takes about a microsecond for each piece.
    ///
    /// # Errors
    /// Only [`Error::SelfCheck`].
    pub fn layout(&self) -> Result<Layout, Error> {
        (self.layout)()
    }
}
