//! What the solver for the least box needs of the solvers for rolls.

use crate::runtime::Search;

/// The search on one of the strips among which the least box is chosen.
pub(super) trait StripSearch<'a>: Search<'a> {
    /// No packing above this height is of use.
    fn set_ceiling(&mut self, _ceiling: i64) {}

    /// The height that the search seems able to reach.
    fn estimated_height(&self) -> f64 {
        self.cost().value as f64
    }
}
