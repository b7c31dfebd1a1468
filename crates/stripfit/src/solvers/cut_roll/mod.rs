//! The solver for a roll that is cut into sheets.
//!
//! The uncut roll is searched first, for its bound and for a packing to chop. Many copies then go to the solver
//! for stock. Last, whole packings are built sheet by sheet, and groups of sheets exchange pieces.

mod cutting;
mod exchange;
mod filling;
mod patterns;
mod search;
mod sheet;

pub(super) use cutting::{blocks, tidy};
pub(super) use patterns::pattern_lengths;
use search::CutRollSearch;

use super::by_length::ByLength;
use super::roll;
use super::solver::Solver;
use crate::bounds;
use crate::placement::partition::Partition;
use crate::placement::pass::bottom_left_pass;
use crate::problem::{Bound, Catalogue, Feature, Instance, Material, Packing, Scope};
use crate::runtime::{Limits, Listener, Outcome, Search, Statistics, apply, schedule};

pub(super) const SOLVER: Solver = Solver { scope: Scope(&[Feature::CutRoll, Feature::Rotation]), improve };

/// The search of the uncut roll gets one such part of the budget.
const ROLL_PARTS: u32 = 6;
/// The same where its bound is less than a sheet.
const SHORT_ROLL_PARTS: u32 = 2;
/// With more pieces, only the last packing of the uncut roll is chopped, and not each better one.
const MAX_PIECES_TO_CHOP_OFTEN: usize = 20_000;
/// That search gets one such part of the budget that is left.
const PATTERN_PARTS: u32 = 2;

pub(super) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> Outcome {
    let Material::CutRoll(sheets) = instance.material else { unreachable!("the scope has no other material") };
    let catalogue = &Catalogue::new(instance);
    let mut search = CutRollSearch::new(catalogue, sheets, &start, bound, limits.seed);
    drop(start);

    let uncut = &instance.uncut();
    let roll_bound = bounds::first(uncut);
    let sheet_bounds = bounds::for_sheets(instance, &catalogue.types);
    search.min_sheets = sheet_bounds.as_ref().map_or(0, |bounds| bounds.min_sheets(roll_bound));
    let first = bottom_left_pass(uncut, &Partition::new(uncut.width(), &uncut.sizes()).sequence());
    // If the uncut roll fits one sheet, that is the whole problem.
    let roll_parts = if first.cost.value <= sheets.capacity {
        1
    } else if roll_bound.value < sheets.capacity {
        SHORT_ROLL_PARTS
    } else {
        ROLL_PARTS
    };

    let mut statistics = Statistics::default();
    let mut chop = |search: &mut CutRollSearch, packing: &Packing, roll_bound: Bound| {
        let chopped = cutting::chop(catalogue.placed(packing), sheets);
        let bound = sheet_bounds.as_ref().map_or(Bound::ZERO, |bounds| bounds.total_length(roll_bound));
        statistics.add(&apply(search, "chop", 0, listener, |search| search.offer(chopped, bound)));
    };
    chop(&mut search, &first, roll_bound);
    let roll_limits = Limits { to_beat: i128::MAX, ..limits.part(roll_parts) };
    if !search.is_settled() && first.cost.value > roll_bound.value && !roll_limits.is_spent() {
        let roll = roll::improve(uncut, first, roll_bound, roll_limits, &mut |news| {
            if catalogue.piece_count() <= MAX_PIECES_TO_CHOP_OFTEN {
                chop(&mut search, &(news.solution)(), news.bound);
            }
        });
        chop(&mut search, &roll.solution, roll.bound);
        statistics.merge(&roll.statistics, 1.0);
    }
    if roll_parts > 1 {
        let mut rest = limits.less(roll_limits.work.unwrap_or(0));
        if let Some(lengths) = pattern_lengths(catalogue, sheets).filter(|_| !search.is_settled()) {
            let by_length = ByLength { catalogue, lengths, overhead: sheets.overhead, guillotine: None };
            let on_stock = by_length.search(rest.part(PATTERN_PARTS), |found, _| {
                let Some(found) = found.map(|found| tidy(found, sheets)) else { return };
                statistics.add(&apply(&mut search, "patterns", 0, listener, |search| search.offer(found, Bound::ZERO)));
            });
            statistics.merge(&on_stock, 0.0);
            rest = rest.less(on_stock.work());
        }
        statistics.merge(&schedule(&mut search, rest, listener), 1.0);
    }
    Outcome { solution: search.solution(), bound: search.bound(), statistics }
}
