//! A workbook with the placements on one worksheet, the summary on another, and more for cuts and for stock.

mod banding;
mod cuts;
mod placements;
mod stock;
mod table;

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use stripfit::Layout;
use table::{LONGEST_TEXT, cell_text};

use crate::schema::file::Destination;
use crate::text::sheets::is_on_stock;
use crate::text::summary;

pub(super) fn write(layout: &Layout, destination: Destination, writer: &mut impl Write) -> io::Result<()> {
    let build = || {
        let mut workbook = Workbook::new();
        placements::write(layout, destination, workbook.add_worksheet().set_name("Placements")?)?;
        write_summary(layout, workbook.add_worksheet().set_name("Summary")?)?;
        if layout.job().guillotine() {
            cuts::write(layout, workbook.add_worksheet().set_name("Cuts")?)?;
        }
        if is_on_stock(layout.job()) {
            stock::write_needed(layout, workbook.add_worksheet().set_name("Stock needed")?)?;
            stock::write_offcuts(layout, workbook.add_worksheet().set_name("Offcuts")?)?;
        }
        if layout.job().has_tapes() {
            banding::write(layout, workbook.add_worksheet().set_name("Edge banding")?)?;
        }
        if layout.job().partial() || layout.job().has_fillers() {
            stock::write_left_out(layout, workbook.add_worksheet().set_name("Left out")?)?;
        }
        workbook.save_to_buffer()
    };
    writer.write_all(&build().map_err(|error| io::Error::other(error.to_string()))?)
}

fn write_summary(layout: &Layout, table: &mut Worksheet) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    for (row, (label, value)) in (0..).zip(summary::rows(layout)) {
        table.write_string_with_format(row, 0, label, &bold)?.write_string(row, 1, cell_text(&value, LONGEST_TEXT))?;
    }
    table.set_column_width(0, 14)?.set_column_width(1, 70).map(drop)
}
