//! Refuses formulas that were never calculated, where their results would matter.
//!
//! Libraries that write workbooks leave the calculation to the spreadsheet program. To learn what such cells could
//! change, the table is looked at with them empty and with stand-ins for their results.

use super::sheet::{UNCALCULATED, empty_table, push};
use crate::error::{Error, ProblemKind};
use crate::read::records::table::{Cell, Extent, RowKind, Table};
use crate::read::settings::options::ReadOptions;

const MEND: &str = "open the file in a spreadsheet program and save it";
/// The least [`Table::likeness`] of a table with a header.
const HEADER_LIKENESS: u8 = 2;

/// The table with a number for each missing result, if any is missing.
pub(super) fn probe(table: &Table) -> Result<Option<Table>, Error> {
    uncalculated(table).next().map(|_| with_results(table, "1")).transpose()
}

/// Empties the formulas that do not matter.
pub(super) fn settle(table: Table, options: &ReadOptions) -> Result<Table, Error> {
    let Some(probe) = probe(&table)? else { return Ok(table) };
    let blank = with_results(&table, "")?;
    let has_header = blank.likeness(options) >= HEADER_LIKENESS;
    let extent = Extent::of(&probe, options).or_else(|| Extent::of(&blank, options).filter(|_| has_header));
    let Some(extent) = extent else {
        // A header that is not clear has its own error. Without one, any formula may be a title or a size.
        if !has_header {
            refuse(&table, uncalculated(&table))?;
        }
        return Ok(blank);
    };
    // A column of units is known only by the units in it.
    let unit_column = Extent::of(&with_results(&table, "mm")?, options).and_then(|extent| extent.unit_column());
    let is_read = |column| extent.columns().chain(unit_column).any(|read| read == column);
    let kinds = [&blank, &probe].map(|table| extent.kinds(table));
    let may_be_piece = |row: usize| {
        let kind_in = |kinds: &Vec<(usize, RowKind)>| {
            kinds.binary_search_by_key(&row, |(number, _)| *number).map_or(RowKind::Other, |index| kinds[index].1)
        };
        match kinds.each_ref().map(kind_in) {
            [RowKind::Total, with_results] => with_results == RowKind::Piece,
            both => both.iter().any(|kind| matches!(kind, RowKind::Piece | RowKind::PossiblePiece)),
        }
    };
    // Without a column of quantities, any formula could be one.
    let matters = |&(row, column): &(usize, usize)| may_be_piece(row) && (is_read(column) || !extent.has_quantities());
    refuse(&table, uncalculated(&table).filter(matters))?;
    Ok(blank)
}

/// Each row and column.
fn uncalculated(table: &Table) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
    table.grid.rows().flat_map(|row| {
        (0..row.length)
            .filter(move |&column| row.cell(column).text == UNCALCULATED)
            .map(move |column| (row.number, column))
    })
}

fn with_results(table: &Table, stand_in: &str) -> Result<Table, Error> {
    let mut copy = empty_table(table.kind.clone());
    for row in table.grid.rows() {
        for column in 0..row.length {
            let cell = row.cell(column);
            push(&mut copy, row.number, column, if cell.text == UNCALCULATED { Cell::from(stand_in) } else { cell })?;
        }
    }
    Ok(copy)
}

/// One error for all the cells, since they have one mend.
fn refuse(table: &Table, mut cells: impl Iterator<Item = (usize, usize)>) -> Result<(), Error> {
    let Some((row, column)) = cells.next() else { return Ok(()) };
    let cell = cell_name(row, column);
    let others = match cells.count() {
        0 => String::new(),
        1 => ", nor was one more".into(),
        count => format!(", nor were {count} more"),
    };
    let reason = format!("the formula in cell {cell} of {} was never calculated{others}; {MEND}", table.kind);
    Err(Error::new(ProblemKind::Missing, reason).at(table.numbering, row, None))
}

/// Such as "AB7".
fn cell_name(row: usize, column: usize) -> String {
    let mut name = row.to_string();
    for place in std::iter::successors(Some(column), |place| (place / 26).checked_sub(1)) {
        name.insert(0, char::from(b'A' + (place % 26) as u8));
    }
    name
}
