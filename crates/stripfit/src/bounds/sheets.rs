//! From a bound for the uncut roll to one for the total length of sheets.
//!
//! The sheets of any packing, laid end to end without their overheads, are a packing of the uncut roll.

use super::dual_feasible;
use super::scale::Scale;
use crate::problem::{Bound, Feature, Instance, ItemType, Scope, Sheets, Size, divide_up};

pub(super) const SCOPE: Scope = Scope(&[Feature::CutRoll, Feature::Rotation, Feature::Guillotine]);

/// The most item types for which sheets are counted by area; with more, the count rests on the bound for the roll.
const MAX_TYPES: usize = 1000;
/// The most dual feasible functions along each side of a sheet, of which every pair is tried.
const MAX_SCALES: usize = 32;

pub(crate) struct SheetBounds {
    sheets: Sheets,
    /// For each count, the least that the heights of so many pieces add up to.
    lowest_sums: Vec<i64>,
    /// No packing has fewer sheets.
    min_sheets: i64,
}

impl SheetBounds {
    /// Without item types, sheets are counted by the roll's bound alone.
    pub(super) fn new(instance: &Instance, sheets: Sheets, types: &[ItemType]) -> Self {
        let mut lowest_sums: Vec<i64> = instance.pieces.iter().map(|piece| piece.core().height).chain([0]).collect();
        lowest_sums.sort_unstable();
        for count in 1..lowest_sums.len() {
            lowest_sums[count] += lowest_sums[count - 1];
        }
        Self { sheets, lowest_sums, min_sheets: count_by_area(sheets.size(), types) }
    }

    /// `roll` holds for the uncut roll.
    pub fn min_sheets(&self, roll: Bound) -> usize {
        divide_up(roll.value.into(), self.sheets.capacity.into()).max(self.min_sheets) as usize
    }

    pub fn total_length(&self, roll: Bound) -> Bound {
        let count = self.min_sheets(roll);
        // Each sheet is at least as high as one of its pieces.
        let heights = roll.value.max(self.lowest_sums[count.min(self.lowest_sums.len() - 1)]);
        Bound { value: heights + count as i64 * self.sheets.overhead, ..roll }
    }
}

/// A least number of sheets, by dual feasible functions along both sides (Fekete and Schepers 2004).
fn count_by_area(sheet: Size, types: &[ItemType]) -> i64 {
    if types.is_empty() || types.len() > MAX_TYPES {
        return 0;
    }
    let scales = |side: i64, types: &[ItemType]| -> Vec<Scale> {
        dual_feasible::scales(side, types)
            .take(MAX_SCALES)
            .chain([Scale::by_width(types, side, |width| width)])
            .collect()
    };
    let turned: Vec<ItemType> =
        types.iter().map(|&item_type| ItemType { size: item_type.size.turned(), ..item_type }).collect();
    let across = scales(sheet.width, types);
    let along = scales(sheet.height, &turned);
    let count = |across: &Scale, along: &Scale| {
        let area =
            |index: usize, shape: usize| Size::new(across.values[index][shape], along.values[index][shape]).area();
        let areas = types.iter().enumerate().map(|(index, item_type)| {
            area(index, 0).min(area(index, usize::from(item_type.may_turn))).saturating_mul(item_type.count.into())
        });
        let sum = areas.fold(0, i128::saturating_add).min(i128::MAX / 2);
        divide_up(sum, Size::new(across.capacity, along.capacity).area().max(1))
    };
    across.iter().flat_map(|across| along.iter().map(move |along| count(across, along))).max().unwrap_or(0)
}
