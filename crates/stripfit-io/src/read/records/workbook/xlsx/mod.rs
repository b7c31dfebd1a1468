//! Excel's zipped workbooks. The library reads the values, and a scan of the XML finds what it leaves out.

mod package;
mod scan;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;

use calamine::Reader;
use package::Package;

use super::damage::damaged;
use super::guard;
use super::number_format::NumberFormat;
use super::sheet::{Sheet, Tab, UNCALCULATED, Value, Workbook};
use crate::error::Error;

pub(super) struct Xlsx<'a> {
    values: calamine::Xlsx<Cursor<Cow<'a, [u8]>>>,
    package: Package<'a>,
    left_out: BTreeMap<String, Error>,
    /// By the number of the style.
    formats: HashMap<usize, NumberFormat>,
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let guard::Checked { bytes, left_out } = guard::check_archive(bytes)?;
        let values = calamine::Xlsx::new(Cursor::new(bytes.clone())).map_err(damaged)?;
        Ok(Self { values, package: Package::open(bytes)?, left_out, formats: HashMap::new() })
    }
}

impl Workbook for Xlsx<'_> {
    fn tabs(&self) -> Vec<Tab> {
        Tab::worksheets(self.values.sheets_metadata())
    }

    fn read(&mut self, tab: &Tab) -> Result<Sheet, Error> {
        let path = self.package.take_path(&tab.name)?;
        if let Some(error) = self.left_out.remove(&path) {
            return Err(error);
        }
        let mut sheet = Sheet::new(tab);
        let awaits_calculation = self.package.awaits_calculation;
        let uncalculated = scan::scan(self.package.part(&path)?, awaits_calculation, &mut sheet)?;
        let mut uncalculated = uncalculated.into_iter().peekable();
        // Cell by cell, so that one stray cell far away does not span a huge range.
        let mut cells = self.values.worksheet_cells_reader(&tab.name).map_err(damaged)?;
        let mut index = 0;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let style = style.min(cells.styles().len());
            let format = self.formats.entry(style).or_insert_with(|| {
                let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
                format.map(|format| NumberFormat::parse(&format.format_code)).unwrap_or_default()
            });
            let value = match uncalculated.next_if_eq(&index) {
                Some(_) => Value::text(UNCALCULATED),
                None => Value::of(&cell.get_value().clone().into(), format),
            };
            let (row, column) = cell.get_position();
            sheet.push(row as usize + 1, column as usize, &value)?;
            index += 1;
        }
        Ok(sheet)
    }
}
