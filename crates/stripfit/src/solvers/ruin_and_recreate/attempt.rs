//! An attempt at a better layout: some sheets are opened, and the pieces that have no place on them wait for one.
//!
//! This is the scheme of Gardeyn and Wauters (2022). The opened sheets and their pieces are a small instance of their
//! own, so that a step costs the same however large the job is.

use super::draft::Draft;
use crate::placement::cut_tree::has_cuts;
use crate::problem::{Placed, StockInstance};

pub(in crate::solvers) struct Attempt {
    /// Whether pieces may stay out. The value of those that wait is then minimised.
    pub is_partial: bool,
    /// The pieces that are opened or wait, on the job's stock.
    pub own: StockInstance,
    pub sheets: Vec<Draft>,
    /// The item type of each piece that waits.
    pub waiting: Vec<u32>,
    /// The least area that has waited at any time.
    pub least_waiting: i128,
    /// For each item type, what has been learnt about how hard it is to place. Empty until then.
    pub weights: Vec<f64>,
    /// For each item type, what the beam has learnt about how hard it is to place, per unit of area.
    pub learnt_densities: Vec<f64>,
    /// The index of each item type in the whole instance.
    outer_types: Vec<u32>,
}

impl Attempt {
    /// An attempt to add the waiting pieces to the given sheets.
    pub fn new(instance: &StockInstance, mut sheets: Vec<Draft>, mut waiting: Vec<u32>) -> Self {
        let mut pieces: Vec<u32> = sheets.iter().flat_map(|sheet| &sheet.pieces).map(|piece| piece.item_type).collect();
        pieces.extend(&waiting);
        pieces.sort_unstable();
        let counts: Vec<(u32, u32)> = pieces.chunk_by(u32::eq).map(|run| (run[0], run.len() as u32)).collect();
        let outer_types: Vec<u32> = counts.iter().map(|&(item_type, _)| item_type).collect();
        let placed = sheets.iter_mut().flat_map(|sheet| &mut sheet.pieces).map(|piece| &mut piece.item_type);
        for item_type in placed.chain(&mut waiting) {
            *item_type = outer_types.partition_point(|outer| outer < item_type) as u32;
        }
        let own = instance.with_counts(&counts);
        Self {
            is_partial: false,
            own,
            sheets,
            waiting,
            least_waiting: i128::MAX,
            weights: Vec::new(),
            learnt_densities: Vec::new(),
            outer_types,
        }
    }

    /// Keeps to guillotine cuts from now on. The pieces of sheets that have none wait.
    pub fn keep_to_cuts(&mut self) {
        let guillotine = *self.own.guillotine.get_or_insert_default();
        for sheet in self.sheets.iter_mut().filter(|sheet| !has_cuts(&sheet.pieces, guillotine)) {
            self.waiting.extend(sheet.pieces.drain(..).map(|piece| piece.item_type));
        }
    }

    /// Lets every piece wait.
    pub fn empty_sheets(&mut self) {
        self.waiting
            .extend(self.sheets.iter_mut().flat_map(|sheet| sheet.pieces.drain(..)).map(|piece| piece.item_type));
    }

    pub fn has_obstacles(&self) -> bool {
        self.sheets.iter().any(|sheet| !sheet.obstacles.is_empty())
    }

    pub fn is_done(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The pieces of each opened sheet, with their item types in the whole instance.
    pub fn pieces_by_sheet(&self) -> impl Iterator<Item = Vec<Placed>> + '_ {
        let outer = |piece: &Placed| Placed { item_type: self.outer_types[piece.item_type as usize], ..*piece };
        self.sheets.iter().map(move |sheet| sheet.pieces.iter().map(outer).collect())
    }

    /// Whether the sheets have the area for all pieces. If not, the attempt is a knapsack.
    pub fn has_area(&self) -> bool {
        self.own.area() <= self.sheets.iter().map(Draft::usable_area).sum()
    }
}

pub(super) fn waiting_area(own: &StockInstance, waiting: &[u32]) -> i128 {
    waiting.iter().map(|&piece| own.types[piece as usize].size.area()).sum()
}
