//! What a list is read for.

use crate::read::settings::{Bars, Directions, Settings};
use crate::schema::plan::ListKind;

#[derive(Clone, Copy)]
pub(in crate::read) struct Purpose<'a> {
    pub wanted: ListKind,
    pub directions: &'a Directions,
    /// If not, the columns of the material travel with the pieces.
    pub names_materials: bool,
    /// The user's.
    pub settings: &'a Settings,
}

impl Purpose<'_> {
    /// Whether it is a list of pieces, and the stock is known to have only bars.
    pub fn is_for_bars(self) -> bool {
        self.wanted == ListKind::Pieces && self.directions.bars == Bars::All
    }
}
