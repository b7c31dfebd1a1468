//! What a tree search is to place, on what, and what it gives back.

use crate::model::Guillotine;
use crate::problem::{Obstacles, Offer, Placed, Size, StockInstance};

/// The most [chains](super::chains) that a search takes.
pub(crate) const MAX_CHAINS: usize = 5000;
/// The work for each piece of finding the cuts of a sheet.
pub(crate) const CUTS_WORK: u64 = 1500;

/// An empty sheet.
#[derive(Clone)]
pub(crate) struct Blank {
    /// The sheet type that gives the material and the grain.
    pub sheet_type: usize,
    pub size: Size,
    pub obstacles: Obstacles,
}

impl Blank {
    pub fn of(instance: &StockInstance, sheet_type: usize) -> Self {
        Self {
            sheet_type,
            size: instance.sheet_types[sheet_type].size,
            obstacles: instance.obstacles(sheet_type).clone(),
        }
    }
}

/// The sheets of a roll, each of which ends with its last strip. Positions are those on the whole roll.
#[derive(Clone, Copy)]
pub(crate) struct OpenLength {
    pub start: i64,
    /// The most that a sheet holds.
    pub capacity: i64,
    /// What lies between the end of one sheet and the start of the next, and what a sheet is charged beyond that.
    pub between: i64,
    pub charge: i64,
}

pub(crate) struct Subproblem<'a> {
    /// The item types, the stacks and the rules of the saw.
    pub instance: &'a StockInstance,
    pub guillotine: Guillotine,
    /// Of a stack, these are pieces that follow one another.
    pub offers: &'a [Offer],
    /// The sheets in the order in which they are filled, or the one roll.
    pub blanks: &'a [Blank],
    pub open_length: Option<OpenLength>,
}

impl<'a> Subproblem<'a> {
    pub fn on_sheets(instance: &'a StockInstance, offers: &'a [Offer], blanks: &'a [Blank]) -> Self {
        Self { instance, guillotine: instance.guillotine.unwrap_or_default(), offers, blanks, open_length: None }
    }

    pub fn piece_count(&self) -> usize {
        self.offers.iter().map(|offer| offer.count as usize).sum()
    }
}

/// A piece that the search has placed. The pieces come in the order of coming off, and each beginning of that list keeps
/// the rules too.
#[derive(Clone, Copy)]
pub(crate) struct Laid {
    pub piece: Placed,
    /// The index of the blank, or the number of the sheet on a roll.
    pub sheet: usize,
    /// Where the piece's strip begins, and where it ends as long as no further piece joins it.
    pub strip: [i64; 2],
}

pub(crate) fn pieces_of(laid: &[Laid]) -> Vec<Placed> {
    laid.iter().map(|each| each.piece).collect()
}

/// Each of these item types as often as it is listed, at its own value.
pub(crate) fn offers_of(instance: &StockInstance, mut item_types: Vec<u32>) -> Vec<Offer> {
    item_types.sort_unstable();
    item_types.chunk_by(u32::eq).map(|run| Offer::at_own_value(instance, run[0], run.len() as u32)).collect()
}
