//! Whether a cut roll is worth searching as stock, and with which lengths.

use super::parameters::PARAMETERS;
use crate::problem::{Catalogue, Sheets};

fn are_worth_a_search(catalogue: &Catalogue, sheets: Sheets) -> bool {
    catalogue.types.len() <= PARAMETERS.max_pattern_types
        && catalogue.piece_count() >= PARAMETERS.min_pattern_copies * catalogue.types.len()
        && catalogue.area() / sheets.size().area() >= PARAMETERS.min_pattern_sheets
}

/// `None` if the job has too few copies or sheets, or too many item types.
pub(in crate::solvers) fn pattern_lengths(catalogue: &Catalogue, sheets: Sheets) -> Option<Vec<i64>> {
    are_worth_a_search(catalogue, sheets).then_some(())?;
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
    Some(lengths)
}
