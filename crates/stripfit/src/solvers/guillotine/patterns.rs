//! The rows of a roll, or the sheets of a cut one, as patterns of the solver for stock.

use super::strip::{Block, Strip};
use crate::model::{Direction, Guillotine};
use crate::problem::Bound;
use crate::runtime::{Limits, Statistics};
use crate::solvers::by_length::ByLength;
use crate::solvers::cut_roll::pattern_lengths;

/// Rows or sheets as patterns get one such part of what is left.
const PATTERN_PARTS: u32 = 3;
/// With more item types, rows are not searched as patterns.
const MAX_PATTERN_TYPES: usize = 600;
/// Nor if the pieces' area is less than so many rows of the tallest, unless there are two stages.
const MIN_PATTERN_ROWS: i128 = 5;
/// Rows have at most so many of the pieces' heights.
const MAX_ROW_HEIGHTS: usize = 48;
/// In two stages, where all heights give a bound, at most so many.
const MAX_EXACT_HEIGHTS: usize = 200;
/// In more stages there are also so many heights above the tallest piece, up to twice its own.
const TALLER_ROWS: i64 = 8;

pub(super) struct Patterns<'a> {
    by_length: ByLength<'a>,
    /// Whether every layout of the job is one of these, so that their bound holds.
    are_all: bool,
    /// They get one such part of the budget that is left.
    pub parts: u32,
}

/// `None` if they are not worth a search.
pub(super) fn of<'a>(strip: &Strip<'a>) -> Option<Patterns<'a>> {
    let Strip { catalogue, guillotine, .. } = *strip;
    if let Some(sheets) = strip.sheets {
        let lengths = pattern_lengths(catalogue, sheets)?;
        let by_length = ByLength { catalogue, lengths, overhead: sheets.overhead, guillotine: Some(guillotine) };
        return Some(Patterns { by_length, are_all: false, parts: PATTERN_PARTS });
    }
    let mut heights: Vec<i64> = catalogue.types.iter().flat_map(|each| each.shapes()).map(|size| size.height).collect();
    heights.sort_unstable_by_key(|&height| -height);
    heights.dedup();
    let within = strip.pieces.guillotine?;
    let is_across_first = within.stages.is_none() || within.first_cut != Some(Direction::Along);
    let rows = catalogue.area() / (i128::from(catalogue.width) * i128::from(heights[0]));
    let has_two_stages = within.stages == Some(2);
    if !is_across_first || within.stages == Some(1) || catalogue.types.len() > MAX_PATTERN_TYPES {
        return None;
    }
    if rows < MIN_PATTERN_ROWS && !has_two_stages {
        return None;
    }
    // In two stages a row is as high as one of its pieces.
    let stride = heights.len().div_ceil(if has_two_stages { MAX_EXACT_HEIGHTS } else { MAX_ROW_HEIGHTS });
    let are_all = stride == 1 && guillotine == Guillotine { stages: Some(2), first_cut: Some(Direction::Across) };
    let mut lengths: Vec<i64> = heights.iter().copied().step_by(stride).collect();
    if !has_two_stages {
        let steps = 1..=TALLER_ROWS;
        lengths.extend(steps.map(|step| heights[0] + heights[0] / TALLER_ROWS * step));
    }
    let in_row = Guillotine {
        stages: within.stages.map(|stages| stages - 1),
        first_cut: within.stages.map(|_| Direction::Along),
    };
    let by_length = ByLength { catalogue, lengths, overhead: 0, guillotine: Some(in_row) };
    Some(Patterns { by_length, are_all, parts: PATTERN_PARTS })
}

impl Patterns<'_> {
    pub fn search(
        self,
        strip: &Strip,
        limits: Limits,
        mut on_news: impl FnMut(Option<Vec<Block>>, Bound),
    ) -> Statistics {
        let are_all = self.are_all;
        self.by_length.search(limits, |blocks, bound| {
            let bound = if are_all { Bound { value: bound.cost as i64, source: bound.source } } else { Bound::ZERO };
            on_news(blocks.map(|blocks| strip.arranged(blocks)), bound);
        })
    }
}
