//! The cheapest set of sheets that can hold the total of each of some valuations, by branch and bound.

use num_rational::Ratio;

use super::valuation::{Valuation, share_of};
use crate::model::BoundSource;
use crate::problem::{StockBound, StockInstance, Supply};
use crate::runtime::Meter;

/// The most supplies that the search looks at before it gives up and proves only the fractional cover.
const MAX_STEPS: usize = 400_000;
const STEP_WORK: u64 = 15;
/// The most supplies for which branch and bound is tried; with more, only the fractional cover is worked out.
const MAX_SUPPLIES: usize = 200;

/// What the valuations prove together.
pub(super) fn bound_of(
    instance: &StockInstance,
    valuations: &[Valuation],
    source: BoundSource,
    meter: &mut Meter,
) -> StockBound {
    meter.charge(STEP_WORK * (valuations.len() * instance.types.len() * instance.sheet_types.len()) as u64);
    let shortfall = valuations.iter().filter_map(|valuation| valuation.shortfall(instance)).max();
    let cost = if shortfall.is_some() { 0 } else { cheapest_cover(instance, valuations, 0.0, meter).0 };
    StockBound { is_short: shortfall.is_some(), missing_value: shortfall.unwrap_or(0), cost, source }
}

/// A cost that no plan with every piece is below, and the sheets of each supply in the cheapest cover that was found. The
/// whole stock can hold each total. With a `slack`, each total grows by that share of the largest sheet, and the cost is
/// no bound.
pub(super) fn cheapest_cover(
    instance: &StockInstance,
    valuations: &[Valuation],
    slack: f64,
    meter: &mut Meter,
) -> (i128, Option<Vec<u32>>) {
    let supplies = &instance.supplies;
    let by_rate = |valuation: &Valuation| {
        let mut order: Vec<usize> = (0..supplies.len()).filter(|&index| valuation.capacities[index] > 0).collect();
        order.sort_by_key(|&index| Ratio::new_raw(supplies[index].price, valuation.capacities[index]));
        order
    };
    let mut search = Cover {
        supplies,
        valuations,
        orders: valuations.iter().map(by_rate).collect(),
        best: i128::MAX,
        counts: vec![0; supplies.len()],
        best_counts: None,
        steps: 0,
    };
    let spare =
        |valuation: &Valuation| (slack * valuation.capacities.iter().copied().max().unwrap_or(0) as f64) as i128;
    let needs: Vec<i128> = valuations.iter().map(|valuation| valuation.total + spare(valuation)).collect();
    let fractional = search.fractional(0, &needs);
    if supplies.len() <= MAX_SUPPLIES {
        search.branch(0, 0, &needs, fractional);
    }
    meter.charge(STEP_WORK * search.steps as u64);
    (if search.steps > MAX_STEPS || search.best == i128::MAX { fractional } else { search.best }, search.best_counts)
}

struct Cover<'a> {
    supplies: &'a [Supply],
    valuations: &'a [Valuation],
    /// For each valuation, the supplies that hold any of it, the cheapest for their capacity first.
    orders: Vec<Vec<usize>>,
    best: i128,
    /// The sheets of each supply on the way to the current branch, and in the best cover.
    counts: Vec<u32>,
    best_counts: Option<Vec<u32>>,
    steps: usize,
}

impl Cover<'_> {
    /// The least that covering the needs with the supplies from `first` on costs, if parts of sheets can be had.
    fn fractional(&mut self, first: usize, needs: &[i128]) -> i128 {
        self.steps += needs.len() * self.supplies.len();
        let cover = |((valuation, order), &need): ((&Valuation, &Vec<usize>), &i128)| {
            let mut need = need;
            let mut cost = 0;
            for &index in order.iter().filter(|&&index| index >= first) {
                let Supply { price, quantity, .. } = self.supplies[index];
                let capacity = valuation.capacities[index];
                if need <= capacity * i128::from(quantity) {
                    return cost + share_of(price, need, capacity);
                }
                need -= capacity * i128::from(quantity);
                cost += price * i128::from(quantity);
            }
            if need > 0 { i128::MAX } else { cost }
        };
        self.valuations.iter().zip(&self.orders).zip(needs).map(cover).max().unwrap_or(0)
    }

    /// Tries each number of sheets of one supply. Nothing costs less than `floor`.
    fn branch(&mut self, index: usize, cost: i128, needs: &[i128], floor: i128) {
        if needs.iter().all(|&need| need == 0) {
            if cost < self.best {
                self.counts[index..].fill(0);
                (self.best, self.best_counts) = (cost, Some(self.counts.clone()));
            }
            return;
        }
        if cost.saturating_add(self.fractional(index, needs)) >= self.best {
            return;
        }
        let Supply { price, quantity, .. } = self.supplies[index];
        let valuations = self.valuations;
        let capacities = || valuations.iter().map(|valuation| valuation.capacities[index]).zip(needs);
        let enough =
            capacities().filter(|(capacity, _)| *capacity > 0).map(|(capacity, need)| (need + capacity - 1) / capacity);
        let most = enough.max().unwrap_or(0).min(quantity.into());
        // Free sheets are all taken, and nothing comes after the last supply.
        let least = if price == 0 || index + 1 == self.supplies.len() { most } else { 0 };
        for count in (least..=most).rev() {
            let left: Vec<i128> = capacities().map(|(capacity, need)| (need - capacity * count).max(0)).collect();
            self.counts[index] = count as u32;
            self.branch(index + 1, cost + price * count, &left, floor);
            if self.steps > MAX_STEPS || self.best <= floor {
                return;
            }
        }
    }
}
