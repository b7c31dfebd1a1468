//! The cells of a table, packed into one string.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::error::{Error, Numbering, ProblemKind};
use crate::read::limits;

/// A grid, and what its file says about it.
#[derive(Default)]
pub(in crate::read) struct Source {
    pub grid: Grid,
    pub form: Form,
    pub numbering: Numbering,
    /// The numbers of the rows that the user does not see, in rising order.
    pub hidden: Vec<Range<usize>>,
    /// The numbers of the rows with a rule below them, which makes them headers in Markdown.
    pub ruled: Vec<usize>,
    /// What is wrong with each typed line that could not be taken apart, by its index. Its one cell is the line.
    pub faults: BTreeMap<usize, &'static str>,
    /// Whether the commas between its cells could as well mark decimals.
    pub has_unclear_commas: bool,
    /// Whether its typed lines have lengths for bars, and no sizes.
    pub has_lengths: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum Form {
    /// A table with this delimiter and with quoting, as in CSV.
    Delimited(u8),
    Markdown,
    /// Columns that are aligned with two blanks or more, so that one may stand inside a cell.
    Aligned,
    Blanks,
    Typed,
    #[default]
    Worksheet,
}

impl Form {
    pub fn name(self) -> &'static str {
        match self {
            Self::Delimited(b',') => "comma-separated table",
            Self::Delimited(b';') => "semicolon-separated table",
            Self::Delimited(b'\t') => "tab-separated table",
            Self::Delimited(b'|') => "bar-separated table",
            Self::Delimited(_) => "table",
            Self::Markdown => "Markdown table",
            Self::Aligned | Self::Blanks => "blank-separated table",
            Self::Typed => "typed list",
            Self::Worksheet => "workbook",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum CellKind {
    #[default]
    Text,
    /// The file holds the cell as a number, so a point in it is a decimal point.
    Number,
    Date,
    /// A formula without a result.
    Uncalculated,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) struct Cell<'a> {
    pub text: &'a str,
    pub kind: CellKind,
    /// Whether it belongs to a merged cell of a row above.
    pub is_merged: bool,
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, ..Self::default() }
    }
}

impl Cell<'_> {
    /// Whether it has a digit, or would have once it is calculated.
    #[inline]
    pub fn has_digit(self) -> bool {
        self.kind == CellKind::Uncalculated
            || self.text.starts_with(|letter: char| letter.is_ascii_digit())
            || self.text.contains(char::is_numeric)
    }
}

/// Holds no blank rows, no blanks round a text, and no empty cells at the end of a row.
#[derive(Default)]
pub(in crate::read) struct Grid {
    text: String,
    /// Where each cell ends in `text`, above the bits of its kind.
    cells: Vec<u32>,
    /// The number of each row in its file, and the index of its first cell.
    rows: Vec<(u32, u32)>,
    /// The most cells of a row.
    pub width: usize,
    is_row_open: bool,
}

const KINDS: [CellKind; 4] = [CellKind::Text, CellKind::Number, CellKind::Date, CellKind::Uncalculated];
const LIMITS: [(usize, &str); 4] = [
    (limits::TABLE_COLUMNS, "columns"),
    (limits::TABLE_ROWS, "rows"),
    (limits::TABLE_CELLS, "cells"),
    (limits::JOB_BYTES as usize, "bytes of text"),
];
const MERGED_BIT: u32 = 4;
const FLAG_BITS: u32 = 3;

#[derive(Clone, Copy)]
pub(in crate::read) struct GridRow<'a> {
    /// Counted from 1.
    pub number: usize,
    text: &'a str,
    start: usize,
    cells: &'a [u32],
}

impl Grid {
    /// Adds a cell. Cells come row by row, and from left to right.
    #[inline]
    pub fn push(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), Error> {
        let text = trimmed(cell.text);
        if text.is_empty() {
            return Ok(());
        }
        let first = match self.rows.last() {
            Some(&(number, first)) if self.is_row_open && number as usize == row => first as usize,
            _ => {
                self.rows.push((row as u32, self.cells.len() as u32));
                self.is_row_open = true;
                self.cells.len()
            }
        };
        let position = first + column;
        let (cells, bytes) = (position + 1, self.text.len() + text.len());
        let sizes = [column + 1, self.rows.len(), cells, bytes + 1];
        if position < self.cells.len() || sizes.iter().zip(LIMITS).any(|(size, (limit, _))| *size > limit) {
            return Err(refusal(row, sizes));
        }
        self.cells.resize(position, (self.text.len() as u32) << FLAG_BITS);
        self.width = self.width.max(column + 1);
        self.text += text;
        let flags = cell.kind as u32 | if cell.is_merged { MERGED_BIT } else { 0 };
        self.cells.push((bytes as u32) << FLAG_BITS | flags);
        Ok(())
    }

