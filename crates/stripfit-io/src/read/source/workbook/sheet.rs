//! From the values of a worksheet to a grid that has them as the user sees them.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};
use std::ops::Range;

use calamine::{Data, DataRef, ExcelDateTime};

use super::number_format::NumberFormat;
use crate::error::{Error, Numbering, ProblemKind};
use crate::read::limits;
use crate::read::source::grid::{Cell, CellKind, Grid, Source};
use crate::text::printable;

/// The serial number of the year 10,000.
const LAST_DAY: f64 = 2_958_466.0;
const SECONDS_A_DAY: f64 = 86_400.0;

/// Characters that are quoted from a library's error, which may hold a piece of the file.
const MAX_REASON_LENGTH: usize = 200;

pub(super) trait Reader {
    fn sheets(&self) -> &[calamine::Sheet];
    /// Reads a worksheet, which may have as many cells as there is `room` for.
    fn read(&mut self, index: usize, name: &str, room: usize) -> Result<Source, Error>;
}

/// How a cell is shown, where that says more than its value.
pub(super) enum Look<'a> {
    Format(&'a NumberFormat),
    Shown(String, CellKind),
    Uncalculated,
}

/// What the library leaves out of a worksheet. Cells are given by row and column, both from 0.
#[derive(Default)]
pub(super) struct Details<'a> {
    pub looks: BTreeMap<[usize; 2], Look<'a>>,
    /// The hidden rows, by their numbers.
    pub hidden: Vec<Range<usize>>,
    /// The last row of each cell that is merged with those below it.
    merges: BTreeMap<[usize; 2], usize>,
    grid: Grid,
    buffer: String,
}

impl Details<'_> {
    pub fn merge(&mut self, [top, column]: [usize; 2], bottom: usize) {
        self.merges.extend((bottom > top).then_some(([top, column], bottom)));
    }

    pub fn with_values(mut self, values: &calamine::Range<Data>, room: usize) -> Result<Source, Error> {
        let corners =
            [values.start(), values.end()].into_iter().flatten().map(|(row, column)| [row as usize, column as usize]);
        let places = Vec::from_iter(corners.chain(self.looks.keys().copied()));
        let [rows, columns] = [0, 1].map(|axis| {
            let indices = places.iter().map(|place| place[axis]);
            indices.clone().min().unwrap_or(0)..indices.max().map_or(0, |last| last + 1)
        });
        for (row, column) in rows.flat_map(|row| columns.clone().map(move |column| (row, column))) {
            let value = match values.get_value((row as u32, column as u32)).unwrap_or(&Data::Empty) {
                Data::Float(number) => DataRef::Float(*number),
                Data::Int(number) => DataRef::Int(*number),
                Data::DateTime(date) => DataRef::DateTime(*date),
                Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::SharedString(text),
                other => DataRef::String(other.to_string()),
            };
            self.push([row, column], &value, None, room)?;
        }
        self.finish(room)
    }

    /// Cells come row by row.
    pub fn push(
        &mut self,
        place: [usize; 2],
        value: &DataRef,
        format: Option<&NumberFormat>,
        room: usize,
    ) -> Result<(), Error> {
        let look = self.looks.get(&place);
        let format = if let Some(Look::Format(format)) = look { Some(*format) } else { format };
        let buffer = &mut self.buffer;
        let (text, kind) = match (look, value) {
            (Some(Look::Uncalculated), _) => {
                (show(buffer, format_args!("={}{}", column_letters(place[1]), place[0] + 1)), CellKind::Uncalculated)
            }
            (Some(Look::Shown(text, kind)), _) => (&**text, *kind),
            (_, DataRef::SharedString(text)) => (*text, CellKind::Text),
            (_, DataRef::String(text)) => (&**text, CellKind::Text),
            (_, DataRef::Float(number)) => (show_number(buffer, *number, format), CellKind::Number),
            (_, DataRef::Int(number)) => (show_number(buffer, *number as f64, format), CellKind::Number),
            // The library takes the letters of `0 mm` for those of a date.
            (_, DataRef::DateTime(date)) if format.is_some_and(NumberFormat::has_unit) => {
                (show_number(buffer, date.as_f64(), format), CellKind::Number)
            }
            (_, DataRef::DateTime(date)) => (show(buffer, date_text(date)), CellKind::Date),
            (_, other) => (show(buffer, Data::from(other.clone())), CellKind::Text),
        };
        self.grid.push(place[0] + 1, place[1], Cell { text, kind, is_merged: false })?;
        if self.grid.weight() > room { Err(too_many_cells()) } else { Ok(()) }
    }

    pub fn finish(mut self, room: usize) -> Result<Source, Error> {
        if !self.merges.is_empty() {
            self.grid = self.with_merged_cells(room)?;
        }
        self.hidden.sort_by_key(|rows| rows.start);
        Ok(Source { grid: self.grid, numbering: Numbering::Rows, hidden: self.hidden, ..Source::default() })
    }

    /// A merged cell stands in every row that it covers.
    fn with_merged_cells(&self, room: usize) -> Result<Grid, Error> {
        let mut filled = Grid::default();
        // For each column, the latest merged cell and the number of its last row.
        let mut open: BTreeMap<usize, (Cell, usize)> = BTreeMap::new();
        for row in self.grid.rows() {
            open.retain(|_, (_, last)| *last >= row.number);
            for column in 0..open.last_key_value().map_or(0, |(column, _)| column + 1).max(row.len()) {
                filled.push(row.number, column, open.get(&column).map_or(row.cell(column), |(cell, _)| *cell))?;
            }
            for (&[_, column], bottom) in self.merges.range([row.number - 1, 0]..[row.number, 0]) {
                open.insert(column, (Cell { is_merged: true, ..row.cell(column) }, bottom.saturating_add(1)));
            }
            if filled.weight() > room {
                return Err(too_many_cells());
            }
        }
        Ok(filled)
    }
}

