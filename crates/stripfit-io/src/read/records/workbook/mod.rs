//! Cut lists in .xlsx, .xls and .ods workbooks.

mod choice;
mod damage;
mod formulas;
mod guard;
mod hidden;
mod merges;
mod number_format;
mod ods;
mod sheet;
mod stock;
mod xls;
mod xlsx;
mod xml;

use std::io::Cursor;

use choice::Choice;
use damage::{damaged, without_panic};
use sheet::{Tab, Workbook};
use zip::ZipArchive;

use super::draft::Draft;
use crate::error::Error;
use crate::read::settings::options::{ListedStock, ReadOptions};

pub(in crate::read) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Draft, Error> {
    let (Choice { tab, sheet, passed_over }, has_stock_sheet) = without_panic(|| {
        let workbook = &mut *open(bytes)?;
        let visible = workbook.tabs().into_iter().filter(|tab| tab.is_visible);
        options.note(|noted| noted.worksheets = visible.map(|tab| tab.name).collect());
        Ok((choice::choose(workbook, options)?, workbook.tabs().iter().any(Tab::is_of_stock)))
    })?;
    options.note(|noted| noted.worksheet = Some(tab.name.clone()));
    // An open workbook hands over each sheet once, and the search may have had them all.
    let listed = match has_stock_sheet && options.listed_stock() == ListedStock::Taken {
        true => without_panic(|| stock::read(&mut *open(bytes)?, &tab, options))?,
        false => Draft::default(),
    };
    let options = &if listed.stock.is_empty() { options.clone() } else { options.with_stock_elsewhere() };
    let table = formulas::settle(sheet.table, options)?;
    let mut draft = table.read(options)?;
    hidden::skip(&mut draft, sheet.hidden_rows);
    draft.warnings.extend(passed_over);
    draft.stock.extend(listed.stock);
    draft.notes.extend(listed.notes);
    draft.warnings.extend(listed.warnings);
    Ok(draft)
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>, Error> {
    if !bytes.starts_with(b"PK") {
        return Ok(Box::new(xls::Xls::open(bytes)?));
    }
    let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("content.xml").is_some() {
        return Ok(Box::new(ods::Ods::open(archive)?));
    }
    Ok(Box::new(xlsx::Xlsx::open(bytes)?))
}
