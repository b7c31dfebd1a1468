//! Cut lists in rows and columns, from delimited text, typed lists or the sheets of a workbook.

mod answers;
mod by_title;
mod choices;
mod columns;
pub(in crate::read) mod defect_shorthand;
mod defect_titles;
mod defects;
mod delimited;
mod doubts;
#[cfg(feature = "workbooks")]
mod extent;
mod extra;
mod grid;
mod header;
mod headerless;
mod headings;
mod hint;
mod kinds;
mod line;
mod list;
mod materials;
mod notation;
mod overrides;
mod picture_columns;
mod roles;
mod rows;
mod sections;
mod sides;
pub(in crate::read) mod size;
mod source;
mod stock;
mod stock_titles;
mod title;
mod typed;
mod typed_stock;
mod unused;

pub(crate) use defect_shorthand::SEPARATOR as DEFECT_SEPARATOR;
pub(in crate::read) use source::Table;
pub(crate) use stock::ASSUMED_GRAIN;
pub use title::bears_on_layout;
#[cfg(feature = "workbooks")]
pub(in crate::read) use {
    extent::{Extent, RowKind},
    grid::{Cell, Grid},
    headings::names_stock,
    source::Separator,
};

use super::draft::Draft;
use crate::error::Error;
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::schema::settings::Setting;

impl Table {
    /// How much this looks like the list that is wanted: 0 for empty, 1 for anything, 2 for a header alone, 3 with rows
    /// below it.
    #[cfg(feature = "workbooks")]
    pub fn likeness(&self, options: &ReadOptions) -> u8 {
        let rows = self.grid.rows().len();
        let header = match options.reads_defects() {
            true => defect_titles::header_index(&self.grid),
            false => header::find_header(&self.grid, options).map(|header| header.index),
        };
        header.map_or(u8::from(rows > 0), |header| 2 + u8::from(header + 1 < rows))
    }

    pub fn read(self, options: &ReadOptions) -> Result<Draft, Error> {
        match options.listed_stock() {
            ListedStock::Only => stock::read_list(&Self { grid: stock_titles::plain(self.grid)?, ..self }, options),
            _ if options.reads_defects() => defects::read_list(&self, options),
            _ => list::read(&self, options),
        }
    }
}

/// Reads text as a table, or as a typed list if it has no header and its lines look like `4x4 6`.
pub(in crate::read) fn read_text(text: &str, options: &ReadOptions, may_be_typed: bool) -> Result<Draft, Error> {
    let dialect = delimited::detect(text, options)?;
    if may_be_typed && !dialect.has_header && options.get(Setting::Columns).is_none() && typed::looks_typed(text) {
        return read_typed(text, options);
    }
    delimited::split(text, dialect)?.read(options)
}

pub(in crate::read) fn read_typed(text: &str, options: &ReadOptions) -> Result<Draft, Error> {
    typed::read(text, options)
}