fn show(buffer: &mut String, value: impl Display) -> &str {
    buffer.clear();
    _ = write!(buffer, "{value}");
    buffer
}

fn show_number<'a>(buffer: &'a mut String, number: f64, format: Option<&NumberFormat>) -> &'a str {
    match format.and_then(|format| format.show(number)) {
        Some(text) => show(buffer, text),
        // Whole numbers are most, and print much faster as such.
        None if number == f64::from(number as i32) => show(buffer, number as i32),
        None => show(buffer, number),
    }
}

/// Such as `2027-01-05`, `14:30`, or both.
fn date_text(date: &ExcelDateTime) -> String {
    let has_day = date.is_datetime() && (1.0..LAST_DAY).contains(&date.as_f64());
    let seconds = ((if has_day { date.as_f64().fract() } else { date.as_f64() }) * SECONDS_A_DAY).round() as i64;
    let time = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    let time = if seconds % 60 == 0 { &time[..time.len() - ":00".len()] } else { &time };
    if !has_day {
        return time.into();
    }
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {}", if seconds > 0 { time } else { "" })
}

/// Such as "AB".
fn column_letters(column: usize) -> String {
    let places = Vec::from_iter(std::iter::successors(Some(column), |place| (place / 26).checked_sub(1)));
    places.iter().rev().map(|place| char::from(b'A' + (place % 26) as u8)).collect()
}

pub(super) fn damaged(reason: impl Display) -> Error {
    let reason: String = printable(&reason.to_string()).chars().take(MAX_REASON_LENGTH).collect();
    Error::new(
        ProblemKind::Unreadable,
        format!("the workbook cannot be read ({reason}); save it again as .xlsx, or as CSV"),
    )
}

/// Excel encrypts a protected workbook with a key of its own, and then opens it without a question.
pub(super) fn encrypted() -> Error {
    let reason = "the workbook is encrypted, even if it opens without a password; \
        remove its protection and save it again, or save it as CSV";
    Error::new(ProblemKind::Unreadable, reason)
}

pub(super) fn too_many_cells() -> Error {
    let fault = format!("the workbook passes the limit of {} cells", limits::WORKBOOK_CELLS);
    Error::new(ProblemKind::TooLarge, format!("{fault}; copy only the cut list into a new workbook"))
}
