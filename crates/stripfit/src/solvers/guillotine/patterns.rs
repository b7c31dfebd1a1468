//! The rows of a roll, or the sheets of a cut one, as patterns of the solver for stock.

use super::parameters::PARAMETERS;
use super::strip::{Block, Strip};
use crate::model::{Direction, Guillotine};
use crate::problem::Bound;
use crate::runtime::{Limits, Statistics};
use crate::solvers::by_length::ByLength;
use crate::solvers::cut_roll::pattern_lengths;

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
        return Some(Patterns { by_length, are_all: false, parts: PARAMETERS.pattern_parts });
    }
    let mut heights: Vec<i64> = catalogue.types.iter().flat_map(|each| each.shapes()).map(|size| size.height).collect();
    heights.sort_unstable_by_key(|&height| -height);
    heights.dedup();
    let within = strip.pieces.guillotine?;
    let is_across_first = within.stages.is_none() || within.first_cut != Some(Direction::Along);
    let rows = catalogue.area() / (i128::from(catalogue.width) * i128::from(heights[0]));
    let has_two_stages = within.stages == Some(2);
    if !is_across_first || within.stages == Some(1) || catalogue.types.len() > PARAMETERS.max_pattern_types {
        return None;
    }
    if rows < PARAMETERS.min_pattern_rows && !has_two_stages {
        return None;
    }
    // In two stages a row is as high as one of its pieces.
    let stride =
        heights.len().div_ceil(if has_two_stages { PARAMETERS.max_exact_heights } else { PARAMETERS.max_row_heights });
    let are_all = stride == 1 && guillotine == Guillotine { stages: Some(2), first_cut: Some(Direction::Across) };
    let mut lengths: Vec<i64> = heights.iter().copied().step_by(stride).collect();
    if !has_two_stages {
        let steps = 1..=PARAMETERS.taller_rows;
        lengths.extend(steps.map(|step| heights[0] + heights[0] / PARAMETERS.taller_rows * step));
    }
    let in_row = Guillotine {
        stages: within.stages.map(|stages| stages - 1),
        first_cut: within.stages.map(|_| Direction::Along),
    };
    let by_length = ByLength { catalogue, lengths, overhead: 0, guillotine: Some(in_row) };
    Some(Patterns { by_length, are_all, parts: PARAMETERS.pattern_parts })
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
