//! The packing under analysis.

use std::ops::Range;

use super::profile::Profile;
use super::ratio::Ratio;
use super::report::{Set, Step};
use crate::model::Length;
use crate::problem::{Reduction, Spot};

/// The packing under analysis, on the integer grid. Pieces are in the order of placing.
pub(super) struct Subject<'a> {
    pub reduction: &'a Reduction,
    pub width: i64,
    pub height: i64,
    pub bound: i64,
    pub spots: Vec<Spot>,
    pub pieces: Vec<Step>,
    /// Each region that is not empty, with the index of the piece that opens the next.
    pub regions: Vec<(usize, Range<i64>)>,
    pub profile: Profile,
}

impl Subject<'_> {
    pub fn span(&self, span: &Range<i64>) -> Range<Length> {
        self.reduction.length(span.start)..self.reduction.length(span.end)
    }

    /// A fraction of grid steps, in the job's unit.
    pub fn length(&self, numerator: impl Into<i128>, denominator: impl Into<i128>) -> Ratio {
        Ratio::new(numerator, denominator).times(self.reduction.length(1))
    }

    /// A fraction of grid squares, in the job's unit squared.
    pub fn area(&self, numerator: i128, denominator: i128) -> Ratio {
        self.length(numerator, denominator).times(self.reduction.length(1))
    }

    /// The indices of a set's pieces, which the FQW order places in one run.
    pub fn members(&self, set: Set) -> Range<usize> {
        let start = self.pieces.partition_point(|piece| (piece.set as u8) < set as u8);
        start..self.pieces.partition_point(|piece| piece.set as u8 <= set as u8)
    }

    /// The regions opened by the pieces with these indices.
    pub fn regions_of(&self, pieces: Range<usize>) -> impl Iterator<Item = &(usize, Range<i64>)> {
        self.regions.iter().filter(move |(index, _)| pieces.contains(index))
    }
}
