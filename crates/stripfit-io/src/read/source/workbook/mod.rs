//! The worksheets of .xlsx, .xls and .ods files. calamine reads the values. It does not tell which rows are hidden or
//! which formulas have no result, and for two of the formats not how a number is shown, so a short scan finds that.

mod number_format;
mod ods;
mod sheet;
mod xls;
mod xlsx;
mod xml;

use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{SheetType, SheetVisible};
use sheet::{Reader, damaged};

use super::grid::Source;
use crate::error::Error;
use crate::read::limits;

pub(in crate::read) struct Workbook<'a> {
    reader: Box<dyn Reader + 'a>,
    /// The cells of all the worksheets that have been read.
    weight: usize,
}

/// What is known of a worksheet before it is read.
pub(in crate::read) struct Tab {
    /// Among all sheets, charts too.
    index: usize,
    pub name: String,
    pub is_visible: bool,
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let reader = without_panic(|| -> Result<Box<dyn Reader + 'a>, Error> {
            if !bytes.starts_with(b"PK") {
                return Ok(Box::new(xls::Xls::open(bytes)?));
            }
            let archive = xml::Archive::open(bytes)?;
            Ok(if archive.has(ods::CONTENT) {
                Box::new(ods::Ods::open(bytes, archive)?)
            } else {
                Box::new(xlsx::Xlsx::open(bytes, archive)?)
            })
        })?;
        Ok(Self { reader, weight: 0 })
    }

    pub fn tabs(&self) -> Vec<Tab> {
        let sheets = self.reader.sheets().iter().enumerate().filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet);
        let tab = |(index, sheet): (usize, &calamine::Sheet)| Tab {
            index,
            name: sheet.name.clone(),
            is_visible: sheet.visible == SheetVisible::Visible,
        };
        sheets.map(tab).collect()
    }

    pub fn read(&mut self, tab: &Tab) -> Result<Source, Error> {
        // A tiny file can hold any number of huge sheets.
        let room = limits::WORKBOOK_CELLS.saturating_sub(self.weight);
        let source = without_panic(|| self.reader.read(tab.index, &tab.name, room))?;
        self.weight += source.grid.weight() + limits::CELLS_PER_WORKSHEET;
        Ok(source)
    }
}

/// The library can panic on a damaged file.
fn without_panic<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(damaged("its structure is broken")))
}
