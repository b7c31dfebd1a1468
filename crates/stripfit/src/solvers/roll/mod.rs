//! The solver for a roll that is not cut.
//!
//! It aims at a target height below the incumbent, and works to leave less and less area out of that box. Several
//! strategies take turns at it, each with a share of the work that grows while it pays off.

mod bands;
mod beam_search;
mod blocks;
mod cores;
mod incumbent;
mod large_first;
mod local_search;
mod proofs;
mod reinsertion;
mod relaxation;
mod search;
mod strategy;
mod tasks;

pub(super) use reinsertion::{reinsert, suits_reinsertion};
pub(super) use search::RollSearch;

use crate::problem::{Bound, Catalogue, Feature, Instance, Packing, Scope};
use crate::runtime::{Limits, Listener, Outcome, Search, schedule};

/// The problems that this solver takes alone. The solver on sheets also hands it free rolls with obstacles.
pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation]);

pub(super) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    debug_assert!(Scope(&[Feature::Roll, Feature::Rotation, Feature::Obstacles]).covers(instance.features()));
    let catalogue = Catalogue::new(instance);
    let mut search = RollSearch::new(&catalogue, &start, bound, limits);
    let statistics = schedule(&mut search, limits, listener);
    let packing = if search.cost() < start.cost { search.solution() } else { start };
    Outcome { solution: packing, bound: search.bound(), statistics }
}
