//! What the numbers of a table say about `1.200` and `1,200`.

use super::grid::{Cell, GridRow};
use super::sections::Section;
use super::size;
use super::source::{Separator, Table};
use super::title::Role;
use crate::error::Error;
use crate::read::numbers::Notation;
use crate::read::settings::options::ReadOptions;

/// The user's word, or else what the `rows` of each section show.
pub(super) fn find<'a, Rows: Iterator<Item = GridRow<'a>>>(
    table: &Table,
    sections: &'a [Section],
    rows: impl Fn(&'a Section) -> Rows,
    options: &ReadOptions,
) -> Result<Notation, Error> {
    let cells = sections.iter().flat_map(|section| {
        let numeric = [Role::Width, Role::Height, Role::Size, Role::Quantity, Role::Thickness]
            .map(|role| section.columns.get(role));
        rows(section).flat_map(move |row| numeric.into_iter().flatten().map(move |column| row.cell(column)))
    });
    of_cells(table, cells, options)
}

/// The user's word, or else what these cells show.
pub(super) fn of_cells<'a>(
    table: &Table,
    cells: impl Iterator<Item = Cell<'a>>,
    options: &ReadOptions,
) -> Result<Notation, Error> {
    if let Some(mark) = options.decimal_mark()? {
        return Ok(Notation::Known(mark));
    }
    let texts = cells.filter(|cell| !cell.is_number).flat_map(|cell| size::numbers(cell.text));
    Ok(match (Notation::of(texts.filter(|text| !text.is_empty())), table.separator) {
        (Ok(notation), _) => notation,
        (Err(_), Separator::Comma) => Notation::LikelyPoint,
        (Err(_), Separator::Semicolon) => Notation::Unknown,
        (Err(fallback), _) => fallback,
    })
}
