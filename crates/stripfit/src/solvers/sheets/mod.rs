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
mod windows;

pub(super) use instance::SheetInstance;
use relay::Relay;
pub(super) use search::SheetSearch;
use subsearches::SUBSEARCHES;

use crate::problem::{Bound, Catalogue, Feature, Instance, Packing, Scope};
use crate::runtime::{Limits, Listener, Outcome, Search};

pub(super) const SCOPE: Scope =
    Scope(&[Feature::Roll, Feature::CutRoll, Feature::Rotation, Feature::Guillotine, Feature::Obstacles]);

pub(super) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    let catalogue = &Catalogue::new(instance);
    let roll = &SheetInstance::new(instance, catalogue);
    let mut relay = Relay::new(improve, instance, SheetSearch::new(roll, &start, bound, limits), limits, listener);
    for subsearch in SUBSEARCHES.iter().filter(|subsearch| subsearch.scope.covers(catalogue.features)) {
        let share = (subsearch.share)(&limits.parameters.sheets);
        if share > 0.0 && relay.is_open() {
            (subsearch.run)(&mut relay, share);
        }
    }
    relay.run_strategies(1.0);
    let Relay { search, statistics, .. } = relay;
    let solution = if search.cost() < start.cost { search.simplified_solution(limits.seed) } else { start };
    Outcome { solution, bound: search.bound(), statistics }
}
