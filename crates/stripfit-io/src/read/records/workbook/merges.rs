//! Lets a merged cell count for every row that it covers.

use std::collections::BTreeMap;

use super::formulas::probe;
use super::sheet::{Merge, empty_table, push};
use crate::error::Error;
use crate::read::records::table::{Cell, Extent, Table};
use crate::read::settings::options::ReadOptions;

pub(super) fn fill(table: Table, mut merges: Vec<Merge>, options: &ReadOptions) -> Result<Table, Error> {
    merges.retain(|merge| merge.bottom > merge.top);
    if merges.is_empty() {
        return Ok(table);
    }
    merges.sort_by_key(|merge| merge.top);
    // A header of two rows may be whole only once it is filled, so the columns are found in a first attempt.
    let attempt = fill_down(&table, &merges, None)?;
    match Extent::of(probe(&attempt)?.as_ref().unwrap_or(&attempt), options) {
        Some(extent) => fill_down(&table, &merges, Some(&extent)),
        None => Ok(attempt),
    }
}

fn fill_down(table: &Table, merges: &[Merge], extent: Option<&Extent>) -> Result<Table, Error> {
    let header = extent.map_or(0, Extent::header);
    let mut filled = empty_table(table.kind.clone());
    let mut merges = merges.iter().peekable();
    // For each column, the latest merged cell and the last row that it covers.
    let mut open: BTreeMap<usize, (Cell, usize)> = BTreeMap::new();
    for row in table.grid.rows() {
        let is_covered = |column| open.get(&column).is_some_and(|(_, bottom)| *bottom >= row.number);
        let is_own = |column| !is_covered(column) && !row.cell(column).text.is_empty();
        // A row that adds nothing of its own only makes the one above it taller, and is no second piece.
        let stands_alone = match extent {
            Some(extent) if row.number > header => extent.columns().any(is_own),
            _ => (0..row.length).any(is_own),
        };
        let mut cells: Vec<Cell> =
            (0..row.length).map(|column| if is_own(column) { row.cell(column) } else { Cell::default() }).collect();
        if stands_alone {
            open.retain(|_, (_, bottom)| *bottom >= row.number);
            for (&column, &(cell, _)) in &open {
                cells.resize(cells.len().max(column + 1), Cell::default());
                cells[column] = cell;
            }
        }
        for (column, cell) in cells.into_iter().enumerate() {
            push(&mut filled, row.number, column, cell)?;
        }
        while let Some(merge) = merges.next_if(|merge| merge.top <= row.number) {
            let cell = row.cell(merge.column);
            if merge.top == row.number && !cell.text.is_empty() {
                // A title never reaches into the pieces.
                let bottom = if merge.top <= header { merge.bottom.min(header) } else { merge.bottom };
                open.insert(merge.column, (cell, bottom));
            }
        }
    }
    Ok(filled)
}
