//! The solver for stock sheets.
//!
//! Whole plans come from a linear program over patterns ([`columns`]), or are built sheet by sheet ([`sequential`]).
//! Ruin and recreate then works on a [`trial`] of a better plan: the same pieces on cheaper sheets, or round a
//! larger offcut. With guillotine cuts, the sheets are at last made easier to saw in [`groups`]. The rules of a saw
//! are left to the [`tree_search`], which also fills the sheets of the program and of sequential plans then.

mod bar_patterns;
mod columns;
mod covers;
mod groups;
mod knapsack;
mod master;
mod merit;
mod part;
mod repacking;
mod search;
mod sequential;
mod sheet_choice;
mod strategy;
mod tree_search;
mod trial;
mod trials;

use search::StockSearch;
use strategy::Strategy;

use crate::problem::{Plan, StockInstance};
use crate::runtime::{LeastCost, Limits, Listener, Outcome, Search, Statistics, schedule};

/// Improves a plan for each part and its bound, until nothing more can be gained or the budget ends.
pub(crate) fn improve(
    parts: &[StockInstance],
    starts: Vec<Plan>,
    limits: Limits,
    listener: &mut Listener<LeastCost>,
) -> Outcome<LeastCost> {
    let share = if parts.iter().any(groups::can_ease) { limits.parameters.driver.easy_sawing.min(1.0) } else { 0.0 };
    let mut outcome = improve_by(&Strategy::ALL, parts, starts, limits.share(1.0 - share), listener);
    if share > 0.0 && !limits.is_spent() && outcome.bound.cost < limits.to_beat {
        let left = limits.less(outcome.statistics.work()).at_least(limits.share(share));
        outcome.statistics.merge(&groups::ease(parts, &mut outcome.solution, left), 0.0);
    }
    outcome
}

/// Improves a plan by the linear program alone, for a caller that has a ruin and recreate of its own.
pub(super) fn improve_by_program(
    instance: &StockInstance,
    start: Plan,
    limits: Limits,
    listener: &mut Listener<LeastCost>,
) -> Outcome<LeastCost> {
    improve_by(&Strategy::OF_PROGRAM, std::slice::from_ref(instance), vec![start], limits, listener)
}

fn improve_by(
    strategies: &[Strategy],
    parts: &[StockInstance],
    starts: Vec<Plan>,
    limits: Limits,
    listener: &mut Listener<LeastCost>,
) -> Outcome<LeastCost> {
    assert!(parts.iter().all(|part| Strategy::TreeSearch.scope().covers(part.features())), "each problem has a solver");
    let mut search = StockSearch::new(strategies, parts, starts, limits);
    let statistics = if limits.is_spent() { Statistics::default() } else { schedule(&mut search, limits, listener) };
    Outcome { solution: search.solution(), bound: search.bound(), statistics }
}
