//! Whole searches by other solvers, most of them of the job without one of its features.
//!
//! Every layout of the job is also one of such a simpler job, so its bound holds. Its packings are mended and offered.

use super::cutting::chop;
use super::instance::anywhere;
use super::relay::Relay;
use super::{laying, patterns};
use crate::bounds;
use crate::model::SheetShares;
use crate::placement::cut_tree::has_cuts_with_kept;
use crate::problem::Feature::{CutRoll, Guillotine, Obstacles, Roll, Rotation, SawRules, Stacks};
use crate::problem::{Bound, Catalogue, Instance, Packing, Scope, Size, Spot, Stretch, height_of};
use crate::runtime::{Limits, Search};
use crate::solvers::first_pass::first_pass;
use crate::solvers::roll;

/// The share of the budget that the strategies get before the remaining subsearches, which need a cost to beat.
const OPENING_SHARE: f64 = 0.08;
/// The share of the budget for the uncut roll where its bound is less than a sheet, and for the solver for free rolls
/// where the strategies on sheets are of use too.
const HALF: f64 = 0.5;
/// A packing of the even roll is of use if the defects would meet at most about this share of its pieces.
const MAX_HIT_SHARE: f64 = 0.15;
/// The largest share of the pieces that defects may meet for a packing of the even roll to count as promising.
const SMALL_HIT_SHARE: f64 = 0.03;
/// The factor on the share of a subsearch whose packing is likely to be the answer.
const PROMISING_FACTOR: f64 = 2.5;
/// The factor on the share of the even roll where it gives little but a bound.
const BOUND_ONLY_FACTOR: f64 = 0.3;
/// The fewest pieces for which a packing of the even roll is of use on a free roll that is not cut.
const MIN_PIECES_TO_LAY_FREELY: usize = 1000;
/// The most pieces for which an even packing is laid whatever share would meet a defect, and a free one is tried for
/// cuts.
const FEW_PIECES: usize = 70;

pub(super) struct Subsearch {
    /// The problems for which its packings and its bounds are valid.
    pub scope: Scope,
    /// The subsearch's share of the budget that is left when its turn comes.
    pub share: fn(&SheetShares) -> f64,
    pub run: fn(&mut Relay, f64),
}

/// The subsearches in the order of their turns, each of which returns at once if it has nothing to gain on a job.
pub(super) const SUBSEARCHES: [Subsearch; 7] = [
    Subsearch {
        scope: Scope(&[Roll, CutRoll, Rotation, Guillotine, Obstacles, SawRules, Stacks]),
        share: |shares| shares.plain,
        run: plain,
    },
    Subsearch {
        scope: Scope(&[Roll, CutRoll, Rotation, Guillotine, Obstacles]),
        share: |shares| shares.even,
        run: even,
    },
    Subsearch { scope: Scope(&[CutRoll, Rotation]), share: |shares| shares.uncut, run: uncut },
    Subsearch {
        scope: Scope(&[Roll, CutRoll, Rotation, Guillotine, Obstacles]),
        share: |_| OPENING_SHARE,
        run: opening,
    },
    Subsearch { scope: Scope(&[Roll, Rotation, Obstacles]), share: |shares| shares.roll, run: free_roll },
    Subsearch {
        scope: Scope(&[Roll, CutRoll, Rotation, Guillotine, Obstacles]),
        share: |shares| shares.free,
        run: free,
    },
    Subsearch {
        scope: Scope(&[Roll, CutRoll, Rotation, Guillotine]),
        share: |shares| shares.patterns,
        run: patterns::search,
    },
];

/// The job without the rules of its saw. A packing of it counts if it happens to keep them.
fn plain(relay: &mut Relay, share: f64) {
    let roll = relay.search.roll;
    if roll.pieces.saw.is_none() {
        return;
    }
    let plain = &relay.instance.without_saw_rules();
    let Some(start) = first_pass(plain) else { return };
    let (first, limits) = ((plain, start, bounds::first(plain)), relay.budget_to_win(share));
    let best = relay.subsearch("plain", relay.improve, first, limits, |_, bound| (None, bound));
    let stretches = roll.stretches_of(&best);
    let keeps_rules = |stretch: &Stretch| {
        let size = Size::new(roll.catalogue.width, height_of(&stretch.pieces));
        roll.pieces.cuts_for(size, &roll.catalogue.uneven.obstacles(stretch.place, size), &stretch.pieces).is_some()
    };
    if !roll.pieces.is_ordered() && stretches.iter().all(keeps_rules) {
        relay.offer("plain", Some(stretches), Bound::ZERO);
    }
}

