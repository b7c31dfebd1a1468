//! What a layout on stock has beyond its placements.

use super::length::Length;
use super::offcut::Offcut;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StockUse {
    pub sheet_stock: Vec<usize>,
    pub offcuts: Vec<Offcut>,
    pub cost: Length,
    /// Where sheets are taken in order, the y at which the last strip of the last sheet ends.
    pub last_end: Option<Length>,
    /// The value of the pieces placed, without the fillers, in a partial job.
    pub value: Option<Length>,
}
