//! Which column holds what.

use super::grid::{Grid, GridRow};
use super::size::magnitude;
use super::title::Role;
use crate::read::numbers::{Notation, parse_quantity};
use crate::read::words;
use crate::text::quote;

/// The header is among this many rows at the top.
pub(super) const HEADER_SEARCH: usize = 100;
/// The look of a column is judged by this many rows.
pub(super) const SAMPLE_ROWS: usize = 1000;
/// Titles are looked for in this many columns.
pub(super) const HEADER_COLUMNS: usize = 256;

/// Here [`Role::Width`] is whichever column runs across the strip, and [`Role::Height`] the one along it.
#[derive(Default)]
pub(super) struct Columns {
    /// The index of the first row after the header.
    pub first_row: usize,
    /// The index of the next table's header, or the number of rows.
    pub end_row: usize,
    /// Empty without a header.
    pub titles: Vec<String>,
    pub roles: Vec<(Role, usize)>,
    /// The columns that the user wants left out altogether.
    pub skipped: Vec<usize>,
    /// The columns that the user says have no bearing on the layout.
    pub extra: Vec<usize>,
}

impl Columns {
    pub fn get(&self, role: Role) -> Option<usize> {
        self.roles.iter().find(|(known, _)| *known == role).map(|(_, column)| *column)
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        self.roles.iter().filter(move |(known, _)| *known == role).map(|(_, column)| *column)
    }

    pub fn title(&self, column: usize) -> &str {
        self.titles.get(column).map_or("", String::as_str)
    }

    /// How messages refer to a column.
    pub fn name(&self, column: usize) -> String {
        match self.title(column) {
            "" => format!("column {}", column + 1),
            title => quote(title),
        }
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.roles.iter().all(|(_, taken)| *taken != column)
    }

    /// Whether it has no role, and the user has not said that it has none.
    pub fn is_open(&self, column: usize) -> bool {
        self.is_free(column) && !self.skipped.contains(&column) && !self.extra.contains(&column)
    }

    /// The columns that may yet get a role, each with the words of its title.
    pub fn free_titles(&self) -> impl Iterator<Item = (usize, Vec<String>)> {
        let titles = self.titles.iter().take(HEADER_COLUMNS).enumerate();
        titles.filter(|(column, _)| self.is_open(*column)).map(|(column, title)| (column, words::split(title)))
    }

    /// The roles of the sides that have no column yet.
    pub fn open_sides(&self) -> Vec<Role> {
        [Role::Width, Role::Height].into_iter().filter(|&role| self.get(role).is_none()).collect()
    }

    pub fn header<'a>(&self, grid: &'a Grid) -> Option<GridRow<'a>> {
        self.first_row.checked_sub(1).map(|index| grid.row(index))
    }

    pub fn rows<'a>(&self, grid: &'a Grid) -> impl Iterator<Item = GridRow<'a>> + Clone + use<'a> {
        (self.first_row..self.end_row).map(|index| grid.row(index))
    }

    /// The first rows that may be pieces: no headings, repeated headers or comments.
    pub fn sample_rows<'a>(&self, grid: &'a Grid) -> impl Iterator<Item = GridRow<'a>> + Clone + use<'a> {
        let may_be_piece = |row: &GridRow| {
            let first = row.cell(0).text;
            let is_comment = first == "#" || first.starts_with("# ") || first.starts_with("//");
            row.filled().nth(1).is_some() && row.texts().any(|text| text.contains(char::is_numeric)) && !is_comment
        };
        self.rows(grid).take(SAMPLE_ROWS).filter(may_be_piece)
    }

    /// How many columns the first rows have.
    pub fn count(&self, grid: &Grid) -> usize {
        self.sample_rows(grid).map(|row| row.length).max().unwrap_or(0).min(HEADER_COLUMNS)
    }

    pub fn sample<'a>(&self, grid: &'a Grid, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.sample_rows(grid).map(move |row| row.cell(column).text).filter(|text| !text.is_empty())
    }

    /// The magnitudes of a column in rising order, if most of its cells are numbers.
    pub fn numbers(&self, grid: &Grid, column: usize) -> Option<Vec<f64>> {
        let mut numbers: Vec<f64> = self.sample(grid, column).filter_map(magnitude).collect();
        numbers.sort_by(f64::total_cmp);
        (2 * numbers.len() > self.sample(grid, column).count()).then_some(numbers)
    }

    /// The cells of a column, if all could be quantities.
    pub fn counts(&self, grid: &Grid, column: usize) -> Option<Vec<u64>> {
        let counts = self.sample(grid, column).map(|text| parse_quantity(text, Notation::LikelyPoint).ok());
        counts.collect::<Option<Vec<u64>>>().filter(|counts| !counts.is_empty())
    }

    /// Whether a column holds 1, 2, 3 and so on.
    pub fn counts_up(&self, grid: &Grid, column: usize) -> bool {
        self.counts(grid, column).is_some_and(|counts| {
            counts[0] <= 1 && counts.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
        })
    }
}
