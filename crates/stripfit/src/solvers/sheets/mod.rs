//! The solver for a roll that is cut into sheets, has guillotine cuts, or has obstacles, in any combination.
//!
//! Other solvers first search [simpler jobs](subsearches), for a bound and for packings that can be mended. The
//! [strategies](strategy) whose scope covers the job then share the rest of the work.

mod cutting;
mod exact;
mod filling;
mod incumbent;
mod instance;
mod joining;
mod laying;
mod patterns;
mod relay;
mod search;
mod shortening;
mod strategy;
mod subsearches;
mod tree_search;
mod windows;

pub(super) use instance::SheetInstance;
use relay::Relay;
pub(super) use search::SheetSearch;
use subsearches::SUBSEARCHES;

use crate::problem::{Bound, Catalogue, Feature, Instance, Packing, Scope};
use crate::runtime::{Limits, Listener, Outcome, Search};

pub(super) const SCOPE: Scope = Scope(&[
    Feature::Roll,
    Feature::CutRoll,
    Feature::Rotation,
    Feature::Guillotine,
    Feature::Obstacles,
    Feature::SawRules,
    Feature::Stacks,
]);

/// The factor on the share of easy sawing. A roll has no room to spare, so there is less to gain than on stock.
const EASING_FACTOR: f64 = 0.2;

pub(super) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    let catalogue = &Catalogue::new(instance);
    let roll = &SheetInstance::new(instance, catalogue);
    let can_ease = instance.guillotine.is_some() && instance.saw.is_none() && roll.is_even();
    let easing_share = if can_ease { EASING_FACTOR * limits.parameters.driver.easy_sawing.min(1.0) } else { 0.0 };
    let search = SheetSearch::new(roll, &start, bound, limits);
    let mut relay = Relay::new(improve, instance, search, limits.share(1.0 - easing_share), listener);
    for subsearch in SUBSEARCHES.iter().filter(|subsearch| subsearch.scope.covers(catalogue.features)) {
        let share = (subsearch.share)(&limits.parameters.sheets);
        if share > 0.0 && relay.is_open() {
            (subsearch.run)(&mut relay, share);
        }
    }
    relay.run_strategies(1.0);
    let Relay { search, mut statistics, .. } = relay;
    let mut solution = start;
    if search.cost() < solution.cost {
        let easing;
        (solution, easing) = search.eased_solution(Limits { work: limits.share(easing_share).work, ..limits });
        statistics.merge(&easing, 0.0);
    }
    Outcome { solution, bound: search.bound(), statistics }
}
