//! The columns of a table as a person sees them, each with the role that it was given.

use super::columns::{Columns, HEADER_COLUMNS};
use super::header::find_header;
use super::headerless::unknown_header;
use super::overrides::{Overrides, name_of};
use super::sections::Sections;
use super::source::Table;
use super::title::{Meaning, Role};
use crate::read::settings::options::ReadOptions;
use crate::read::settings::witness::Column;
use crate::schema::settings::Setting;
use crate::text::brief;

const SAMPLES: usize = 2;

/// One list of roles cannot serve several tables, so those have no choices.
pub(super) fn of_read(table: &Table, sections: &Sections) -> Vec<Column> {
    if let [only] = &sections.all[..] { describe(table, &only.columns) } else { Vec::new() }
}

/// Where the roles could not be settled: those that the user gave, or else those that the titles plainly have.
pub(super) fn of_refused(table: &Table, options: &ReadOptions) -> Vec<Column> {
    let grid = &table.grid;
    let header = find_header(grid, options).or_else(|| unknown_header(grid));
    let (first_row, titles) = header.map(|header| (header.index + 1, header.titles)).unwrap_or_default();
    let overrides = options.get(Setting::Columns).and_then(|text| Overrides::parse(text).ok()).unwrap_or_default();
    let mut roles = overrides.resolve(&titles).unwrap_or_default();
    for (column, title) in titles.iter().take(HEADER_COLUMNS).enumerate().filter(|_| !overrides.is_complete()) {
        let role =
            Meaning::of(title).map(|meaning| if meaning.role == Role::Length { Role::Height } else { meaning.role });
        let is_open = |role: &Role| roles.iter().all(|taken| taken.0 != *role && taken.1 != column);
        roles.extend(role.filter(is_open).map(|role| (role, column)));
    }
    let [skipped, extra] = overrides.without_role(&titles).unwrap_or_default();
    describe(table, &Columns { first_row, end_row: grid.rows().len(), titles, roles, skipped, extra })
}

fn describe(table: &Table, columns: &Columns) -> Vec<Column> {
    let count = columns.count(&table.grid);
    let count = if columns.titles.is_empty() { count } else { columns.titles.len().min(HEADER_COLUMNS) };
    let column = |column: usize| {
        let role = columns.roles.iter().find(|(_, taken)| *taken == column).map(|(role, _)| *role);
        Column {
            title: brief(columns.title(column)),
            samples: columns.sample(&table.grid, column).take(SAMPLES).map(brief).collect(),
            role: if columns.skipped.contains(&column) && role.is_none() { "skip" } else { name_of(role) },
        }
    };
    (0..count).map(column).collect()
}
