//! The bound on bars, where a table gives exactly what a bar holds of any valuation.
//!
//! With several lengths of bars, the cheapest cover of one valuation is seldom a plan. Each further valuation is chosen
//! to rule out the cover before it, as in the decomposition of Benders (1962).

use super::cover::{bound_of, cheapest_cover};
use super::patterns::in_whole_numbers;
use super::staged::Knapsack;
use super::valuation::Valuation;
use crate::model::BoundSource;
use crate::problem::{StockBound, StockInstance};
use crate::runtime::Meter;

/// The most cells of the table along the longest bar.
const MAX_CELLS: i64 = 70_000;

/// The valuations that are known of an instance of [plain bars](StockInstance::is_of_plain_bars).
#[derive(Clone)]
pub(crate) struct BarCovers(Vec<Valuation>);

impl BarCovers {
    pub(in crate::bounds) fn new(instance: &StockInstance) -> Self {
        Self(vec![Valuation::by_area(instance)])
    }

    /// Adds any values of the item types as a valuation. `None` if the search is stopped.
    pub fn add(&mut self, instance: &StockInstance, suggested: &[f64], meter: &mut Meter) -> Option<()> {
        let values = Vec::from_iter(suggested.iter().copied().map(in_whole_numbers(suggested)));
        let length_of = |sheet_type: usize| instance.sheet_types[sheet_type].size.height;
        let longest = (0..instance.sheet_types.len()).map(length_of).max()?;
        let mut table = Knapsack::in_steps(longest, instance.bar_step(MAX_CELLS));
        for (each, &value) in instance.types.iter().zip(&values).filter(|(_, value)| **value > 0) {
            table.add(each.size.height, value, each.count.into(), meter)?;
        }
        self.0.push(Valuation::new(instance, values, |sheet_type| table.best_within(length_of(sheet_type))));
        Some(())
    }

    pub fn bound(&self, instance: &StockInstance, meter: &mut Meter) -> StockBound {
        bound_of(instance, &self.0, BoundSource::Patterns, meter)
    }

    /// For each supply, its bars in the cheapest set that no valuation rules out, with a `slack` as a share of a bar.
    /// All remnants are in it.
    pub fn cheapest(&self, instance: &StockInstance, slack: f64, meter: &mut Meter) -> Option<Vec<u32>> {
        let counts = cheapest_cover(instance, &self.0, slack, meter).1?;
        Some(
            counts
                .into_iter()
                .zip(&instance.supplies)
                .map(|(count, supply)| if supply.price == 0 { supply.quantity } else { count })
                .collect(),
        )
    }

    /// Whether each valuation leaves room for all pieces on these bars.
    pub fn allows(&self, cover: &[u32]) -> bool {
        let held = |valuation: &Valuation| {
            valuation.capacities.iter().zip(cover).map(|(own, &count)| own * i128::from(count)).sum::<i128>()
        };
        self.0.iter().all(|valuation| held(valuation) >= valuation.total)
    }
}
