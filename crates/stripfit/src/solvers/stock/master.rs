//! The linear program of Gilmore and Gomory (1961): how often to cut each of the patterns that are known.
//!
//! It is solved by the revised simplex method with a dense inverse, since columns come one at a time and each pivot must be
//! counted as work. It only guides the search, so its rounding errors reach no layout and no bound.

use std::collections::HashSet;

use super::parameters::PARAMETERS;
use crate::problem::{Pattern, StockInstance};
use crate::runtime::{Meter, mix};

/// Costs are in prices of the dearest sheet. Leaving out the piece of most value costs this, and no piece less than the second.
const MISSING_COST: f64 = 1000.0;
const MIN_MISSING_COST: f64 = 2.0;
/// What every sheet costs besides its price, so that free sheets are not used for nothing.
const SHEET_COST: f64 = 1e-3;
/// A column enters if it gains more than this.
pub(super) const TOLERANCE: f64 = 1e-6;
const PIVOT_TOLERANCE: f64 = 1e-7;
/// The most that is added to a demand, so that the method does not go round in circles.
const PERTURBATION: f64 = 1e-6;
/// The inverse is worked out anew after so many pivots for each row.
const PIVOTS_PER_ROW: usize = 30;
/// The work of an entry of a column, and how many entries of the inverse take one unit.
const ENTRY_WORK: u64 = 1;
const INVERSE_ENTRIES_PER_WORK: u64 = 3;
const PATTERN_WORK: u64 = 100;

#[derive(Clone)]
struct Column {
    cost: f64,
    entries: Box<[(u32, f32)]>,
    /// `None` for a piece that is left out or cut in excess, and for a sheet that is not used.
    pattern: Option<Pattern>,
    hash: u64,
}

#[derive(Clone)]
pub(super) struct Master {
    pub demand: Vec<u32>,
    pub unused: Vec<u32>,
    /// The row of each item type that is wanted, and of each supply that may run out.
    type_rows: Vec<Option<u32>>,
    supply_rows: Vec<Option<u32>>,
    right_side: Vec<f64>,
    /// The first of them make the identity.
    columns: Vec<Column>,
    hashes: HashSet<u64>,
    dearest: f64,
    /// For each row: a column, how much of it is taken, and the dual price.
    basis: Vec<usize>,
    amounts: Vec<f64>,
    duals: Vec<f64>,
    /// Row by row.
    inverse: Vec<f64>,
    pivots: usize,
}

impl Master {
    pub fn new(instance: &StockInstance, demand: &[u32], unused: &[u32]) -> Self {
        let mut right_side = Vec::new();
        let mut columns = Vec::new();
        let unit = |row: usize, entry: f32, cost: f64| Column {
            cost,
            entries: [(row as u32, entry)].into(),
            pattern: None,
            hash: 0,
        };
        let mut add_row = |amount: u32, cost: f64| {
            let row = right_side.len();
            right_side.push(f64::from(amount) + PERTURBATION * (mix(row as u64 + 1) as f64 / u64::MAX as f64));
            columns.push(unit(row, 1.0, cost));
            row as u32
        };
        let most_value = instance.values.iter().copied().max().unwrap_or(0).max(1) as f64;
        let missing_cost = |value: i128| (MISSING_COST * value as f64 / most_value).max(MIN_MISSING_COST);
        let type_rows: Vec<Option<u32>> = demand
            .iter()
            .zip(&instance.values)
            .map(|(&count, &value)| (count > 0).then(|| add_row(count, missing_cost(value))))
            .collect();
        let pieces: u32 = demand.iter().sum();
        let supply_rows =
            unused.iter().map(|&count| (count > 0 && count < pieces).then(|| add_row(count, 0.0))).collect();
        columns.extend(type_rows.iter().flatten().map(|&row| unit(row as usize, -1.0, 0.0)));
        let mut master = Self {
            demand: demand.to_vec(),
            unused: unused.to_vec(),
            type_rows,
            supply_rows,
            right_side,
            columns,
            hashes: HashSet::new(),
            dearest: instance.supplies.iter().map(|supply| supply.price).max().unwrap_or(0).max(1) as f64,
            basis: Vec::new(),
            amounts: Vec::new(),
            duals: Vec::new(),
            inverse: Vec::new(),
            pivots: 0,
        };
        master.reset();
        master
    }

