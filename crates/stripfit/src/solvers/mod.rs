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

use crate::model::Error;
use crate::placement::{beam, cut_tree, room_beam};
use crate::problem::{Bound, Instance, Packing};
use crate::runtime::{self, Limits, Listener, Outcome, Statistics, tuning};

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

/// Refuses an experiment that names no parameter of any solver.
pub(crate) fn check_tuning() -> Result<(), Error> {
    let shared = [
        runtime::PARAMETER_LIST,
        beam::PARAMETER_LIST,
        crate::placement::best_fit::PARAMETER_LIST,
        crate::bounds::PARAMETER_LIST,
        cut_tree::PARAMETER_LIST,
        least_box::PARAMETER_LIST,
        room_beam::PARAMETER_LIST,
        ruin_and_recreate::PARAMETER_LIST,
        stock::PARAMETER_LIST,
    ];
    tuning::check(SOLVERS.iter().map(|solver| solver.parameters).chain(shared).flatten())
}
