//! Whether a cut roll is worth searching as stock, and with which lengths.

use super::filling::MAX_SHORTENING;
use crate::problem::{Catalogue, Sheets};

/// The job is also searched as stock if it has at most so many item types.
const MAX_PATTERN_TYPES: usize = 600;
/// And at least so many copies of each on average.
const MIN_PATTERN_COPIES: usize = 3;
/// And the area of so many sheets.
const MIN_PATTERN_SHEETS: i128 = 8;
/// Its stock has so many lengths, and those of some tall pieces.
const PATTERN_LENGTHS: u32 = 32;

fn are_worth_a_search(catalogue: &Catalogue, sheets: Sheets) -> bool {
    catalogue.types.len() <= MAX_PATTERN_TYPES
        && catalogue.piece_count() >= MIN_PATTERN_COPIES * catalogue.types.len()
        && catalogue.area() / sheets.size().area() >= MIN_PATTERN_SHEETS
}

/// `None` if the job has too few copies or sheets, or too many item types.
pub(in crate::solvers) fn pattern_lengths(catalogue: &Catalogue, sheets: Sheets) -> Option<Vec<i64>> {
    are_worth_a_search(catalogue, sheets).then_some(())?;
    let shortening =
        |step: u32| (sheets.capacity as f64 * MAX_SHORTENING * f64::from(step) / f64::from(PATTERN_LENGTHS)) as i64;
    let mut lengths: Vec<i64> = (0..PATTERN_LENGTHS).map(|step| sheets.capacity - shortening(step)).collect();
    // A single row is as long as its tallest piece.
    let heights = catalogue.types.iter().flat_map(|item_type| item_type.shapes()).map(|size| size.height);
    let stride = catalogue.types.len().div_ceil(PATTERN_LENGTHS as usize);
    lengths.extend(heights.step_by(stride).filter(|&height| 2 * height > sheets.capacity));
    Some(lengths)
}
