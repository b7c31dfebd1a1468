//! Excel's old binary workbooks. The library reads the values, and a pass over the records finds what it leaves out.

mod records;

use std::io::{self, Cursor, Read, Write};

use calamine::{Reader, XlsError, XlsOptions};
use cfb::CompoundFile;
use records::Globals;

use super::damage::{damaged, too_many_cells, without_panic};
use super::number_format::NumberFormat;
use super::sheet::{Merge, Sheet, Tab, UNCALCULATED, Value, Workbook};
use crate::error::Error;
use crate::read::limits;

/// Loading sheets one by one copies the whole workbook for each, and is given up beyond so many bytes in all.
const MAX_COPIED_BYTES: usize = 1 << 30;

type Values = calamine::Xls<Cursor<Vec<u8>>>;

pub(super) struct Xls {
    stream: Vec<u8>,
    globals: Globals,
    values: Values,
    /// The library loads all sheets or none, so after a failure each is shown to it alone.
    loads_singly: bool,
}

impl Xls {
    pub fn open(bytes: &[u8]) -> Result<Self, Error> {
        let stream = workbook_stream(bytes).map_err(damaged)?;
        let globals = Globals::read(&stream);
        let (values, loads_singly) = match load(bytes.to_vec()) {
            Ok(values) => (values, false),
            Err(error) if globals.sheet_pointers.len().saturating_mul(stream.len()) > MAX_COPIED_BYTES => {
                return Err(error);
            }
            Err(_) => (load(with_only(&stream, &globals, None).map_err(damaged)?)?, true),
        };
        Ok(Self { stream, globals, values, loads_singly })
    }
}

impl Workbook for Xls {
    fn tabs(&self) -> Vec<Tab> {
        Tab::worksheets(self.values.sheets_metadata())
    }

    fn read(&mut self, tab: &Tab) -> Result<Sheet, Error> {
        if self.loads_singly {
            self.values = load(with_only(&self.stream, &self.globals, Some(tab.index)).map_err(damaged)?)?;
        }
        let details = self.globals.details(&self.stream, tab.index);
        let mut sheet = Sheet { hidden_rows: details.hidden_rows, ..Sheet::new(tab) };
        let range = self.values.worksheet_range(&tab.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let plain = NumberFormat::default();
        for (row, column, data) in range.used_cells() {
            let place = [top as usize + row, left as usize + column];
            let value = match details.uncalculated.binary_search(&place) {
                Ok(_) => Value::text(UNCALCULATED),
                Err(_) => Value::of(data, details.formats.get(&place).copied().unwrap_or(&plain)),
            };
            sheet.push(place[0] + 1, place[1], &value)?;
        }
        for area in self.values.merge_cells_by_sheet_name(&tab.name).map_err(damaged)? {
            let [top, bottom] = [area.start.0, area.end.0].map(|row| row as usize + 1);
            sheet.merges.push(Merge { column: area.start.1 as usize, top, bottom });
        }
        Ok(sheet)
    }
}

fn workbook_stream(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut file = CompoundFile::open(Cursor::new(bytes))?;
    let name = if file.is_stream("Book") && !file.is_stream("Workbook") { "Book" } else { "Workbook" };
    let mut stream = Vec::new();
    file.open_stream(name)?.take(bytes.len() as u64).read_to_end(&mut stream)?;
    Ok(stream)
}

fn load(file: Vec<u8>) -> Result<Values, Error> {
    let mut options = XlsOptions::default();
    options.max_cells = limits::WORKBOOK_CELLS;
    without_panic(|| {
        Values::new_with_options(Cursor::new(file), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => too_many_cells(),
            other => damaged(other),
        })
    })
}

/// A file in which every other sheet starts at a record that ends it.
fn with_only(stream: &[u8], globals: &Globals, sheet: Option<usize>) -> io::Result<Vec<u8>> {
    let mut stream = stream.to_vec();
    let end = (globals.end as u32).to_le_bytes();
    for (_, &pointer) in globals.sheet_pointers.iter().enumerate().filter(|(index, _)| Some(*index) != sheet) {
        stream[pointer..][..end.len()].copy_from_slice(&end);
    }
    let mut file = CompoundFile::create(Cursor::new(Vec::new()))?;
    file.create_stream("Workbook")?.write_all(&stream)?;
    file.flush()?;
    Ok(file.into_inner().into_inner())
}
