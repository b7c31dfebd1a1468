//! Finds the few large pieces of a job that has many small ones. They are searched alone, and the rest is added
//! greedily.

use super::parameters::PARAMETERS;
use crate::problem::{Catalogue, ItemType};

/// The catalogue cut down to its largest pieces, for each place at which the sizes take a step or most of the area is
/// in.
pub(super) fn large_parts(catalogue: &Catalogue) -> Vec<Catalogue> {
    if catalogue.types.len() > PARAMETERS.max_types_for_large {
        return Vec::new();
    }
    let mut by_area: Vec<usize> = (0..catalogue.types.len()).collect();
    by_area.sort_by_key(|&index| -catalogue.types[index].size.area());
    let mut large: Vec<ItemType> =
        catalogue.types.iter().map(|&item_type| ItemType { count: 0, ..item_type }).collect();
    let mut parts = Vec::new();
    let mut count = 0;
    let mut area = 0;
    let mut count_of_last_part = 0;
    for (&index, &next) in by_area.iter().zip(by_area.iter().skip(1)) {
        large[index] = catalogue.types[index];
        count += large[index].count;
        area += large[index].area();
        if count > PARAMETERS.max_large_pieces || PARAMETERS.pieces_per_large * count as usize > catalogue.piece_count()
        {
            break;
        }
        let is_step = reaches(large[index].size.area(), PARAMETERS.large_step_percent, large[next].size.area())
            && reaches(area, PARAMETERS.large_min_area_percent, catalogue.area());
        let is_ample =
            reaches(area, PARAMETERS.large_ample_area_percent, catalogue.area()) && count >= 2 * count_of_last_part;
        if (is_step || is_ample) && count >= PARAMETERS.min_large_pieces {
            parts.push(catalogue.with_types(large.clone()));
            count_of_last_part = count;
        }
    }
    parts
}

/// Whether an area is at least so many percent of another. A hundred times an area could overflow.
fn reaches(area: i128, percent: i128, of: i128) -> bool {
    area >= of / 100 * percent + (of % 100 * percent + 99) / 100
}
