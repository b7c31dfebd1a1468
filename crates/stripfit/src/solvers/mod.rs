//! The solvers, a folder each, and the choice among them.

mod easy_sawing;
mod first_pass;
mod least_box;
mod roll;
mod ruin_and_recreate;
mod sheets;
mod single_row;
mod stock;
mod strip_search;
#[cfg(test)]
mod tests;
mod tree_search_budget;

pub(crate) use first_pass::first_pass;
pub(crate) use least_box::{first_box, improve as improve_box};
pub(crate) use stock::improve as improve_on_stock;

use crate::problem::{Bound, Instance, Packing};
use crate::runtime::{Limits, Listener, Outcome, Statistics};

/// Improves a packing of a roll and its bound, until the two meet or the budget ends.
pub(crate) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    assert!(sheets::SCOPE.covers(instance.features()), "each problem has a solver");
    let is_settled = limits.to_beat.min(start.cost.value.into()) <= bound.value.into() && start.cost.sheets <= 1;
    if is_settled || instance.pieces.is_empty() || limits.is_spent() {
        return Outcome { solution: start, bound, statistics: Statistics::default() };
    }
    let improve = if roll::SCOPE.covers(instance.features()) { roll::improve } else { sheets::improve };
    improve(instance, start, bound, limits, listener)
}
