//! Finds the few large pieces of a job that has many small ones. They are searched alone, and the rest is added
//! greedily.

use crate::problem::{Catalogue, ItemType};

/// The most pieces that count as large.
const MAX_LARGE_PIECES: u32 = 200;
/// The fewest large pieces that are searched alone.
const MIN_LARGE_PIECES: u32 = 4;
/// The fewest pieces that a job must have for each piece that counts as large.
const PIECES_PER_LARGE: usize = 3;
/// The most item types among which large pieces are looked for.
const MAX_TYPES_FOR_LARGE: usize = 20_000;
/// The percentage of the next piece's area that a piece must have for the large pieces to end at that step in size.
const LARGE_STEP_PERCENT: i128 = 150;
/// The percentage of the whole area that the large pieces must hold to end at a step in size.
const LARGE_MIN_AREA_PERCENT: i128 = 10;
/// The percentage of the whole area from which the large pieces may end without a step in size.
const LARGE_AMPLE_AREA_PERCENT: i128 = 80;

/// The catalogue cut down to its largest pieces, for each place at which the sizes take a step or most of the area is
/// in.
pub(super) fn large_parts(catalogue: &Catalogue) -> Vec<Catalogue> {
    if catalogue.types.len() > MAX_TYPES_FOR_LARGE {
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
        if count > MAX_LARGE_PIECES || PIECES_PER_LARGE * count as usize > catalogue.piece_count() {
            break;
        }
        let is_step = reaches(large[index].size.area(), LARGE_STEP_PERCENT, large[next].size.area())
            && reaches(area, LARGE_MIN_AREA_PERCENT, catalogue.area());
        let is_ample = reaches(area, LARGE_AMPLE_AREA_PERCENT, catalogue.area()) && count >= 2 * count_of_last_part;
        if (is_step || is_ample) && count >= MIN_LARGE_PIECES {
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
