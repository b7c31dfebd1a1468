//! What a solver states about itself.

use crate::problem::{Bound, Instance, Packing, Scope};
use crate::runtime::{Limits, Listener, Outcome, Search};

pub(super) struct Solver {
    /// The problems for which its packings are valid.
    pub scope: Scope,
    /// Improves a packing and its bound, until the two meet or the budget ends.
    pub improve: fn(&Instance, Packing, Bound, Limits, &mut Listener) -> Outcome,
}

/// The search on one of the strips among which the least box is chosen.
pub(super) trait StripSearch<'a>: Search<'a> {
    /// No packing above this height is of use.
    fn set_ceiling(&mut self, _ceiling: i64) {}

    /// The height that the search seems able to reach.
    fn estimated_height(&self) -> f64 {
        self.cost().value as f64
    }
}
