//! News from a running search.

use super::error::Error;
use super::job::Job;
use super::layout::Layout;
use super::length::Length;
use super::objective::Objective;

/// What is known of a layout without building it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Figures {
    pub objective: Objective,
    pub height: Length,
    pub sheet_count: usize,
}

impl Layout {
    pub(crate) fn figures(&self) -> Figures {
        Figures { objective: self.objective, height: self.height, sheet_count: self.sheets.len() }
    }
}

/// The state of a search, as [`pack_with_progress`](crate::pack_with_progress) reports it.
pub struct Progress<'a> {
    pub(crate) job: &'a Job,
    pub(crate) figures: Figures,
    pub(crate) layout: &'a dyn Fn() -> Result<Layout, Error>,
}

impl Progress<'_> {
    /// The job that is being packed. In a [`compare`](crate::compare), it is each job in turn.
    pub fn job(&self) -> &Job {
        self.job
    }

    /// What is optimised, how far the best layout has come, and the best bound.
    pub fn objective(&self) -> Objective {
        self.figures.objective
    }

    /// The length of the best layout so far.
    pub fn height(&self) -> Length {
        self.figures.height
    }

    /// The best [lower bound](Layout::lower_bound) on the length so far.
    pub fn lower_bound(&self) -> Length {
        self.objective().length_bound()
    }

    /// The number of sheets in the best layout so far.
    pub fn sheet_count(&self) -> usize {
        self.figures.sheet_count
    }

    /// On stock, if no piece is left out: the cost of the best layout so far.
    pub fn cost(&self) -> Option<f64> {
        let Objective::Cost { cost, .. } = self.objective() else { return None };
        Some(cost.to_f64())
    }

    /// On stock, if no piece is left out: the best bound on the cost so far.
    pub fn cost_bound(&self) -> Option<f64> {
        self.cost().map(|_| self.objective().bound())
    }

    /// The [gap](Layout::gap) of the best layout so far.
    pub fn gap(&self) -> f64 {
        self.objective().gap()
    }

    /// Builds and checks the best layout so far, which takes about a microsecond for each piece.
    ///
    /// # Errors
    /// Only [`Error::SelfCheck`].
    pub fn layout(&self) -> Result<Layout, Error> {
        (self.layout)()
    }
}