    /// To the basis that leaves out everything.
    fn reset(&mut self) {
        let rows = self.right_side.len();
        self.basis = (0..rows).collect();
        self.amounts.clone_from(&self.right_side);
        self.duals = self.columns[..rows].iter().map(|column| column.cost).collect();
        self.inverse = (0..rows * rows).map(|index| f64::from(u8::from(index % (rows + 1) == 0))).collect();
        self.pivots = 0;
    }

    /// Adds a pattern, without the pieces beyond the demand.
    pub fn add(&mut self, instance: &StockInstance, pattern: Pattern) {
        let supply = instance.sheet_types[pattern.sheet_type].supply;
        let pattern = pattern.trimmed(&self.demand);
        let hash = pattern.counts().fold(mix(supply as u64 + 1), |hash, (item_type, count)| {
            mix(hash ^ (item_type as u64) << 32 ^ u64::from(count))
        });
        if pattern.pieces.is_empty() || self.unused[supply] == 0 || !self.hashes.insert(hash) {
            return;
        }
        let pieces = pattern.counts().filter_map(|(item_type, count)| Some((self.type_rows[item_type]?, count as f32)));
        let entries = pieces.chain(self.supply_rows[supply].map(|row| (row, 1.0))).collect();
        self.columns.push(Column {
            cost: self.cost(instance, pattern.sheet_type),
            entries,
            pattern: Some(pattern),
            hash,
        });
    }

    fn cost(&self, instance: &StockInstance, sheet_type: usize) -> f64 {
        instance.price(sheet_type) as f64 / self.dearest + SHEET_COST
    }

    /// What one more piece would add to the cost.
    pub fn value(&self, item_type: usize) -> f64 {
        self.type_rows[item_type].map_or(0.0, |row| self.duals[row as usize])
    }

    /// The value that a new pattern must exceed.
    pub fn hurdle(&self, instance: &StockInstance, sheet_type: usize) -> f64 {
        let scarcity =
            self.supply_rows[instance.sheet_types[sheet_type].supply].map_or(0.0, |row| self.duals[row as usize]);
        self.cost(instance, sheet_type) - scarcity
    }

    /// The patterns of the solution, each with how often it is cut.
    pub fn chosen(&self) -> impl Iterator<Item = (&Pattern, f64)> {
        self.basis
            .iter()
            .zip(&self.amounts)
            .filter_map(|(&column, &amount)| Some((self.columns[column].pattern.as_ref()?, amount)))
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.columns.iter().filter_map(|column| column.pattern.as_ref())
    }

    pub fn sheets(&self) -> f64 {
        self.chosen().map(|(_, amount)| amount).sum()
    }

    /// About the work of a pivot.
    pub fn pivot_work(&self) -> u64 {
        self.inverse.len() as u64 / INVERSE_ENTRIES_PER_WORK + PATTERN_WORK
    }

    fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost
            - column.entries.iter().map(|&(row, entry)| self.duals[row as usize] * f64::from(entry)).sum::<f64>()
    }

    /// Pivots until no column gains, or the search is stopped. One pass over all columns picks a few to pivot among.
    pub fn solve(&mut self, meter: &mut Meter) {
        let rows = self.basis.len();
        for _ in 0..PARAMETERS.max_passes_per_row * rows {
            if self.pivots > PIVOTS_PER_ROW * rows {
                self.invert(meter);
            }
            let entries: usize = self.columns.iter().map(|column| column.entries.len() + 2).sum();
            let costs = self.columns.iter().map(|column| self.reduced_cost(column));
            let mut gaining: Vec<(f64, usize)> = costs.zip(0..).filter(|&(cost, _)| cost < -TOLERANCE).collect();
            if !meter.charge(ENTRY_WORK * entries as u64) || gaining.is_empty() {
                break;
            }
            gaining.sort_by(|first, second| first.0.total_cmp(&second.0));
            let mut least = 0.0;
            for (cost, column) in gaining.into_iter().take(PARAMETERS.pivots_per_pass) {
                least = cost.min(least);
                // A column that has lost most of its gain to the pivots before it waits for the next pass.
                if self.reduced_cost(&self.columns[column]) <= least * PARAMETERS.least_gain_share {
                    self.enter(column, meter);
                }
            }
        }
        self.forget_worst();
    }

    fn direction(&self, column: usize) -> Vec<f64> {
        let entries = &self.columns[column].entries;
        let product = |row: &[f64]| entries.iter().map(|&(index, entry)| row[index as usize] * f64::from(entry)).sum();
        self.inverse.chunks_exact(self.basis.len()).map(product).collect()
    }

    fn enter(&mut self, column: usize, meter: &mut Meter) {
        let direction = self.direction(column);
        let ratio = |&row: &usize| self.amounts[row].max(0.0) / direction[row];
        let limiting = (0..direction.len()).filter(|&row| direction[row] > PIVOT_TOLERANCE);
        if let Some(row) = limiting.min_by(|first, second| ratio(first).total_cmp(&ratio(second))) {
            self.pivot(column, row, &direction, meter);
        }
    }

    fn pivot(&mut self, column: usize, row: usize, direction: &[f64], meter: &mut Meter) {
        let rows = self.basis.len();
        let reduced_cost = self.reduced_cost(&self.columns[column]);
        let scaled: Vec<f64> = self.inverse[row * rows..][..rows].iter().map(|entry| entry / direction[row]).collect();
        let amount = self.amounts[row] / direction[row];
        let mut changed_rows = 0;
        for ((inverse, own), &factor) in self.inverse.chunks_exact_mut(rows).zip(&mut self.amounts).zip(direction) {
            if factor.abs() > f64::EPSILON {
                inverse.iter_mut().zip(&scaled).for_each(|(entry, scaled)| *entry -= factor * scaled);
                *own -= factor * amount;
                changed_rows += 1;
            }
        }
        self.inverse[row * rows..][..rows].copy_from_slice(&scaled);
        self.amounts[row] = amount;
        self.duals.iter_mut().zip(&scaled).for_each(|(dual, scaled)| *dual += reduced_cost * scaled);
        self.basis[row] = column;
        self.pivots += 1;
        let entries = rows * (self.columns[column].entries.len() + 4);
        meter.charge(
            PATTERN_WORK + ENTRY_WORK * entries as u64 + (changed_rows * rows) as u64 / INVERSE_ENTRIES_PER_WORK,
        );
    }

    /// Works out the inverse of the basis anew, to be rid of rounding errors. If those have spoilt it, starts again.
    fn invert(&mut self, meter: &mut Meter) {
        let rows = self.basis.len();
        let basis = std::mem::take(&mut self.basis);
        self.reset();
        let mut is_free = vec![true; rows];
        basis.iter().filter(|&&column| column < rows).for_each(|&column| is_free[column] = false);
        for &column in basis.iter().filter(|&&column| column >= rows) {
            let direction = self.direction(column);
            let free = (0..rows).filter(|&row| is_free[row] && direction[row].abs() > PIVOT_TOLERANCE);
            if let Some(row) = free.max_by(|&first, &second| direction[first].abs().total_cmp(&direction[second].abs()))
            {
                is_free[row] = false;
                self.pivot(column, row, &direction, meter);
            }
        }
        if self.amounts.iter().any(|&amount| !amount.is_finite() || amount < -PERTURBATION.sqrt()) {
            self.reset();
        }
        self.pivots = 0;
    }

    /// Halves the number of patterns once it is too large, keeping those that come nearest to gaining.
    fn forget_worst(&mut self) {
        let most = PARAMETERS.patterns_per_row * self.basis.len() + PARAMETERS.spare_patterns;
        if self.hashes.len() <= most {
            return;
        }
        let costs: Vec<f64> = self.columns.iter().map(|column| self.reduced_cost(column)).collect();
        let mut order: Vec<usize> = (0..costs.len()).filter(|&column| self.columns[column].pattern.is_some()).collect();
        order.sort_by(|&first, &second| costs[first].total_cmp(&costs[second]));
        let mut is_kept = vec![true; costs.len()];
        order[most / 2..].iter().for_each(|&column| is_kept[column] = false);
        self.basis.iter().for_each(|&column| is_kept[column] = true);
        let mut new_indices = Vec::with_capacity(costs.len());
        for (column, is_kept) in std::mem::take(&mut self.columns).into_iter().zip(is_kept) {
            new_indices.push(self.columns.len());
            if is_kept {
                self.columns.push(column);
            } else {
                self.hashes.remove(&column.hash);
            }
        }
        self.basis.iter_mut().for_each(|column| *column = new_indices[*column]);
    }
}