/// The roll without its obstacles. The parts of its packing are then [laid](laying) round the defects.
fn even(relay: &mut Relay, share: f64) {
    let roll = relay.search.roll;
    let catalogue = roll.catalogue;
    let even = &relay.instance.even();
    let Some(start) = first_pass(even).filter(|_| !roll.is_even()) else { return };
    let hit_share = hit_share(catalogue, relay.search.bound().value);
    let has_parts = catalogue.uneven.kept.is_empty() && hit_share <= MAX_HIT_SHARE;
    let is_free_roll = roll.guillotine.is_none() && roll.sheets.is_none();
    let factor = match has_parts && (!is_free_roll || catalogue.piece_count() >= MIN_PIECES_TO_LAY_FREELY) {
        true if hit_share <= SMALL_HIT_SHARE => PROMISING_FACTOR,
        true => 1.0,
        false => BOUND_ONLY_FACTOR,
    };
    let limits = relay.budget_to_win(factor * share);
    let improve = if is_free_roll { roll::improve } else { relay.improve };
    let best = relay.subsearch("even", improve, (even, start, bounds::first(even)), limits, |_, bound| (None, bound));
    // Among few pieces the share says little, and the defects may all lie past the end.
    if has_parts || (catalogue.uneven.kept.is_empty() && catalogue.piece_count() <= FEW_PIECES) {
        relay.search.even_parts = Some(laying::parts(catalogue, roll.guillotine, &best).into());
        relay.run_strategies(relay.limits.parameters.sheets.laying);
        relay.search.even_parts = None;
    }
}

/// About the share of the pieces in a packing of the even roll that would meet a defect.
fn hit_share(catalogue: &Catalogue, length: i64) -> f64 {
    let mean_area = catalogue.area() as f64 / catalogue.piece_count() as f64;
    let side = mean_area.sqrt();
    let hits = |spot: Spot| (spot.size.width as f64 + side) * (spot.size.height as f64 + side) / mean_area;
    let within = catalogue.uneven.defects.window(0, Size::new(catalogue.width, length));
    within.spots().map(hits).sum::<f64>() / catalogue.piece_count() as f64
}

/// The roll in one piece, whose packings are chopped into sheets.
fn uncut(relay: &mut Relay, share: f64) {
    let catalogue = relay.search.roll.catalogue;
    let uncut = &relay.instance.uncut();
    let sheet_bounds = bounds::for_sheets(relay.instance, &catalogue.types);
    let (Some(sheets), Some(sheet_bounds), Some(start)) = (relay.search.roll.sheets, sheet_bounds, first_pass(uncut))
    else {
        return;
    };
    let bound = bounds::first(uncut);
    relay.search.min_sheets = sheet_bounds.min_sheets(bound);
    let share = match sheets.capacity {
        // If the uncut roll fits one sheet, that is the whole problem.
        capacity if start.cost.value <= capacity => 1.0,
        capacity if bound.value < capacity => HALF,
        _ => share,
    };
    relay.subsearch("uncut", roll::improve, (uncut, start, bound), relay.budget(share), |packing, bound| {
        (packing.map(|packing| anywhere(chop(catalogue.placed(packing), sheets))), sheet_bounds.total_length(bound))
    });
}

fn opening(relay: &mut Relay, share: f64) {
    if relay.search.roll.guillotine.is_some() || relay.search.exact.is_some() {
        relay.run_strategies(share);
    }
}

/// The job itself, by the solver for free rolls, whose beams pass round obstacles.
fn free_roll(relay: &mut Relay, share: f64) {
    let search = &relay.search;
    let roll = search.roll;
    let goes_on = (search.is_crowded && search.can_shorten()) || search.exact.is_some();
    let limits = Limits { to_beat: relay.limits.to_beat, ..relay.budget(if goes_on { HALF * share } else { share }) };
    relay.subsearch(
        "roll",
        roll::improve,
        (relay.instance, search.solution(), search.bound()),
        limits,
        |packing, bound| (packing.map(|packing| roll.stretches_of(packing)), bound),
    );
}

/// The job without its guillotine cuts. Where obstacles leave few packings, the best free one often has cuts.
fn free(relay: &mut Relay, share: f64) {
    let roll = relay.search.roll;
    let Catalogue { uneven, .. } = roll.catalogue;
    let Some(rules) = roll.pieces.guillotine else { return };
    let is_tried = roll.sheets.is_none() && roll.catalogue.piece_count() <= FEW_PIECES;
    // A skyline cannot hold a line without thickness.
    let is_promising = is_tried && relay.search.is_crowded && !uneven.has_made_cuts();
    if !is_promising && !roll.is_even() {
        return;
    }
    let free = &Instance { guillotine: None, ..relay.instance.clone() };
    let improve = if roll.sheets.is_none() { roll::improve } else { relay.improve };
    let limits = relay.budget_to_win(if is_promising { PROMISING_FACTOR * share } else { share });
    let has_cuts = |packing: &&Packing| {
        is_tried && has_cuts_with_kept(&roll.catalogue.placed(packing), uneven.kept_at(uneven.whole()), rules)
    };
    relay.subsearch("free", improve, (free, relay.search.solution(), bounds::first(free)), limits, |packing, bound| {
        (packing.filter(has_cuts).map(|packing| roll.stretches_of(packing)), bound)
    });
}
