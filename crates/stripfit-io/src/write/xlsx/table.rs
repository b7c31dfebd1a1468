//! A worksheet with a row of titles, filled row by row.

use rust_xlsxwriter::{Format, Worksheet, XlsxError};
use stripfit::{Job, Length};

use crate::text::Lengths;

/// The most characters in a cell.
pub(super) const LONGEST_TEXT: usize = 32_767;
/// The width of a column of numbers, in characters.
const NUMBER_WIDTH: u16 = 14;
const NAME_WIDTH: u16 = 28;
/// The titles of the columns that hold the user's text.
const NAMES: [&str; 4] = ["id", "material", "stock", "file"];

pub(super) enum Cell<'a> {
    Count(usize),
    Number(Option<f64>),
    Length(Length),
    Flag(bool),
    /// A text, with the most characters that it may have.
    Text(Option<&'a str>, usize),
}

impl<'a> Cell<'a> {
    /// A bar has no width.
    pub fn width(width: Length, is_bar: bool) -> Self {
        if is_bar { Self::Number(None) } else { Self::Length(width) }
    }

    pub fn text(text: Option<&'a str>) -> Self {
        Self::Text(text, LONGEST_TEXT)
    }
}

pub(super) struct WorksheetTable<'a> {
    worksheet: &'a mut Worksheet,
    lengths: Lengths,
    fraction: Format,
    columns: u16,
    last_row: u32,
}

impl<'a> WorksheetTable<'a> {
    pub fn new(worksheet: &'a mut Worksheet, job: &Job, titles: &[&str]) -> Result<Self, XlsxError> {
        worksheet.write_row_with_format(
            0,
            0,
            titles.iter().map(|title| cell_text(title, LONGEST_TEXT)),
            &Format::new().set_bold(),
        )?;
        for (column, title) in (0..).zip(titles).filter(|(_, title)| **title != "item") {
            worksheet.set_column_width(column, if NAMES.contains(title) { NAME_WIDTH } else { NUMBER_WIDTH })?;
        }
        worksheet.set_freeze_panes(1, 0)?;
        let fraction = Format::new().set_num_format("# ??/??");
        Ok(Self { worksheet, lengths: Lengths::of(job), fraction, columns: titles.len() as u16, last_row: 0 })
    }

    /// Cells beyond the last title are left out.
    pub fn add_row<'b>(&mut self, cells: impl IntoIterator<Item = Cell<'b>>) -> Result<(), XlsxError> {
        self.last_row += 1;
        let row = self.last_row;
        for (column, cell) in (0..self.columns).zip(cells) {
            match cell {
                Cell::Number(None) | Cell::Text(None, _) => continue,
                Cell::Count(count) => self.worksheet.write_number(row, column, count as f64),
                Cell::Number(Some(number)) => self.worksheet.write_number(row, column, number),
                Cell::Length(length) if self.lengths.fraction(length).is_some() => {
                    self.worksheet.write_number_with_format(row, column, length.to_f64(), &self.fraction)
                }
                Cell::Length(length) => self.worksheet.write_number(row, column, length.to_f64()),
                Cell::Flag(flag) => self.worksheet.write_boolean(row, column, flag),
                Cell::Text(Some(text), most) => {
                    self.worksheet.write_string(row, column, cell_text(text, most.min(LONGEST_TEXT)))
                }
            }?;
        }
        Ok(())
    }

    pub fn finish(self) -> Result<(), XlsxError> {
        self.worksheet.autofilter(0, 0, self.last_row, self.columns - 1).map(drop)
    }
}

pub(super) fn cell_text(text: &str, most_characters: usize) -> String {
    let mut kept: String = text.chars().take(most_characters - 1).collect();
    if kept.len() < text.len() {
        kept.push('…');
    }
    kept
}
