//! The solver for stock sheets.
//!
//! Whole plans come from a linear program over patterns ([`columns`]), or are built sheet by sheet ([`sequential`]).
//! Ruin and recreate then works on a [`trial`] of a better plan: the same pieces on cheaper sheets, or round a
//! larger offcut.

mod columns;
mod knapsack;
mod master;
mod merit;
mod part;
mod search;
mod sequential;
mod sheet_choice;
mod strategy;
mod trial;
mod trials;

use std::cmp::Reverse;

use search::StockSearch;
use strategy::Strategy;

use crate::placement::cut_tree::Simplifier;
use crate::problem::{Feature, Pattern, Plan, Scope, StockInstance};
use crate::runtime::{LeastCost, Limits, Listener, Outcome, Search, Statistics, schedule};

const SCOPE: Scope =
    Scope(&[Feature::Stock, Feature::Rotation, Feature::Grain, Feature::Guillotine, Feature::Obstacles]);

/// Improves a plan for each part and its bound, until nothing more can be gained or the budget ends.
pub(crate) fn improve(
    parts: &[StockInstance],
    starts: Vec<Plan>,
    limits: Limits,
    listener: &mut Listener<LeastCost>,
) -> Outcome<LeastCost> {
    let mut outcome = improve_by(&Strategy::ALL, parts, starts, limits, listener);
    if outcome.statistics.work() > 0 {
        parts.iter().zip(&mut outcome.solution).for_each(|(part, plan)| simplify(part, plan, limits.seed));
    }
    outcome
}

/// Saves guillotine cuts, first on the patterns that are cut most often. No offcut that the search counts becomes
/// smaller.
fn simplify(instance: &StockInstance, plan: &mut Plan, seed: u64) {
    let Some(guillotine) = instance.guillotine else { return };
    let pieces = plan.runs.iter().map(|(pattern, _)| pattern.pieces.len()).sum();
    plan.runs.sort_by_key(|&(_, count)| Reverse(count));
    for (grain, types) in instance.types_by_grain() {
        let mut simplifier = Simplifier::new(&types, guillotine, pieces, seed);
        for (pattern, _) in &mut plan.runs {
            let sheet = instance.sheet_types[pattern.sheet_type];
            if sheet.grain == grain
                && instance.obstacles(pattern.sheet_type).is_empty()
                && let Some(pieces) = simplifier.simplify(&pattern.pieces, sheet.size)
            {
                *pattern = Pattern::new(pattern.sheet_type, pieces);
            }
        }
    }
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
    assert!(parts.iter().all(|part| SCOPE.covers(part.features())), "each problem has a solver");
    let mut search = StockSearch::new(strategies, parts, starts, limits);
    let statistics = if limits.is_spent() { Statistics::default() } else { schedule(&mut search, limits, listener) };
    Outcome { solution: search.solution(), bound: search.bound(), statistics }
}
