//! A roll searched as stock: sheets or rows of many lengths, each priced by its length.

use super::filling::MAX_SHORTENING;
use super::instance::{SheetInstance, anywhere};
use super::relay::{MAX_PIECES_TO_RELAY_OFTEN, Relay};
use crate::model::{Direction, Guillotine, MAX_STEPS_ON_STOCK};
use crate::placement::sheet_by_sheet::fill_sheet_by_sheet;
use crate::problem::{Bound, Catalogue, Placed, Plan, Sheets, Size, StockBound, StockInstance};
use crate::solvers::stock;

/// The most item types for which a roll is searched as stock.
const MAX_TYPES: usize = 600;
/// The fewest copies of an item type, on average, for which a cut roll is searched as stock.
const MIN_COPIES: usize = 3;
/// The least area of the pieces, in sheets, for which a cut roll is searched as stock.
const MIN_SHEETS: i128 = 8;
/// The number of sheet lengths in the stock for a cut roll, besides the heights of some tall pieces.
const SHEET_LENGTHS: u32 = 32;
/// The least area, in rows of the tallest piece, for which an uncut roll is searched as stock, except in two stages.
const MIN_ROWS: i128 = 5;
/// The most heights of pieces that become heights of rows, except in two stages.
const MAX_ROW_HEIGHTS: usize = 48;
/// The most heights of rows in two stages, where having all the pieces' heights gives a bound.
const MAX_EXACT_HEIGHTS: usize = 200;
/// The number of row heights above the tallest piece, up to twice its height, with more than two stages.
const TALLER_ROWS: i64 = 8;

/// The stock that stands for a roll.
struct Lengths {
    /// The greatest holds every piece.
    lengths: Vec<i64>,
    /// The rules within a sheet or row.
    guillotine: Option<Guillotine>,
    /// Whether every layout of the job is made of these, so that their bound holds.
    are_all: bool,
}

pub(super) fn search(relay: &mut Relay, share: f64) {
    let roll = relay.search.roll;
    let catalogue = roll.catalogue;
    let stock = if let Some(sheets) = roll.sheets { of_sheets(roll, sheets) } else { of_rows(roll) };
    let Some(Lengths { mut lengths, guillotine, are_all }) = stock.filter(|_| catalogue.types.len() <= MAX_TYPES)
    else {
        return;
    };
    lengths.sort_unstable_by_key(|&length| -length);
    lengths.dedup();
    let limits = relay.budget(share);
    if limits.is_spent() || catalogue.width.max(lengths[0]) > MAX_STEPS_ON_STOCK {
        return;
    }
    let overhead = roll.sheets.map_or(0, |sheets| sheets.overhead);
    let priced = lengths.iter().map(|&length| (Size::new(catalogue.width, length), (length + overhead).into()));
    let instance = StockInstance::unlimited(catalogue.types.clone(), &priced.collect::<Vec<_>>(), guillotine);
    let mut offer = |plan: Option<&Plan>, bound: StockBound| {
        let stretches = plan.map(|plan| roll.arranged(anywhere(plan.sheets().map(<[Placed]>::to_vec).collect())));
        let bound = if are_all { Bound { value: bound.cost as i64, source: bound.source } } else { Bound::ZERO };
        relay.offer("patterns", stretches, bound);
    };
    let start = fill_sheet_by_sheet(&instance, instance.counts(), instance.quantities());
    let mut least = start.score(&instance);
    let outcome = stock::improve_by_program(&instance, start, limits, &mut |news| {
        let is_better = news.cost < std::mem::replace(&mut least, news.cost);
        let plans = (is_better && catalogue.piece_count() <= MAX_PIECES_TO_RELAY_OFTEN).then(news.solution);
        offer(plans.as_ref().and_then(|plans| plans.first()), news.bound);
    });
    offer(outcome.solution.first(), outcome.bound);
    relay.statistics.merge(&outcome.statistics, 0.0);
}

fn heights(catalogue: &Catalogue) -> impl Iterator<Item = i64> {
    catalogue.types.iter().flat_map(|item_type| item_type.shapes()).map(|size| size.height)
}

/// `None` if the job has too few copies or sheets.
fn of_sheets(roll: &SheetInstance, sheets: Sheets) -> Option<Lengths> {
    let catalogue = roll.catalogue;
    let has_copies = catalogue.piece_count() >= MIN_COPIES * catalogue.types.len();
    (has_copies && catalogue.area() / sheets.size().area() >= MIN_SHEETS).then_some(())?;
    let shortening =
        |step: u32| (sheets.capacity as f64 * MAX_SHORTENING * f64::from(step) / f64::from(SHEET_LENGTHS)) as i64;
    let mut lengths: Vec<i64> = (0..SHEET_LENGTHS).map(|step| sheets.capacity - shortening(step)).collect();
    // A single row is as long as its tallest piece.
    let stride = catalogue.types.len().div_ceil(SHEET_LENGTHS as usize);
    lengths.extend(heights(catalogue).step_by(stride).filter(|&height| 2 * height > sheets.capacity));
    Some(Lengths { lengths, guillotine: roll.guillotine, are_all: false })
}

/// `None` if the job has too few rows, or its rules make none.
fn of_rows(roll: &SheetInstance) -> Option<Lengths> {
    let catalogue = roll.catalogue;
    let Guillotine { stages, first_cut } = roll.pieces.guillotine?;
    let mut heights: Vec<i64> = heights(catalogue).collect();
    heights.sort_unstable_by_key(|&height| -height);
    heights.dedup();
    let has_two_stages = stages == Some(2);
    let has_rows = stages.is_none_or(|stages| stages > 1 && first_cut != Some(Direction::Along));
    let rows = catalogue.area() / Size::new(catalogue.width, heights[0]).area();
    (has_rows && (rows >= MIN_ROWS || has_two_stages)).then_some(())?;
    // In two stages a row is as high as one of its pieces.
    let stride = heights.len().div_ceil(if has_two_stages { MAX_EXACT_HEIGHTS } else { MAX_ROW_HEIGHTS });
    let mut lengths: Vec<i64> = heights.iter().copied().step_by(stride).collect();
    if !has_two_stages {
        lengths.extend((1..=TALLER_ROWS).map(|step| heights[0] + heights[0] / TALLER_ROWS * step));
    }
    let in_row = Guillotine { stages: stages.map(|stages| stages - 1), first_cut: stages.map(|_| Direction::Along) };
    let in_rows_alone = Guillotine { stages: Some(2), first_cut: Some(Direction::Across) };
    Some(Lengths { lengths, guillotine: Some(in_row), are_all: stride == 1 && roll.guillotine == Some(in_rows_alone) })
}
