//! The worksheet with the guillotine cuts of each pattern, numbered as in the drawings.

use rust_xlsxwriter::{Worksheet, XlsxError};
use stripfit::Layout;

use super::table::{Cell, WorksheetTable};
use crate::text::cuts::cuts_by_sheet;
use crate::text::fences::saw;
use crate::text::sheets::{equal_sheets, sheet_of};

const TITLES: [&str; 10] =
    ["pattern number", "first sheet", "sheets", "cut number", "stage", "direction", "fence", "position", "from", "to"];

pub(super) fn write(layout: &Layout, worksheet: &mut Worksheet) -> Result<(), XlsxError> {
    let mut table = WorksheetTable::new(worksheet, layout.job(), &TITLES)?;
    let by_sheet = cuts_by_sheet(layout);
    for (indices, pattern) in equal_sheets(layout).iter().zip(1..) {
        let cuts = &by_sheet[indices[0]];
        let sawn = saw(layout.job(), sheet_of(layout, indices[0]), cuts.iter().copied());
        for ((cut, sawn), number) in cuts.iter().zip(sawn).zip(1..) {
            table.add_row([
                Cell::Count(pattern),
                Cell::Count(indices[0] + 1),
                Cell::Count(indices.len()),
                Cell::Count(number),
                Cell::Count(cut.stage() as usize),
                Cell::text(Some(cut.direction().name())),
                sawn.fence.map_or(Cell::Number(None), Cell::Length),
                Cell::Length(cut.position()),
                Cell::Length(cut.from()),
                Cell::Length(cut.to()),
            ])?;
        }
    }
    table.finish()
}
