//! A grid with what its file says about it.

use super::grid::Grid;
use crate::error::Numbering;

/// A grid, and what its source says about it.
pub(in crate::read) struct Table {
    pub grid: Grid,
    /// Such as "semicolon-separated table".
    pub kind: String,
    pub numbering: Numbering,
    pub separator: Separator,
}

/// What stands between cells, as far as that bears on reading them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Separator {
    Comma,
    Semicolon,
    Blank,
    Other,
}
