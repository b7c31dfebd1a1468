//! For many copies, a cut roll is searched as stock: sheets of many lengths, each priced by its length.

use super::cutting::tidy;
use super::parameters::PARAMETERS;
use super::sheet::Sheet;
use crate::placement::rows::fill_in_rows;
use crate::problem::{Catalogue, Plan, Sheets, Size, StockInstance};
use crate::runtime::{Limits, Statistics};
use crate::solvers::stock;

pub(super) fn are_worth_a_search(catalogue: &Catalogue, sheets: Sheets) -> bool {
    catalogue.types.len() <= PARAMETERS.max_pattern_types
        && catalogue.piece_count() >= PARAMETERS.min_pattern_copies * catalogue.types.len()
        && catalogue.area() / sheets.size().area() >= PARAMETERS.min_pattern_sheets
        && sheets.width.max(sheets.capacity) <= crate::model::MAX_STEPS_ON_STOCK
}

/// Gives `on_sheets` the last plan, and the better ones before it unless there are very many pieces.
pub(super) fn search(
    catalogue: &Catalogue,
    sheets: Sheets,
    limits: Limits,
    mut on_sheets: impl FnMut(Vec<Sheet>),
) -> Statistics {
    let shortening = |step: u32| {
        (sheets.capacity as f64 * PARAMETERS.max_shortening * f64::from(step) / f64::from(PARAMETERS.pattern_lengths))
            as i64
    };
    let mut lengths: Vec<i64> =
        (0..PARAMETERS.pattern_lengths).map(|step| sheets.capacity - shortening(step)).collect();
    // A single row is as long as its tallest piece.
    let heights = catalogue.types.iter().flat_map(|item_type| item_type.shapes()).map(|size| size.height);
    let stride = catalogue.types.len().div_ceil(PARAMETERS.pattern_lengths as usize);
    lengths.extend(heights.step_by(stride).filter(|&height| 2 * height > sheets.capacity));
    lengths.sort_unstable_by_key(|&length| -length);
    lengths.dedup();
    let priced: Vec<(Size, i128)> = lengths
        .into_iter()
        .map(|length| (Size::new(sheets.width, length), (length + sheets.overhead).into()))
        .collect();
    let instance = StockInstance::unlimited(catalogue.types.clone(), &priced);

    let mut offer = |plan: &Plan| {
        let copies =
            plan.runs.iter().flat_map(|(pattern, count)| std::iter::repeat_n(pattern.pieces.to_vec(), *count as usize));
        on_sheets(tidy(copies.collect(), sheets));
    };
    let start = fill_in_rows(&instance, instance.counts(), instance.quantities());
    let mut least = start.score(&instance);
    let outcome = stock::improve(std::slice::from_ref(&instance), vec![start], limits, &mut |news| {
        if news.cost < least && catalogue.piece_count() <= PARAMETERS.max_pieces_to_chop_often {
            least = news.cost;
            offer(&(news.solution)()[0]);
        }
    });
    offer(&outcome.solution[0]);
    outcome.statistics
}
