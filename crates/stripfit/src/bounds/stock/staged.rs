//! The most that a sheet holds in one or two stages: a knapsack of rows, each a knapsack of pieces (Gilmore and Gomory
//! 1965).
//!
//! Each row may use all copies, so the result may be too high, and is never too low.

use crate::model::{Direction, Guillotine};
use crate::problem::{Size, StockInstance, bundles};
use crate::runtime::Meter;

/// The most cells along a side of a sheet; a longer side gets coarser steps, with the pieces rounded down.
const MAX_CELLS: i64 = 20_000;
const CELL_WORK: u64 = 2;

/// `None` with more stages, or if the search is stopped.
pub(super) fn capacity(
    instance: &StockInstance,
    sheet_type: usize,
    values: &[i128],
    meter: &mut Meter,
) -> Option<i128> {
    let guillotine: Guillotine = instance.plain_guillotine().filter(|guillotine| guillotine.max_stages() <= 2)?;
    let mut most = 0;
    for first in guillotine.first_cuts() {
        // The strips of a single stage are one row, seen from the side.
        let is_single = guillotine.max_stages() == 1;
        let view = |size: Size| if (first == Direction::Across) == is_single { size.turned() } else { size };
        let sheet = view(instance.sheet_types[sheet_type].size);
        let suitable = (0..values.len()).filter(|&index| values[index] > 0 && instance.suits(sheet_type, index));
        let shapes = suitable
            .flat_map(|index| instance.type_on(sheet_type, index).shapes().map(move |size| (view(size), index)));
        let mut shapes: Vec<(Size, usize)> = shapes.filter(|(size, _)| size.fits(sheet)).collect();
        shapes.sort_by_key(|(size, _)| size.height);
        let mut row = Knapsack::new(sheet.width);
        let mut rows = Knapsack::new(if is_single { 0 } else { sheet.height });
        for same_height in shapes.chunk_by(|lower, higher| lower.0.height == higher.0.height) {
            for &(size, index) in same_height {
                row.add(size.width, values[index], i64::from(instance.types[index].count), meter)?;
            }
            rows.add(same_height[0].0.height, row.best(), i64::from(u32::MAX), meter)?;
        }
        most = most.max(if is_single { row.best() } else { rows.best() });
    }
    Some(most)
}

pub(super) struct Knapsack {
    capacity: i64,
    step: i64,
    /// For each number of steps, the most value in that length.
    best: Vec<i128>,
}

impl Knapsack {
    fn new(capacity: i64) -> Self {
        Self::in_steps(capacity, capacity / MAX_CELLS + 1)
    }

    /// Lengths are rounded down to whole steps.
    pub fn in_steps(capacity: i64, step: i64) -> Self {
        Self { capacity, step, best: vec![0; (capacity / step) as usize + 1] }
    }

    pub fn add(&mut self, length: i64, value: i128, count: i64, meter: &mut Meter) -> Option<()> {
        for copies in bundles(count.min(self.capacity / length).min(i32::MAX.into()) as u32) {
            let cells = (length * i64::from(copies) / self.step) as usize;
            for cell in (cells..self.best.len()).rev() {
                self.best[cell] = self.best[cell].max(self.best[cell - cells] + value * i128::from(copies));
            }
            meter.charge(CELL_WORK * self.best.len() as u64).then_some(())?;
        }
        Some(())
    }

    fn best(&self) -> i128 {
        self.best_within(self.capacity)
    }

    pub fn best_within(&self, length: i64) -> i128 {
        self.best[(length / self.step) as usize]
    }
}
