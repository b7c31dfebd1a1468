//! What a solver gives the scheduler, and what it tells its caller.

use super::meter::Meter;
use super::objective::{LeastLength, Objective};
use super::statistics::Statistics;

/// A piece of work that can run on any thread, with all that it needs to know.
pub(crate) struct Task<'a, Finding> {
    /// The name under which its work and its gains are counted.
    pub strategy: &'static str,
    pub allowance: u64,
    pub run: Work<'a, Finding>,
}

pub(crate) type Work<'a, Finding> = Box<dyn FnOnce(&mut Meter) -> Finding + Send + 'a>;

/// The state of a solver. It stays on the caller's thread, hands out tasks, and learns from their findings.
pub(crate) trait Search<'a, O: Objective = LeastLength> {
    type Finding: Send + 'a;
    /// The name of the solver.
    const NAME: &'static str;

    /// A task of about `allowance`, and of more only up to `max_allowance`. `None` if there is none until another
    /// finding has been learnt.
    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Self::Finding>>;
    fn learn(&mut self, finding: Self::Finding);
    /// That of the incumbent.
    fn cost(&self) -> O::Cost;
    fn bound(&self) -> O::Bound;
    fn solution(&self) -> O::Solution;
    /// Whether nothing more can be gained.
    fn is_settled(&self) -> bool;
}

/// A better cost or bound.
#[derive(Clone, Copy)]
pub(crate) struct News<'a, O: Objective = LeastLength> {
    pub strategy: &'static str,
    pub cost: O::Cost,
    pub bound: O::Bound,
    /// Builds the incumbent.
    pub solution: &'a dyn Fn() -> O::Solution,
}

pub(crate) type Listener<'a, O = LeastLength> = dyn FnMut(News<O>) + 'a;

/// What a search has come to.
pub(crate) struct Outcome<O: Objective = LeastLength> {
    pub solution: O::Solution,
    pub bound: O::Bound,
    pub statistics: Statistics,
}
