//! The cells of a table, packed into one string.

use crate::error::{Error, ProblemKind};
use crate::read::limits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) struct Cell<'a> {
    /// Without blanks around it.
    pub text: &'a str,
    /// Whether a workbook held it as a number, so that a point in it is a decimal point.
    pub is_number: bool,
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, is_number: false }
    }
}

/// Holds no blank rows, and no empty cells at the end of a row.
#[derive(Default)]
pub(in crate::read) struct Grid {
    text: String,
    /// Where each cell ends in `text`, doubled, plus one for a number.
    cells: Vec<u32>,
    /// The number of each row in its file, and the index of its first cell.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub(in crate::read) struct GridRow<'a> {
    /// Counted from 1.
    pub number: usize,
    grid: &'a Grid,
    first: usize,
    pub length: usize,
}

impl Grid {
    /// What a grid keeps of a text.
    pub fn trim(text: &str) -> &str {
        text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{200b}')
    }

    /// Adds a cell. Cells come row by row, and from left to right.
    pub fn push(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), Error> {
        let text = Self::trim(cell.text);
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|&(number, _)| number as usize != row) {
            self.rows.push((row as u32, self.cells.len() as u32));
        }
        let position = self.rows.last().map_or(0, |&(_, first)| first as usize) + column;
        let excess = [
            (column + 1, limits::TABLE_COLUMNS, "columns"),
            (self.rows.len(), limits::TABLE_ROWS, "rows"),
            (position + 1, limits::TABLE_CELLS, "cells"),
            (self.text.len() + text.len(), limits::JOB_BYTES as usize, "bytes of text"),
        ];
        if let Some((_, limit, what)) = excess.into_iter().find(|(count, limit, _)| count > limit) {
            return Err(Error::new(
                ProblemKind::TooLarge,
                format!("at row {row} the table passes the limit of {limit} {what}; save only the cut list"),
            ));
        }
        if position < self.cells.len() {
            return Err(Error::new(
                ProblemKind::Malformed,
                format!("the cells of row {row} are out of order; save the file again"),
            ));
        }
        self.cells.resize(position, 2 * self.text.len() as u32);
        self.text += text;
        self.cells.push(2 * self.text.len() as u32 + u32::from(cell.is_number));
        Ok(())
    }

    #[cfg(feature = "workbooks")]
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    #[cfg(feature = "workbooks")]
    pub fn text_length(&self) -> usize {
        self.text.len()
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = GridRow<'_>> + Clone {
        (0..self.rows.len()).map(|index| self.row(index))
    }

    /// The row at an index below the number of rows.
    pub fn row(&self, index: usize) -> GridRow<'_> {
        let (number, first) = self.rows[index];
        let end = self.rows.get(index + 1).map_or(self.cells.len(), |&(_, next)| next as usize);
        GridRow { number: number as usize, grid: self, first: first as usize, length: end - first as usize }
    }
}

impl<'a> GridRow<'a> {
    /// Empty past the end of the row.
    pub fn cell(self, column: usize) -> Cell<'a> {
        if column >= self.length {
            return Cell::default();
        }
        let cells = &self.grid.cells;
        let index = self.first + column;
        let start = index.checked_sub(1).map_or(0, |before| cells[before] / 2);
        Cell { text: &self.grid.text[start as usize..cells[index] as usize / 2], is_number: cells[index] % 2 == 1 }
    }

    pub fn texts(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.length).map(move |column| self.cell(column).text)
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.texts().filter(|text| !text.is_empty())
    }
}
