//! What the driver and the verifier need of a kind of problem.

use crate::model::{BoundSource, Certificate, Error, Figures, Job, Layout, Length, Objective, Order, Proposal};
use crate::runtime::{Goal, Limits, Listener, News, Outcome};

pub(super) type Solution<K> = <<K as Kind>::Goal as Goal>::Solution;
pub(super) type Cost<K> = <<K as Kind>::Goal as Goal>::Cost;
pub(super) type Bound<K> = <<K as Kind>::Goal as Goal>::Bound;

/// A job in integers, with the ways to its solver and back to the job's own units.
pub(super) trait Kind: Sized {
    type Goal: Goal;

    /// The problem of a job that is valid apart from its kept pieces.
    fn new(job: &Job) -> Result<Self, Error>;
    fn job(&self) -> &Job;
    /// About the entries of a solution, which is what copying one costs.
    fn size(&self) -> usize;
    /// One step of the solver's cost, in the job's unit.
    fn step(&self) -> f64;

    /// A solution without a search, by Bottom-Left in an `order` if one is given.
    fn first_pass(&self, order: Option<&Order>) -> Result<Solution<Self>, Error>;
    /// The best bound that takes no longer than sorting the pieces.
    fn first_bound(&self) -> Bound<Self>;
    fn improve(
        &self,
        start: Solution<Self>,
        bound: Bound<Self>,
        limits: Limits,
        listener: &mut Listener<Self::Goal>,
    ) -> Outcome<Self::Goal>;
    fn cost(&self, solution: &Solution<Self>) -> Cost<Self>;

    /// The solution with a valid layout taken in, as far as that is no worse.
    fn improved_by(&self, solution: &Solution<Self>, layout: &Layout) -> Option<Solution<Self>>;
    /// The least cost at which a solution on so many sheets is no better than `objective` has reached.
    fn cost_reaching(&self, objective: Objective, sheets: usize) -> i128;
    /// What a bound says of the objective of a valid layout.
    fn bound_on(&self, layout: &Layout, bound: Bound<Self>) -> (Length, BoundSource);
    /// `None` if the solution is no layout, since it lacks pieces or a box.
    fn figures(&self, news: News<Self::Goal>) -> Option<Figures>;
    /// The only way from a solution to a layout, which leads through the checker.
    fn layout(&self, solution: &Solution<Self>, bound: Bound<Self>) -> Result<Layout, Error>;

    /// Makes the [`layout`](Self::layout) and consumes the problem, which lets some kinds save memory.
    fn into_layout(self, solution: Solution<Self>, bound: Bound<Self>) -> Result<Layout, Error> {
        self.layout(&solution, bound)
    }

    /// Checks a layout from elsewhere.
    fn checked(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
        crate::sawing::checked(job, proposal)
    }

    /// The best bound that takes no search, for a kind that gains by knowing a layout.
    fn first_bound_given(&self, _layout: &Layout) -> Bound<Self> {
        self.first_bound()
    }

    /// The check of the ratio 13/6 on an FQW pass, where the theorem applies.
    fn certificate(&self, _first: &Solution<Self>, _first_bound: Bound<Self>) -> Option<Certificate> {
        None
    }
}
