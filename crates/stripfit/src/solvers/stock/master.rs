//! The linear program of Gilmore and Gomory (1961): how often to cut each of the patterns that are known.
//!
//! It is solved by the revised simplex method with a dense inverse, since columns come one at a time and each pivot
//! must be counted as work. It only guides the search, so its rounding errors reach no layout and no bound.

use std::collections::HashSet;

use crate::problem::{Pattern, SheetType, StockInstance};
use crate::runtime::{Meter, mix};

/// The cost of leaving out the piece of most value, in prices of the dearest sheet.
const MISSING_COST: f64 = 1000.0;
/// The least cost of leaving out a piece, in prices of the dearest sheet.
const MIN_MISSING_COST: f64 = 2.0;
/// What every sheet costs besides its price, so that free sheets are not used for nothing.
const SHEET_COST: f64 = 1e-3;
/// The gain above which a column enters the basis.
pub(super) const TOLERANCE: f64 = 1e-6;
const PIVOT_TOLERANCE: f64 = 1e-7;
/// The most that is added to a demand, so that the method does not go round in circles.
const PERTURBATION: f64 = 1e-6;
/// The number of pivots for each row after which the inverse is worked out anew.
const PIVOTS_PER_ROW: usize = 30;
/// The work of an entry of a column, and how many entries of the inverse take one unit.
const ENTRY_WORK: u64 = 1;
const INVERSE_ENTRIES_PER_WORK: u64 = 3;
const PATTERN_WORK: u64 = 100;

