//! The most valuable row of pieces, in exact arithmetic, by lists of undominated rows (Nemhauser and Ullmann 1969).

use crate::problem::bundles;
use crate::runtime::Meter;

/// Beyond this many undominated partial rows, widths are made coarser.
const MAX_ROWS: usize = 6000;
/// The work of adding a bundle of pieces, and what each row adds to that.
const MERGE_WORK: u64 = 30;
const ROW_WORK: u64 = 8;

/// Pieces of one width and value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub width: i64,
    pub count: u32,
    /// Whether this is the other way round of the single piece in the class before.
    pub excludes_previous: bool,
}

#[derive(Clone, Copy)]
struct Partial {
    width: i64,
    value: i64,
    /// The row's last entry in the list of choices.
    choice: u32,
}

pub(super) struct Knapsack {
    pub classes: Vec<Class>,
    capacity: i64,
    /// Widths are rounded down to multiples of this. That admits more rows, so the maximum stays an upper bound.
    grain: i64,
}

impl Knapsack {
    pub fn new(classes: Vec<Class>, capacity: i64) -> Self {
        Self { classes, capacity, grain: 1 }
    }

    /// No row is worth more than the returned value. The row has that value, as a count for each class.
    pub fn best_row(&mut self, values: &[i64], meter: &mut Meter) -> (i64, Vec<u32>) {
        loop {
            if let Some(found) = self.try_best_row(values, meter) {
                return found;
            }
            self.grain = (2 * self.grain).max(self.capacity / MAX_ROWS as i64 + 1);
        }
    }

    fn try_best_row(&self, values: &[i64], meter: &mut Meter) -> Option<(i64, Vec<u32>)> {
        let capacity = self.capacity / self.grain;
        let mut rows = vec![Partial { width: 0, value: 0, choice: u32::MAX }];
        let mut before = Vec::new();
        let mut merged = Vec::new();
        // The choice before, the class, and the number of copies.
        let mut choices: Vec<(u32, u32, u32)> = Vec::new();
        for (index, (class, &value)) in self.classes.iter().zip(values).enumerate() {
            for copies in bundles(class.count.min((self.capacity / class.width).try_into().unwrap_or(u32::MAX))) {
                if !class.excludes_previous {
                    before.clone_from(&rows);
                }
                if value == 0 {
                    break;
                }
                let width = class.width * i64::from(copies) / self.grain;
                let value = value * i64::from(copies);
                let mut old = rows.iter().copied().peekable();
                merged.clear();
                for base in before.iter().take_while(|base| base.width + width <= capacity) {
                    let new =
                        Partial { width: base.width + width, value: base.value + value, choice: choices.len() as u32 };
                    while let Some(row) = old.next_if(|row| (row.width, -row.value) <= (new.width, -new.value)) {
                        keep_if_better(&mut merged, row);
                    }
                    if keep_if_better(&mut merged, new) {
                        choices.push((base.choice, index as u32, copies));
                    }
                }
                old.for_each(|row| _ = keep_if_better(&mut merged, row));
                std::mem::swap(&mut rows, &mut merged);
                meter.charge(MERGE_WORK + ROW_WORK * rows.len() as u64);
                if rows.len() > MAX_ROWS + 1 {
                    return None;
                }
            }
        }
        let best = rows.last()?;
        let mut counts = vec![0; self.classes.len()];
        for &(_, class, copies) in
            std::iter::successors(choices.get(best.choice as usize), |choice| choices.get(choice.0 as usize))
        {
            counts[class as usize] += copies;
        }
        Some((best.value, counts))
    }
}

fn keep_if_better(rows: &mut Vec<Partial>, row: Partial) -> bool {
    let is_better = rows.last().is_none_or(|last| row.value > last.value);
    if is_better {
        rows.push(row);
    }
    is_better
}
