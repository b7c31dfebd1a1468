//! The columns of a table of defects, where x and y are a position and no sides.

use super::columns::{HEADER_COLUMNS, HEADER_SEARCH};
use super::grid::{Grid, GridRow};
use super::title::{Meaning, Role, is_other, names_across_last, unit_in};
use crate::error::{Error, ProblemKind};
use crate::read::numbers::WrittenUnit;
use crate::read::words::{self, Term};
use crate::text::quote;

/// They add nothing to the title of a position, as in "Start X".
const POSITION_WORDS: [&str; 8] = ["pos", "position", "start", "from", "min", "coordinate", "corner", "defect"];
/// A column with such a title says on which material each defect is.
const OWNER_WORDS: [&str; 4] = ["bin", "roll", "plate", "plateid"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    X,
    Y,
    Width,
    Height,
    Size,
    Unit,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub field: Field,
    pub index: usize,
    pub unit: Option<WrittenUnit>,
}

pub(super) struct DefectColumns {
    /// The index of the first row below the header.
    pub first_row: usize,
    /// How many cells a row may have.
    pub length: usize,
    pub columns: Vec<Column>,
    /// Whether the title of the size has the side along first.
    pub is_size_reversed: bool,
}

fn field_of(title: &str) -> Option<Field> {
    let mut words = words::split(title);
    words.retain(|word| !POSITION_WORDS.contains(&&**word) && WrittenUnit::from_word(word).is_none());
    match (&*words.concat(), Meaning::of(title).map(|meaning| meaning.role)) {
        ("x" | "xpos" | "posx" | "left", _) => Some(Field::X),
        ("y" | "ypos" | "posy" | "bottom", _) => Some(Field::Y),
        (_, Some(Role::Width)) => Some(Field::Width),
        (_, Some(Role::Height | Role::Length)) => Some(Field::Height),
        (_, Some(Role::Size)) => Some(Field::Size),
        (_, Some(Role::Unit)) => Some(Field::Unit),
        _ => None,
    }
}

fn titled(row: GridRow) -> Vec<Column> {
    let column = |(index, title): (usize, &str)| Some(Column { field: field_of(title)?, index, unit: unit_in(title) });
    row.texts().take(HEADER_COLUMNS).enumerate().filter_map(column).collect()
}

/// The index of the first row that has titles for x and y.
pub(super) fn header_index(grid: &Grid) -> Option<usize> {
    grid.rows().take(HEADER_SEARCH).position(|row| {
        let columns = titled(row);
        [Field::X, Field::Y].iter().all(|field| columns.iter().any(|column| column.field == *field))
    })
}

impl DefectColumns {
    pub fn under(grid: &Grid, header: usize) -> Result<Self, Error> {
        let row = grid.row(header);
        let mut found =
            Self { first_row: header + 1, length: row.length, columns: titled(row), is_size_reversed: false };
        // Beside a width and a height, "Size" is rather a grade such as "small".
        if found.get(Field::Width).and(found.get(Field::Height)).is_some() {
            found.columns.retain(|column| column.field != Field::Size);
        } else if let Some(size) = found.get(Field::Size) {
            found.is_size_reversed = names_across_last(row.cell(size.index).text);
        }
        for column in &found.columns {
            if let Some(first) = found.get(column.field).filter(|first| first.index != column.index) {
                let [first, second] = [first.index, column.index].map(|index| quote(row.cell(index).text));
                let reason =
                    format!("the columns {first} and {second} mean the same; have x, y, width and height once each");
                return Err(Error::new(ProblemKind::Ambiguous, reason));
            }
        }
        if found.get(Field::Size).or(found.get(Field::Width).and(found.get(Field::Height))).is_none() {
            let reason = "the defects have no size; add the columns width and height";
            return Err(Error::new(ProblemKind::Missing, reason));
        }
        Ok(found)
    }

    /// Without a header: x, y and a size, or x, y, width and height.
    pub fn by_position(length: usize) -> Option<Self> {
        let fields: &[Field] = match length {
            3 => &[Field::X, Field::Y, Field::Size],
            4 => &[Field::X, Field::Y, Field::Width, Field::Height],
            _ => return None,
        };
        let columns = fields.iter().enumerate().map(|(index, &field)| Column { field, index, unit: None });
        Some(Self { first_row: 0, length, columns: columns.collect(), is_size_reversed: false })
    }

    pub fn get(&self, field: Field) -> Option<Column> {
        self.columns.iter().copied().find(|column| column.field == field)
    }

    /// Refuses the other columns that may matter, such as one that spreads the defects over several sheets.
    pub fn refuse_others(&self, grid: &Grid) -> Result<(), Error> {
        let Some(header) = self.first_row.checked_sub(1).map(|index| grid.row(index)) else { return Ok(()) };
        let is_unread = |(index, _): &(usize, &str)| self.columns.iter().all(|column| column.index != *index);
        for (index, title) in header.texts().take(HEADER_COLUMNS).enumerate().filter(is_unread) {
            let mut cells =
                grid.rows().skip(self.first_row).map(|row| row.cell(index).text).filter(|text| !text.is_empty());
            let Some(first) = cells.next() else { continue };
            let word = words::split(title).concat();
            let is_owner = Term::Board.has(&word) || word == "sheet" || OWNER_WORDS.contains(&&*word);
            if let Some(second) = is_owner.then(|| cells.find(|text| *text != first)).flatten() {
                let [title, first, second] = [title, first, second].map(quote);
                let reason = format!(
                    "the column {title} has {first} and {second}, and a table holds the defects of one roll or sheet; \
                     leave the others out, or give each entry of \"stock\" in a job file its own \"defects\""
                );
                return Err(Error::new(ProblemKind::Ambiguous, reason));
            }
            let is_name = Meaning::of(title).is_some_and(|meaning| meaning.role == Role::Id);
            if !is_owner && !is_name && !is_other(title) && !Term::Type.has(&word) && first.contains(char::is_numeric) {
                let reason = format!(
                    "the column {} of the defects may bear on them; title it \"note\" if it does not",
                    quote(title)
                );
                return Err(Error::new(ProblemKind::Ambiguous, reason));
            }
        }
        Ok(())
    }
}
