//! Pieces that lie on the material already.

use super::cut::Cut;
use super::length::Length;
use super::placement::Placement;

/// Placements that stay, with what is known of their sheets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kept {
    pub placements: Vec<Placement>,
    /// For each placement, whether the piece is made already.
    pub is_done: Vec<bool>,
    /// The cuts that are sawn already, on the sheets with pieces that are done.
    pub made_cuts: Vec<Cut>,
    /// The index in the stock of each sheet, by the sheet's number; this list and `sheet_starts` may be empty.
    pub sheet_stock: Vec<usize>,
    pub sheet_starts: Vec<Length>,
}

impl Kept {
    /// Each sheet that has kept pieces, in the order of their numbers: the number, and the indices of the pieces.
    pub fn sheets(&self) -> Vec<(usize, Vec<usize>)> {
        let sheet_of = |&index: &usize| self.placements[index].sheet();
        let mut order: Vec<usize> = (0..self.placements.len()).collect();
        order.sort_by_key(sheet_of);
        let runs = order.chunk_by(|first, second| sheet_of(first) == sheet_of(second));
        runs.map(|run| (sheet_of(&run[0]), run.to_vec())).collect()
    }

    /// The pieces, with each of their sheets under a new number.
    pub fn on_sheets(&self, numbers: &[usize]) -> Vec<Placement> {
        let mut placements = self.placements.clone();
        for ((_, pieces), &number) in self.sheets().iter().zip(numbers) {
            pieces.iter().for_each(|&index| placements[index] = placements[index].with_sheet(number));
        }
        placements
    }

    /// The number in a layout of each of its sheets, if the kept ones are listed first. Those keep their own numbers,
    /// as far as there are other sheets to put between them.
    pub fn numbering(&self, sheet_count: usize) -> Vec<usize> {
        self.numbering_after(0, sheet_count)
    }

    /// The [numbering](Self::numbering) of sheets that follow `earlier` others, counted from the first of their own.
    pub fn numbering_after(&self, earlier: usize, sheet_count: usize) -> Vec<usize> {
        let numbers = self.sheets().into_iter().map(|(number, _)| number.saturating_sub(earlier));
        let others = sheet_count - numbers.len();
        let own: Vec<usize> = numbers.enumerate().map(|(rank, number)| number.clamp(rank, rank + others)).collect();
        let rest = (0..sheet_count).filter(|number| own.binary_search(number).is_err());
        own.iter().copied().chain(rest).collect()
    }
}

/// Which placements of a layout are the kept pieces.
#[derive(Debug)]
pub(crate) struct KeptIndices {
    /// The index among the placements of each kept piece.
    pub by_piece: Vec<usize>,
    pub sorted: Vec<usize>,
    /// The placements of the pieces that are made already, sorted too.
    pub done: Vec<usize>,
}

impl KeptIndices {
    pub fn new(by_piece: Vec<usize>, is_done: &[bool]) -> Self {
        let mut sorted = by_piece.clone();
        sorted.sort_unstable();
        let mut done: Vec<usize> = by_piece.iter().zip(is_done).filter(|(_, done)| **done).map(|(&at, _)| at).collect();
        done.sort_unstable();
        Self { by_piece, sorted, done }
    }

    pub fn contains(&self, placement: usize) -> bool {
        self.sorted.binary_search(&placement).is_ok()
    }
}
