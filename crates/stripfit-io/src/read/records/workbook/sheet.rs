//! A worksheet as each kind of workbook hands it over.

use std::ops::Range;

use calamine::Data;

use super::damage::too_many_cells;
use super::number_format::NumberFormat;
use crate::error::{Error, Numbering};
use crate::read::limits;
use crate::read::records::table::{Cell, Grid, Separator, Table, names_stock};
use crate::text::quote;

/// The serial number of the year 10,000.
const LAST_DAY: f64 = 2_958_466.0;

/// The text of a formula without a result. Unicode sets this code aside, so no real cell holds it.
pub(super) const UNCALCULATED: &str = "\u{ffff}";

pub(super) trait Workbook {
    fn tabs(&self) -> Vec<Tab>;

    fn read(&mut self, tab: &Tab) -> Result<Sheet, Error>;
}

/// What is known of a worksheet before it is read.
#[derive(Clone)]
pub(super) struct Tab {
    /// Among all sheets, charts too.
    pub index: usize,
    pub name: String,
    pub is_visible: bool,
}

impl Tab {
    /// Whether it is visible, and has a name such as "Stock".
    pub fn is_of_stock(&self) -> bool {
        self.is_visible && names_stock(&self.name)
    }

    pub fn worksheets(sheets: &[calamine::Sheet]) -> Vec<Self> {
        let sheets = sheets.iter().enumerate().filter(|(_, sheet)| sheet.typ == calamine::SheetType::WorkSheet);
        let is_visible = |sheet: &calamine::Sheet| sheet.visible == calamine::SheetVisible::Visible;
        sheets.map(|(index, sheet)| Self { index, name: sheet.name.clone(), is_visible: is_visible(sheet) }).collect()
    }
}

/// Rows are counted from 1 and columns from 0, as in a grid.
pub(super) struct Sheet {
    pub table: Table,
    pub merges: Vec<Merge>,
    pub hidden_rows: Vec<Range<usize>>,
}

/// The first column of a merged cell.
pub(super) struct Merge {
    pub column: usize,
    pub top: usize,
    pub bottom: usize,
}

/// What a cell holds, as a grid takes it.
#[derive(Clone)]
pub(super) struct Value {
    pub text: String,
    is_number: bool,
}

impl Value {
    pub fn of(data: &Data, format: &NumberFormat) -> Self {
        match data {
            Data::Float(number) => Self::number(*number, format),
            Data::Int(number) => Self::number(*number as f64, format),
            // The library takes the letters of `0 mm` for those of a date.
            Data::DateTime(date) if format.has_unit() => Self::number(date.as_f64(), format),
            Data::DateTime(date) if date.is_datetime() && (1.0..LAST_DAY).contains(&date.as_f64()) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                Self::date(&format!("{year}-{month:02}-{day:02}"))
            }
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => Self::date(&data.to_string()),
            other => Self::text(other.to_string()),
        }
    }

    pub fn number(number: f64, format: &NumberFormat) -> Self {
        Self { text: format.show(number), is_number: true }
    }

    /// A spreadsheet turns a typed 3/4 into a date, whose serial number is no size.
    pub fn date(date: &str) -> Self {
        Self::text(format!("date {date}"))
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_number: false }
    }
}

impl Sheet {
    pub fn new(tab: &Tab) -> Self {
        Self { table: empty_table(format!("sheet {}", quote(&tab.name))), merges: Vec::new(), hidden_rows: Vec::new() }
    }

    pub fn push(&mut self, row: usize, column: usize, value: &Value) -> Result<(), Error> {
        push(&mut self.table, row, column, Cell { text: &value.text, is_number: value.is_number })
    }
}

pub(super) fn empty_table(kind: String) -> Table {
    Table { grid: Grid::default(), kind, numbering: Numbering::Rows, separator: Separator::Other }
}

pub(super) fn push(table: &mut Table, row: usize, column: usize, cell: Cell) -> Result<(), Error> {
    table.grid.push(row, column, cell)?;
    if table.grid.cell_count() > limits::WORKBOOK_CELLS { Err(too_many_cells()) } else { Ok(()) }
}
