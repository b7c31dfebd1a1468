//! What a solver gives the scheduler, and what it tells its caller.

use super::goal::{Goal, LeastLength};
use super::meter::Meter;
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
pub(crate) trait Search<'a, G: Goal = LeastLength> {
    type Finding: Send + 'a;
    /// The name of the solver.
    const NAME: &'static str;

    /// A task of about `allowance`, and of more only up to `max_allowance`. `None` if there is none until another
    /// finding has been learnt.
    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Self::Finding>>;
    fn learn(&mut self, finding: Self::Finding);
    /// The cost of the incumbent.
    fn cost(&self) -> G::Cost;
    fn bound(&self) -> G::Bound;
    fn solution(&self) -> G::Solution;
    /// Whether nothing more can be gained.
    fn is_settled(&self) -> bool;
}

/// A better cost or bound.
pub(crate) struct News<'a, G: Goal = LeastLength> {
    pub strategy: &'static str,
    pub cost: G::Cost,
    pub bound: G::Bound,
    /// Builds the incumbent.
    pub solution: &'a dyn Fn() -> G::Solution,
}

// Deriving these would ask for a solution that is `Copy`.
impl<G: Goal> Copy for News<'_, G> {}

impl<G: Goal> Clone for News<'_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

pub(crate) type Listener<'a, G = LeastLength> = dyn FnMut(News<G>) + 'a;

/// What a search has come to.
pub(crate) struct Outcome<G: Goal = LeastLength> {
    pub solution: G::Solution,
    pub bound: G::Bound,
    pub statistics: Statistics,
}
