//! The solvers, a folder each, and the choice among them.

mod by_length;
mod cut_roll;
mod guillotine;
mod least_box;
mod roll;
mod ruin_and_recreate;
mod solver;
mod stock;
#[cfg(test)]
mod tests;
mod uneven;

pub(crate) use least_box::{first_box, improve as improve_box};
use solver::Solver;
pub(crate) use stock::improve as improve_on_stock;
pub(crate) use uneven::first_round_obstacles;

use crate::problem::{Bound, Instance, Packing};
use crate::runtime::{Limits, Listener, Outcome, Statistics};

/// The first whose scope covers a problem gets it.
const SOLVERS: &[Solver] = &[roll::SOLVER, cut_roll::SOLVER, guillotine::SOLVER, uneven::SOLVER];

/// Improves a packing and its bound, until the two meet or the budget ends.
pub(crate) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    let features = instance.features();
    let solver = SOLVERS.iter().find(|solver| solver.scope.covers(features)).expect("each problem has a solver");
    let is_settled = limits.to_beat.min(start.cost.value.into()) <= bound.value.into() && start.cost.sheets <= 1;
    if is_settled || instance.pieces.is_empty() || limits.is_spent() {
        return Outcome { solution: start, bound, statistics: Statistics::default() };
    }
    (solver.improve)(instance, start, bound, limits, listener)
}
