//! A solution on stock: patterns, each with the number of sheets that are cut so.

use std::collections::HashMap;
use std::sync::Arc;

use super::instance::StockInstance;
use super::score::Score;
use crate::problem::geometry::{Point, Size, Spot};
use crate::problem::placed::{Placed, area_of, extent_of};

/// Pieces that may go on a sheet.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    pub item_type: u32,
    pub count: u32,
    /// The value of one piece.
    pub value: f64,
}

impl Offer {
    pub fn at_own_value(instance: &StockInstance, item_type: u32, count: u32) -> Self {
        Self { item_type, count, value: instance.rough_value_of(item_type as usize) }
    }
}

/// The pieces on one sheet. Clones share them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub sheet_type: usize,
    /// The pieces, sorted by item type.
    pub pieces: Arc<[Placed]>,
}

impl Pattern {
    pub fn new(sheet_type: usize, mut pieces: Vec<Placed>) -> Self {
        pieces.sort_unstable_by_key(|piece| (piece.item_type, piece.spot.position));
        Self { sheet_type, pieces: pieces.into() }
    }

    /// Pieces of these item types end to end, the longest first.
    pub fn on_bar(instance: &StockInstance, sheet_type: usize, mut item_types: Vec<u32>) -> Self {
        let size_of = |item_type: u32| instance.types[item_type as usize].size;
        item_types.sort_unstable_by_key(|&item_type| (-size_of(item_type).height, item_type));
        let mut y = 0;
        let place = |item_type: u32| {
            let spot = Spot { position: Point { y, x: 0 }, size: size_of(item_type) };
            y = spot.top();
            Placed { item_type, spot }
        };
        Self::new(sheet_type, item_types.into_iter().map(place).collect())
    }

    /// Each item type in the pattern, and the number of its pieces.
    pub fn counts(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        let runs = self.pieces.chunk_by(|first, second| first.item_type == second.item_type);
        runs.map(|run| (run[0].item_type as usize, run.len() as u32))
    }

    pub fn free_area(&self, instance: &StockInstance) -> i128 {
        instance.usable_area(self.sheet_type) - area_of(&self.pieces)
    }

    /// How far its pieces reach from the corner of the sheet.
    pub fn extent(&self) -> Size {
        extent_of(&self.pieces)
    }

    /// Lowers the demand by the pieces of so many sheets.
    pub fn take_from(&self, demand: &mut [u32], sheets: u32) {
        self.pieces.iter().for_each(|piece| demand[piece.item_type as usize] -= sheets);
    }

    /// How often it can be cut with so many pieces of each item type left.
    pub fn repeats(&self, demand: &[u32]) -> u32 {
        self.counts().map(|(item_type, count)| demand[item_type] / count).min().unwrap_or(0)
    }

    /// The pattern without the pieces beyond the demand.
    pub fn trimmed(&self, demand: &[u32]) -> Self {
        if self.repeats(demand) > 0 {
            return self.clone();
        }
        let runs = self.pieces.chunk_by(|first, second| first.item_type == second.item_type);
        let pieces = runs.flat_map(|run| run.iter().take(demand[run[0].item_type as usize] as usize));
        Self { sheet_type: self.sheet_type, pieces: pieces.copied().collect() }
    }
}

/// Patterns with their counts, which never have more pieces or sheets than the instance, but may have fewer pieces.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub runs: Vec<(Pattern, u32)>,
}

impl Plan {
    /// An empty pattern is left out.
    pub fn add(&mut self, pattern: Pattern, count: u32) {
        if count > 0 && !pattern.pieces.is_empty() {
            self.runs.push((pattern, count));
        }
    }

    /// Where sheets of one type hold the same pieces, the first of their patterns stands for all. An ordered plan stays
    /// as it is.
    pub fn merged(self, instance: &StockInstance) -> Self {
        if instance.is_ordered() {
            return self;
        }
        let mut merged = Self::default();
        let mut known = HashMap::new();
        for (pattern, count) in self.runs {
            let contents = (pattern.sheet_type, pattern.counts().collect::<Vec<_>>());
            let index = *known.entry(contents).or_insert(merged.runs.len());
            match merged.runs.get_mut(index) {
                Some(run) => run.1 += count,
                None => merged.runs.push((pattern, count)),
            }
        }
        merged
    }

    /// The pieces of each sheet, with every copy of a pattern.
    pub fn sheets(&self) -> impl Iterator<Item = &[Placed]> {
        self.runs.iter().flat_map(|(pattern, count)| std::iter::repeat_n(&pattern.pieces[..], *count as usize))
    }

    /// For each item type, the number of pieces that it leaves out.
    pub fn missing(&self, instance: &StockInstance) -> Vec<u32> {
        let mut missing = instance.counts();
        self.runs.iter().for_each(|(pattern, count)| pattern.take_from(&mut missing, *count));
        missing
    }

    /// For each supply, the number of sheets that it leaves.
    pub fn unused(&self, instance: &StockInstance) -> Vec<u32> {
        let mut unused = instance.quantities();
        for (pattern, count) in &self.runs {
            unused[instance.sheet_types[pattern.sheet_type].supply] -= count;
        }
        unused
    }

    pub fn score(&self, instance: &StockInstance) -> Score {
        let mut score = Score::default();
        for (count, value) in self.missing(instance).into_iter().zip(&instance.values) {
            score.missing_value += value * i128::from(count);
            score.missing_pieces += u64::from(count);
        }
        for &(ref pattern, count) in &self.runs {
            score.cost += instance.price(pattern.sheet_type) * i128::from(count);
            if instance.remnants_first && instance.price(pattern.sheet_type) > 0 {
                score.area_bought += area_of(&pattern.pieces) * i128::from(count);
            }
            score.sheets += instance.further_sheets(pattern.sheet_type) * u64::from(count);
            score.remnant_area += instance.remnant_area(pattern.sheet_type) * i128::from(count);
        }
        if let Some((last, _)) = self.runs.last().filter(|_| instance.in_order.is_some()) {
            score.cost += instance.price_as_last(last) - instance.price(last.sheet_type);
        }
        score
    }
}
