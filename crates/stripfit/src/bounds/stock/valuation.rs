//! Values for the pieces, with the most that one sheet can hold of them.

use num_rational::Ratio;

use crate::bounds::sums::SubsetSums;
use crate::problem::{Size, StockInstance};
use crate::runtime::Meter;

/// The most pairs of an item type and a sheet type for which a valuation checks which items fit which sheets.
const MAX_PAIRS: usize = 20_000_000;
/// The most item types for which sums of sides are worked out, since with more nearly every length is such a sum.
const MAX_TYPES_FOR_SUMS: usize = 200;
/// The most sheet types for which sums of sides are worked out, since with more that takes too long.
const MAX_SHEET_TYPES_FOR_SUMS: usize = 20;
/// The work for one pair of an item type and a sheet type.
const PAIR_WORK: u64 = 4;
/// The most valuations that count only the pieces too large for some sheet type.
const MAX_LARGE_VALUATIONS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Valuation {
    /// The value of one piece of each item type.
    values: Vec<i128>,
    /// The value of all pieces together.
    pub total: i128,
    /// For each supply, the most that the pieces on one sheet add up to.
    pub capacities: Vec<i128>,
}

impl Valuation {
    /// `capacity` is asked for each sheet type. It is lowered to what the pieces that fit there can add up to.
    pub fn new(instance: &StockInstance, values: Vec<i128>, capacity: impl Fn(usize) -> i128) -> Self {
        let worth = |index: usize| values[index] * i128::from(instance.types[index].count);
        let total = (0..values.len()).map(worth).sum();
        let mut capacities = vec![0; instance.supplies.len()];
        for (sheet_type, sheet) in instance.sheet_types.iter().enumerate() {
            let mut most = capacity(sheet_type).min(total);
            if instance.sheet_types.len() * values.len() <= MAX_PAIRS {
                let fitting = || (0..values.len()).filter(|&index| instance.takes(sheet_type, index));
                let step = fitting().try_fold(0, |step, index| {
                    Some(crate::model::common_step(values[index], step)).filter(|&step| step != 1)
                });
                most = most.min(fitting().map(worth).sum());
                most -= most % step.unwrap_or(1).max(1);
            }
            capacities[sheet.supply] = most.max(capacities[sheet.supply]);
        }
        Self { values, total, capacities }
    }

    pub fn by_area(instance: &StockInstance) -> Self {
        let areas = instance.types.iter().map(|item_type| item_type.size.area()).collect();
        Self::new(instance, areas, |sheet_type| {
            reachable_size(instance, sheet_type).area().min(instance.usable_area(sheet_type))
        })
    }

    /// For some of the sheet types, the area of the pieces that do not fit there.
    pub fn of_large_pieces(instance: &StockInstance, meter: &mut Meter) -> Vec<Self> {
        let sheet_types = instance.sheet_types.len();
        let pairs = sheet_types * instance.types.len();
        let mut valuations: Vec<Self> = Vec::new();
        for excluded in (0..sheet_types).step_by(sheet_types / MAX_LARGE_VALUATIONS + 1).filter(|_| pairs <= MAX_PAIRS)
        {
            let area =
                |index: usize| if instance.takes(excluded, index) { 0 } else { instance.types[index].size.area() };
            let areas: Vec<i128> = (0..instance.types.len()).map(area).collect();
            if areas.iter().any(|&area| area > 0) && valuations.iter().all(|known| known.values != areas) {
                meter.charge(PAIR_WORK * pairs as u64);
                valuations.push(Self::new(instance, areas, |sheet_type| instance.usable_area(sheet_type)));
            }
        }
        valuations
    }

    /// If the whole stock cannot hold the total: the least value of the pieces that are left out.
    pub fn shortfall(&self, instance: &StockInstance) -> Option<i128> {
        let supplies = instance.supplies.iter().zip(&self.capacities);
        let held = supplies.map(|(supply, capacity)| capacity.saturating_mul(supply.quantity.into()));
        let excess = Some(self.total - held.fold(0, i128::saturating_add)).filter(|&excess| excess > 0)?;
        // The pieces that free the most room for their value go first, and the last of them may go in part.
        let mut order: Vec<usize> = (0..self.values.len()).filter(|&index| self.values[index] > 0).collect();
        order.sort_by_key(|&index| Ratio::new_raw(instance.values[index], self.values[index]));
        let mut rest = excess;
        let mut missing = 0;
        for &index in &order {
            let whole = (rest / self.values[index]).min(instance.types[index].count.into());
            missing += whole * instance.values[index];
            rest -= whole * self.values[index];
            if whole < instance.types[index].count.into() {
                missing += share_of(instance.values[index], rest, self.values[index]);
                break;
            }
        }
        let least = order.iter().map(|&index| instance.values[index]).min().unwrap_or(0);
        Some(missing.max(least))
    }
}

/// A share of `amount` that is at most `amount` × `part` / `whole` rounded up, and exactly that unless the product
/// overflows.
pub(super) fn share_of(amount: i128, part: i128, whole: i128) -> i128 {
    match amount.checked_mul(part) {
        Some(product) => product / whole + i128::from(product % whole != 0),
        None => (amount / whole).saturating_mul(part).max((part / whole).saturating_mul(amount)),
    }
}

/// The size of a sheet type without the edges that no row and no column of pieces reaches.
fn reachable_size(instance: &StockInstance, sheet_type: usize) -> Size {
    let size = instance.sheet_types[sheet_type].size;
    if instance.types.len() > MAX_TYPES_FOR_SUMS || instance.sheet_types.len() > MAX_SHEET_TYPES_FOR_SUMS {
        return size;
    }
    let fitting = (0..instance.types.len()).filter(|&index| instance.takes(sheet_type, index));
    let types: Vec<_> = fitting.map(|index| instance.types[index]).collect();
    let reach = |side: fn(Size) -> i64| SubsetSums::new(&types, side, side(size)).round_down(side(size));
    Size::new(reach(|size| size.width), reach(|size| size.height))
}
