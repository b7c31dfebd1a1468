//! Which columns and rows of a table are read, for a source that knows more about its cells than their text.

use super::columns::Columns;
use super::grid::GridRow;
use super::kinds::{Kind, classify};
use super::sections::Sections;
use super::source::Table;
use super::title::Role;
use crate::read::records::named_picture::is_file_name;
use crate::read::settings::options::ReadOptions;

pub(in crate::read) struct Extent {
    /// Those of each table, from the top.
    tables: Vec<Columns>,
    /// The number of the row of each one's header.
    headers: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum RowKind {
    /// A piece with a number for each side, and a name like no total's.
    Piece,
    /// Any other row that is read as a piece and has something for a side.
    PossiblePiece,
    Total,
    Other,
}

impl Extent {
    /// None if the columns are not clear.
    pub fn of(table: &Table, options: &ReadOptions) -> Option<Self> {
        let sections = Sections::find(table, options).ok()?;
        let tables: Vec<Columns> = sections.all.into_iter().map(|section| section.columns).collect();
        let header = |columns: &Columns| columns.header(&table.grid).map_or(0, |row| row.number);
        let headers: Vec<usize> = tables.iter().map(header).collect();
        Some(Self { tables, headers })
    }

    /// The number of the first header's row, or 0 without a header.
    pub fn header(&self) -> usize {
        self.headers[0]
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> + '_ {
        self.tables.iter().flat_map(|columns| &columns.roles).map(|(_, column)| *column)
    }

    pub fn unit_column(&self) -> Option<usize> {
        self.tables.iter().find_map(|columns| columns.get(Role::Unit))
    }

    pub fn has_quantities(&self) -> bool {
        self.tables[0].get(Role::Quantity).is_some()
    }

    /// The number and the kind of each row below a header, in any table that has these headers.
    pub fn kinds(&self, table: &Table) -> Vec<(usize, RowKind)> {
        let all: Vec<GridRow> = table.grid.rows().collect();
        let mut kinds = Vec::new();
        for (index, columns) in self.tables.iter().enumerate() {
            let start = all.partition_point(|row| row.number <= self.headers[index]);
            let end =
                self.headers.get(index + 1).map_or(all.len(), |next| all.partition_point(|row| row.number < *next));
            let rows = all[start..end].iter().copied();
            let classified = rows.clone().zip(classify(rows, columns));
            kinds.extend(classified.map(|(row, kind)| (row.number, simplify(columns, row, kind))));
        }
        kinds
    }
}

fn simplify(columns: &Columns, row: GridRow, kind: Kind) -> RowKind {
    let has_picture = columns.get(Role::File).is_some_and(|column| is_file_name(row.cell(column).text));
    let columns = [Role::Width, Role::Height, Role::Size].into_iter().filter_map(|role| columns.get(role));
    let mut sides = columns.map(|column| row.cell(column).text);
    match kind {
        Kind::Total => RowKind::Total,
        Kind::Piece if has_picture => RowKind::Piece,
        Kind::Piece if sides.clone().all(|side| side.contains(char::is_numeric)) => RowKind::Piece,
        _ if kind.is_piece() && sides.any(|side| !side.is_empty()) => RowKind::PossiblePiece,
        _ => RowKind::Other,
    }
}