    /// Adds a row, even if the one before has the same number.
    pub fn push_row<'a>(&mut self, number: usize, cells: impl IntoIterator<Item = &'a str>) -> Result<(), Error> {
        self.is_row_open = false;
        cells.into_iter().enumerate().try_for_each(|(column, text)| self.push(number, column, text.into()))
    }

    /// A measure of its size: its cells, and as many for a long text.
    #[cfg(feature = "workbooks")]
    pub fn weight(&self) -> usize {
        self.cells.len().max(self.text.len() / 32)
    }

    /// Whether any point or comma has three digits after it, so that it could mark thousands.
    pub fn may_have_thousands(&self) -> bool {
        let text = self.text.as_bytes();
        let mut cells = self.cells.iter().map(|packed| (packed >> FLAG_BITS) as usize).peekable();
        memchr::memchr2_iter(b'.', b',', text).any(|mark| {
            while cells.next_if(|&end| end <= mark).is_some() {}
            let rest = &text[mark + 1..cells.peek().copied().unwrap_or(text.len())];
            rest.iter().take_while(|byte| byte.is_ascii_digit()).count() == 3
        })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = GridRow<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// The row at an index below the number of rows.
    #[inline]
    pub fn row(&self, index: usize) -> GridRow<'_> {
        let (number, first) = (self.rows[index].0 as usize, self.rows[index].1 as usize);
        let end = self.rows.get(index + 1).map_or(self.cells.len(), |&(_, next)| next as usize);
        let start = first.checked_sub(1).map_or(0, |before| self.cells[before] >> FLAG_BITS) as usize;
        GridRow { number, text: &self.text, start, cells: &self.cells[first..end] }
    }
}

#[cold]
fn refusal(row: usize, sizes: [usize; 4]) -> Error {
    let Some((_, (limit, what))) = sizes.into_iter().zip(LIMITS).find(|(size, (limit, _))| size > limit) else {
        return Error::new(
            ProblemKind::Malformed,
            format!("the cells of row {row} are out of order; save the file again"),
        );
    };
    let reason = format!("at row {row} the table passes the limit of {limit} {what}; save only the cut list");
    Error::new(ProblemKind::TooLarge, reason)
}

fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{200b}'),
    }
}

impl<'a> GridRow<'a> {
    /// Up to its last cell that is not empty.
    pub fn len(self) -> usize {
        self.cells.len()
    }

    /// Empty past the end of the row.
    #[inline]
    pub fn cell(self, column: usize) -> Cell<'a> {
        let Some(&packed) = self.cells.get(column) else { return Cell::default() };
        let start = column.checked_sub(1).map_or(self.start, |before| (self.cells[before] >> FLAG_BITS) as usize);
        let text = &self.text[start..(packed >> FLAG_BITS) as usize];
        Cell { text, kind: KINDS[packed as usize % KINDS.len()], is_merged: packed & MERGED_BIT != 0 }
    }

    /// Empty without a column.
    pub fn at(self, column: Option<usize>) -> Cell<'a> {
        column.map(|column| self.cell(column)).unwrap_or_default()
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> + Clone {
        (0..self.len()).map(move |column| self.cell(column))
    }

    pub fn texts(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().map(|cell| cell.text)
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.texts().filter(|text| !text.is_empty())
    }

    /// The row's first text.
    pub fn first(self) -> &'a str {
        (0..self.len()).map(|column| self.cell(column).text).find(|text| !text.is_empty()).unwrap_or_default()
    }

    pub fn is_lone(self) -> bool {
        // The last cell is never empty.
        self.len() < 2 || self.cells[self.len() - 2] as usize >> FLAG_BITS == self.start
    }

    /// The row's texts, with blanks between them.
    pub fn joined(self) -> String {
        Vec::from_iter(self.filled()).join(" ")
    }
}

/// Whether a text starts as a comment or a heading of Markdown does. "#1" is a name, and "#" alone a title.
pub(in crate::read) fn is_comment(text: &str) -> bool {
    text.starts_with("//") || (text.starts_with('#') && text.trim_start_matches('#').starts_with(' '))
}

/// What to say of a cell of the kind [`CellKind::Uncalculated`], whose text is an equals sign and its name.
pub(in crate::read) fn uncalculated(text: &str) -> String {
    let cell = text.trim_start_matches('=');
    format!("the formula in cell {cell} was never calculated; open the file in a spreadsheet program and save it")
}