/// The most patterns that the program keeps for each row.
const PATTERNS_PER_ROW: usize = 10;
/// The number of patterns that the program keeps beyond [`PATTERNS_PER_ROW`] for each row.
const SPARE_PATTERNS: usize = 300;
/// The most columns that one pass picks to pivot among.
const CANDIDATES_PER_PASS: usize = 40;
/// The number of rows for each further column that a pass may pick to pivot among.
const ROWS_PER_CANDIDATE: usize = 6;
/// The least squared slope of a pivot among the picked columns, as a share of the steepest before it.
const LEAST_SLOPE_SHARE: f64 = 0.2;
/// The most passes for each row before solving ends.
const MAX_PASSES_PER_ROW: usize = 20;
/// The most rows of a program that has no caps and is built anew for each step of a dive.
const MAX_SMALL_ROWS: usize = 60;
/// The share of its rows that must still have a demand for a large program to be kept in a dive.
const KEPT_ROWS_SHARE: f64 = 0.6;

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
    /// For each row, what leaving out a piece really costs.
    missing_costs: Vec<f64>,
    /// The first of them make the identity.
    columns: Vec<Column>,
    hashes: HashSet<u64>,
    dearest: f64,
    /// For each row: a column, how much of it is taken, and the dual price.
    basis: Vec<usize>,
    amounts: Vec<f64>,
    duals: Vec<f64>,
    /// Column by column.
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
        let most_value = instance.rough_values().fold(1.0, f64::max);
        let missing_cost = |value: f64| (MISSING_COST * value / most_value).max(MIN_MISSING_COST);
        let type_rows: Vec<Option<u32>> = demand
            .iter()
            .zip(instance.rough_values())
            .map(|(&count, value)| (count > 0).then(|| add_row(count, missing_cost(value))))
            .collect();
        let pieces: u32 = demand.iter().sum();
        let supply_rows =
            unused.iter().map(|&count| (count > 0 && count < pieces).then(|| add_row(count, 0.0))).collect();
        columns.extend(type_rows.iter().flatten().map(|&row| unit(row as usize, -1.0, 0.0)));
        let dearest = instance.supplies.iter().map(|supply| supply.price).max().unwrap_or(0).max(1) as f64;
        let mut master = Self {
            demand: demand.to_vec(),
            unused: unused.to_vec(),
            type_rows,
            supply_rows,
            missing_costs: columns[..right_side.len()].iter().map(|column| column.cost).collect(),
            right_side,
            columns,
            hashes: HashSet::new(),
            dearest,
            basis: Vec::new(),
            amounts: Vec::new(),
            duals: Vec::new(),
            inverse: Vec::new(),
            pivots: 0,
        };
        master.reset();
        master
    }

    /// Goes back to the basis that leaves out everything.
    fn reset(&mut self) {
        let rows = self.right_side.len();
        self.basis = (0..rows).collect();
        self.amounts.clone_from(&self.right_side);
        self.duals = self.columns[..rows].iter().map(|column| column.cost).collect();
        self.inverse = (0..rows * rows).map(|index| f64::from(u8::from(index % (rows + 1) == 0))).collect();
        self.pivots = 0;
    }

    /// Adds a pattern without the pieces beyond the demand, on a cheaper sheet if there are plenty of one that holds
    /// it.
    pub fn add(&mut self, instance: &StockInstance, pattern: Pattern) {
        let mut pattern = pattern.trimmed(&self.demand);
        if instance.sheet_types.len() > 1 {
            let extent = pattern.extent();
            let own = instance.sheet_types[pattern.sheet_type];
            let holds_it = |&other: &usize| {
                let SheetType { size, supply, material, grain } = instance.sheet_types[other];
                extent.fits(size)
                    && instance.obstacles(other).is_empty()
                    && (material, grain) == (own.material, own.grain)
                    && self.unused[supply] > 0
                    && self.supply_rows[supply].is_none()
            };
            let cheapest = (0..instance.sheet_types.len()).filter(holds_it).min_by_key(|&other| instance.price(other));
            let cheaper = cheapest.filter(|&other| instance.price(other) < instance.price(pattern.sheet_type));
            pattern.sheet_type = cheaper.unwrap_or(pattern.sheet_type);
        }
        let supply = instance.sheet_types[pattern.sheet_type].supply;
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

    pub fn cost(&self, instance: &StockInstance, sheet_type: usize) -> f64 {
        instance.price(sheet_type) as f64 / self.dearest + SHEET_COST
    }

    /// What one more piece would add to the cost.
    pub fn value(&self, item_type: usize) -> f64 {
        self.type_rows[item_type].map_or(0.0, |row| self.duals[row as usize])
    }

    /// With many rows, makes leaving out a piece cost only `cap`. That holds its dual price down, which saves most
    /// pivots and patterns (the boxstep of Marsten, Hogan and Blankenship 1975).
    pub fn with_caps(mut self, cap: impl Fn(usize) -> f64) -> Self {
        if self.basis.len() > MAX_SMALL_ROWS {
            for (item_type, row) in self.type_rows.iter().enumerate().filter_map(|(index, row)| Some((index, (*row)?)))
            {
                self.columns[row as usize].cost = cap(item_type).min(self.missing_costs[row as usize]);
            }
            self.reset();
        }
        self
    }

    pub fn cap(&self, item_type: usize) -> f64 {
        self.type_rows[item_type].map_or(0.0, |row| self.columns[row as usize].cost)
    }

    /// Raises the caps of the pieces that the solution leaves out. Returns whether there were any.
    pub fn raise_caps(&mut self, factor: f64, meter: &mut Meter) -> bool {
        let rows = self.basis.len();
        let mut is_raised = false;
        for (position, &column) in self.basis.iter().enumerate().filter(|&(_, &column)| column < rows) {
            let cost = &mut self.columns[column].cost;
            let rise = (*cost * factor).min(self.missing_costs[column]) - *cost;
            if rise > 0.0 && self.amounts[position] > PERTURBATION {
                *cost += rise;
                let inverse = self.inverse[position..].iter().step_by(rows);
                self.duals.iter_mut().zip(inverse).for_each(|(dual, entry)| *dual += rise * entry);
                meter.charge(2 * rows as u64);
                is_raised = true;
            }
        }
        is_raised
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

    /// Whether going on from its solution is better than a new program for so few pieces.
    pub fn is_worth_keeping_for(&self, demand: &[u32]) -> bool {
        let rows = demand.iter().filter(|&&count| count > 0).count();
        rows > MAX_SMALL_ROWS && rows as f64 > KEPT_ROWS_SHARE * self.basis.len() as f64
    }

    /// Lowers the demand and the stock, and mends the solution by the dual simplex method.
    pub fn lower(&mut self, instance: &StockInstance, demand: &[u32], unused: &[u32], meter: &mut Meter) {
        let types = self.type_rows.iter().zip(self.demand.iter().zip(demand));
        for (row, (old, new)) in types.chain(self.supply_rows.iter().zip(self.unused.iter().zip(unused))) {
            row.iter().for_each(|&row| self.right_side[row as usize] -= f64::from(old - new));
        }
        self.demand = demand.to_vec();
        self.unused = unused.to_vec();
        let rows = self.basis.len();
        self.amounts.fill(0.0);
        for (inverse, side) in self.inverse.chunks_exact(rows).zip(&self.right_side) {
            self.amounts.iter_mut().zip(inverse).for_each(|(amount, entry)| *amount += entry * side);
        }
        let is_feasible = (0..MAX_PASSES_PER_ROW * rows).find_map(|_| self.mend_a_row(meter));
        if is_feasible != Some(true) {
            self.reset();
        }
        let is_spare = |column: usize| !self.basis.contains(&column);
        let is_excessive =
            |column: &Column| column.pattern.as_ref().is_some_and(|pattern| pattern.repeats(demand) == 0);
        let is_kept: Vec<bool> = (self.columns.iter().enumerate())
            .map(|(index, column)| !(is_excessive(column) && is_spare(index)))
            .collect();
        for pattern in self.keep(&is_kept) {
            meter.charge(PATTERN_WORK * pattern.pieces.len() as u64);
            self.add(instance, pattern);
        }
    }

    /// One pivot of the dual simplex method. If there is none to make, whether the solution is feasible.
    fn mend_a_row(&mut self, meter: &mut Meter) -> Option<bool> {
        let rows = self.basis.len();
        let worst = (0..rows).min_by(|&first, &second| self.amounts[first].total_cmp(&self.amounts[second]));
        let Some(row) = worst.filter(|&row| self.amounts[row] < -TOLERANCE) else { return Some(true) };
        let inverse: Vec<f64> = self.inverse[row..].iter().step_by(rows).copied().collect();
        let ratio = |(column, index): (&Column, usize)| {
            let entry: f64 = column.entries.iter().map(|&(row, entry)| inverse[row as usize] * f64::from(entry)).sum();
            (entry < -PIVOT_TOLERANCE).then(|| ((self.reduced_cost(column).max(0.0) + TOLERANCE) / -entry, index))
        };
        let entering =
            self.columns.iter().zip(0..).filter_map(ratio).min_by(|first, second| first.0.total_cmp(&second.0));
        let goes_on = meter.charge(2 * self.pass_work());
        let Some((_, column)) = entering.filter(|_| goes_on) else { return Some(false) };
        self.pivot(column, row, &self.direction(column), meter);
        None
    }

    /// The work of one pass over all columns.
    fn pass_work(&self) -> u64 {
        ENTRY_WORK * self.columns.iter().map(|column| column.entries.len() as u64 + 2).sum::<u64>()
    }

    fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost
            - column.entries.iter().map(|&(row, entry)| self.duals[row as usize] * f64::from(entry)).sum::<f64>()
    }

    /// Pivots until no column gains, or the search is stopped. One pass over all columns picks a few to pivot among.
    pub fn solve(&mut self, meter: &mut Meter) {
        let rows = self.basis.len();
        for _ in 0..MAX_PASSES_PER_ROW * rows {
            if self.pivots > PIVOTS_PER_ROW * rows {
                self.invert(meter);
            }

            let costs = self.columns.iter().map(|column| self.reduced_cost(column));
            let mut gaining: Vec<(f64, usize)> = costs.zip(0..).filter(|&(cost, _)| cost < -TOLERANCE).collect();
            if !meter.charge(self.pass_work()) || gaining.is_empty() {
                break;
            }
            gaining.sort_by(|first, second| first.0.total_cmp(&second.0));
            gaining.truncate(CANDIDATES_PER_PASS.min(rows / ROWS_PER_CANDIDATE + 1));
            let mut candidates: Vec<(usize, Vec<f64>)> =
                gaining.iter().map(|&(_, column)| (column, self.direction(column))).collect();
            let entries: usize = candidates.iter().map(|&(column, _)| self.columns[column].entries.len()).sum();
            meter.charge(ENTRY_WORK * (entries * rows) as u64 / INVERSE_ENTRIES_PER_WORK);
            self.pivot_among(&mut candidates, meter);
        }

        self.forget_worst();
    }

    fn direction(&self, column: usize) -> Vec<f64> {
        let rows = self.basis.len();
        let mut direction = vec![0.0; rows];
        for &(row, entry) in &self.columns[column].entries {
            let inverse = &self.inverse[row as usize * rows..][..rows];
            direction.iter_mut().zip(inverse).for_each(|(sum, inverse)| *sum += inverse * f64::from(entry));
        }
        direction
    }

    /// Enters some of the columns, which come with their directions: each time the one on the steepest edge.
    fn pivot_among(&mut self, candidates: &mut Vec<(usize, Vec<f64>)>, meter: &mut Meter) {
        let mut steepest = 0.0;
        loop {
            meter.charge((candidates.len() * self.basis.len()) as u64);
            let slope = |(column, direction): &(usize, Vec<f64>)| {
                let cost = self.reduced_cost(&self.columns[*column]);
                if cost < -TOLERANCE {
                    cost * cost / direction.iter().fold(1.0, |sum, entry| sum + entry * entry)
                } else {
                    0.0
                }
            };
            let best = candidates.iter().map(slope).zip(0..).max_by(|first, second| first.0.total_cmp(&second.0));
            // Once the best has lost most of its slope to the pivots before it, a new pass finds better ones.
            let Some((slope, index)) = best.filter(|&(slope, _)| slope > steepest * LEAST_SLOPE_SHARE) else {
                return;
            };
            steepest = slope.max(steepest);
            let (column, direction) = candidates.swap_remove(index);
            let ratio = |&row: &usize| self.amounts[row].max(0.0) / direction[row];
            let limiting = (0..direction.len()).filter(|&row| direction[row] > PIVOT_TOLERANCE);
            let Some(row) = limiting.min_by(|first, second| ratio(first).total_cmp(&ratio(second))) else { continue };
            self.pivot(column, row, &direction, meter);
            for (_, other) in candidates.iter_mut() {
                let scaled = other[row] / direction[row];
                other.iter_mut().zip(&direction).for_each(|(entry, factor)| *entry -= factor * scaled);
                other[row] = scaled;
            }
        }
    }

    fn pivot(&mut self, column: usize, row: usize, direction: &[f64], meter: &mut Meter) {
        let rows = self.basis.len();
        let reduced_cost = self.reduced_cost(&self.columns[column]);
        let mut changed = 0;
        let eliminate = |values: &mut [f64]| {
            let scaled = values[row] / direction[row];
            values.iter_mut().zip(direction).for_each(|(value, factor)| *value -= factor * scaled);
            values[row] = scaled;
            scaled
        };
        for (inverse, dual) in self.inverse.chunks_exact_mut(rows).zip(&mut self.duals) {
            if inverse[row].abs() > f64::EPSILON {
                *dual += reduced_cost * eliminate(inverse);
                changed += 1;
            }
        }
        eliminate(&mut self.amounts);
        self.basis[row] = column;
        self.pivots += 1;
        let entries = rows * (self.columns[column].entries.len() + 4);
        meter.charge(PATTERN_WORK + ENTRY_WORK * entries as u64 + (changed * rows) as u64 / INVERSE_ENTRIES_PER_WORK);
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
        let most = PATTERNS_PER_ROW * self.basis.len() + SPARE_PATTERNS;
        if self.hashes.len() <= most {
            return;
        }
        let costs: Vec<f64> = self.columns.iter().map(|column| self.reduced_cost(column)).collect();
        let mut order: Vec<usize> = (0..costs.len()).filter(|&column| self.columns[column].pattern.is_some()).collect();
        order.sort_by(|&first, &second| costs[first].total_cmp(&costs[second]));
        let mut is_kept = vec![true; costs.len()];
        order[most / 2..].iter().for_each(|&column| is_kept[column] = false);
        self.basis.iter().for_each(|&column| is_kept[column] = true);
        self.keep(&is_kept);
    }

    /// Drops the other columns, of which none is in the basis, and returns their patterns.
    fn keep(&mut self, is_kept: &[bool]) -> Vec<Pattern> {
        let mut new_indices = Vec::with_capacity(is_kept.len());
        let mut dropped = Vec::new();
        for (column, &is_kept) in std::mem::take(&mut self.columns).into_iter().zip(is_kept) {
            new_indices.push(self.columns.len());
            if is_kept {
                self.columns.push(column);
            } else {
                self.hashes.remove(&column.hash);
                dropped.extend(column.pattern);
            }
        }
        self.basis.iter_mut().for_each(|column| *column = new_indices[*column]);
        dropped
    }
}
