//! Cut lists in rows and columns, from delimited text, typed lists or the sheets of a workbook.

mod columns;
mod delimited;
mod grid;
mod headerless;
mod kinds;
mod materials;
mod overrides;
mod rows;
mod size;
mod title;
mod typed;

use columns::Columns;
pub(super) use grid::{Cell, Grid};

use super::draft::{Draft, Numbering};
use super::numeral::Notation;
use super::{ReadOptions, Setting};
use crate::Error;

/// A grid, and what its source says about it.
pub(super) struct Table {
    pub grid: Grid,
    /// Such as "semicolon-separated table".
    pub kind: String,
    pub numbering: Numbering,
    pub separator: Separator,
}

/// What stands between cells, as far as that bears on reading them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Comma,
    Semicolon,
    Blank,
    Other,
}

impl Table {
    /// How much this looks like a cut list: 0 for empty, 1 for anything, 2 for a header alone, 3 with rows below it.
    #[cfg(feature = "workbooks")]
    pub fn likeness(&self, options: &ReadOptions) -> u8 {
        let rows = self.grid.rows().len();
        Columns::find_header(&self.grid, options)
            .map_or(u8::from(rows > 0), |header| 2 + u8::from(header.index + 1 < rows))
    }

    pub fn read(self, options: &ReadOptions) -> Result<Draft, Error> {
        let columns = Columns::find(&self, options)?;
        rows::read(&self, &columns, options)
    }
}

/// Reads text as a table, or as a typed list if it has no header and its lines look like `4x4 6`.
pub(super) fn read_text(text: &str, options: &ReadOptions, may_be_typed: bool) -> Result<Draft, Error> {
    let dialect = delimited::detect(text, options)?;
    if may_be_typed && !dialect.has_header && options.get(Setting::Columns).is_none() && typed::looks_typed(text) {
        return read_typed(text, options);
    }
    delimited::split(text, dialect)?.read(options)
}

pub(super) fn read_typed(text: &str, options: &ReadOptions) -> Result<Draft, Error> {
    let stated = options.decimal_mark()?;
    typed::read(text, stated.map(Notation::Known))
}
