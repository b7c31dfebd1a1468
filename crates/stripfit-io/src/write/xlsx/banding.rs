//! The worksheet with the length and the cost of each tape.

use rust_xlsxwriter::{Worksheet, XlsxError};
use stripfit::Layout;

use super::table::{Cell, WorksheetTable};
use crate::text::amounts::DIGITS;
use crate::text::significant;

pub(super) fn write(layout: &Layout, worksheet: &mut Worksheet) -> Result<(), XlsxError> {
    let mut table = WorksheetTable::new(worksheet, layout.job(), &["id", "thickness", "length", "cost"])?;
    for (tape, length) in layout.tapes() {
        table.add_row([
            Cell::text(Some(tape.id())),
            Cell::Length(tape.thickness()),
            Cell::Length(length),
            Cell::Number(tape.price().map(|price| significant(price * length.to_f64(), DIGITS))),
        ])?;
    }
    table.finish()
}
