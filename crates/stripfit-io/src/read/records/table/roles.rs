//! Settles which column holds what: from the user's word, the header, or the look of the cells.

use super::columns::Columns;
use super::header::Header;
use super::overrides::Overrides;
use super::source::Table;
use super::title::Role;
use super::{headerless, hint};
use crate::error::{Error, ProblemKind, message};

/// For the rows from a header, or from the top, to the row of index `end_row`.
pub(super) fn find_columns(
    table: &Table,
    header: Option<&Header>,
    end_row: usize,
    overrides: &Overrides,
) -> Result<Columns, Error> {
    let grid = &table.grid;
    let mut columns = Columns { end_row, ..Columns::default() };
    if let Some(header) = header {
        columns.first_row = header.index + 1;
        columns.titles.clone_from(&header.titles);
    }
    columns.roles = overrides.resolve(&columns.titles)?;
    [columns.skipped, columns.extra] = overrides.without_role(&columns.titles)?;
    if header.is_none() {
        let is_settled =
            columns.assign_bare_pictures(grid) || (overrides.is_complete() && columns.get(Role::File).is_some());
        if !is_settled {
            headerless::assign(table, &mut columns, overrides)?;
        }
    } else if !overrides.is_complete() {
        columns.assign_by_title(grid, overrides)?;
    }
    if !columns.has_sides() && columns.get(Role::File).is_none() {
        let fault = "the columns of the width and the height are not both known; ";
        return Err(Error::new(ProblemKind::Missing, message![fault, hint::for_sides(grid, &columns, overrides)]));
    }
    Ok(columns)
}
