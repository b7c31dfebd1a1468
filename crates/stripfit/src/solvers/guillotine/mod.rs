//! The solver for guillotine cuts on a roll, cut or not.
//!
//! Ruin and recreate on cut trees [shortens](shortening) the roll, and small jobs are searched exactly. In between, the
//! solver for free layouts raises the bound, and the one for stock chooses [rows or sheets](patterns) by its linear
//! program.

mod patterns;
mod search;
mod shortening;
mod strip;

pub(super) use search::GuillotineSearch;
pub(super) use strip::Strip;

use super::solver::Solver;
use super::{cut_roll, roll};
use crate::problem::{Bound, Catalogue, Feature, Instance, Packing, Scope};
use crate::runtime::{Limits, Listener, News, Outcome, Search, apply, schedule};

pub(super) const SOLVER: Solver =
    Solver { scope: Scope(&[Feature::Roll, Feature::CutRoll, Feature::Rotation, Feature::Guillotine]), improve };

/// Ruin and recreate first gets one such part of the budget.
const OPENING_PARTS: u32 = 12;
/// The search for a bound on free layouts gets one such part.
const BOUND_PARTS: u32 = 10;

pub(super) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    let catalogue = &Catalogue::new(instance);
    let strip = &Strip::new(instance, catalogue);
    let mut search = GuillotineSearch::new(strip, &start, bound, limits.seed);
    let mut statistics = schedule(&mut search, limits.part(OPENING_PARTS), listener);
    let is_open = |search: &GuillotineSearch| !search.is_settled() && i128::from(search.bound().value) < limits.to_beat;

    if is_open(&search) && !limits.less(statistics.work()).is_spent() {
        // Every bound on free layouts holds here too.
        let free = Instance { guillotine: None, ..instance.clone() };
        let improve = if strip.sheets.is_some() { cut_roll::improve } else { roll::improve };
        let own = Limits { to_beat: search.cost().value.into(), ..limits.part(BOUND_PARTS) };
        let outcome = improve(&free, search.solution(), search.bound(), own, &mut |News { bound, .. }| {
            statistics.add(&apply(&mut search, "free_bound", 0, listener, |search| search.offer(None, bound)));
        });
        statistics.merge(&outcome.statistics, 0.0);
    }
    if let Some(patterns) = patterns::of(strip).filter(|_| is_open(&search)) {
        let own = limits.less(statistics.work()).part(patterns.parts);
        let on_stock = patterns.search(strip, own, |blocks, bound| {
            statistics.add(&apply(&mut search, "patterns", 0, listener, |search| search.offer(blocks, bound)));
        });
        statistics.merge(&on_stock, 0.0);
    }
    statistics.merge(&schedule(&mut search, limits.less(statistics.work()), listener), 1.0);
    let solution = if search.cost() < start.cost { search.simplified_solution(limits.seed) } else { start };
    Outcome { solution, bound: search.bound(), statistics }
}
