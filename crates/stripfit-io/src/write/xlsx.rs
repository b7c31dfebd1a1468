//! A workbook with the placements on one worksheet and the summary on another.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use stripfit::Layout;

use crate::text::{Lengths, summary};

/// The most characters in a cell.
const LONGEST_TEXT: usize = 32_767;
/// The characters that the ids of all rows may have together. The library holds a copy for each row.
const ID_CHARACTERS: usize = 64_000_000;

pub(super) fn write(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let build = || {
        let mut workbook = Workbook::new();
        write_placements(layout, workbook.add_worksheet().set_name("Placements")?)?;
        write_summary(layout, workbook.add_worksheet().set_name("Summary")?)?;
        workbook.save_to_buffer()
    };
    writer.write_all(&build().map_err(|error| io::Error::other(error.to_string()))?)
}

fn write_placements(layout: &Layout, table: &mut Worksheet) -> Result<(), XlsxError> {
    let job = layout.job();
    let lengths = Lengths::of(layout.job());
    let titles = ["item", "id", "x", "y", "width", "height", "rotated", "sheet number"];
    let titles = &titles[..if job.max_length().is_some() { 8 } else { 7 }];
    table.write_row_with_format(0, 0, titles.iter().copied(), &Format::new().set_bold())?;
    let fraction = Format::new().set_num_format("# ??/??");
    // Only an id that takes more than its share is cut short, and only if all together are too long.
    let characters =
        job.items().iter().map(|item| item.quantity() as usize * item.id().map_or(0, |id| id.chars().count()));
    let share =
        if characters.sum::<usize>() > ID_CHARACTERS { ID_CHARACTERS / layout.placements().len() } else { usize::MAX };
    for (row, placement) in (1..).zip(layout.placements()) {
        table.write_number(row, 0, placement.item() as f64)?;
        if let Some(id) = job.items()[placement.item()].id() {
            table.write_string(row, 1, cell_text(id, share.min(LONGEST_TEXT)))?;
        }
        for (column, length) in (2..).zip([placement.x(), placement.y(), placement.width(), placement.height()]) {
            match lengths.fraction(length) {
                Some(_) => table.write_number_with_format(row, column, length.to_f64(), &fraction)?,
                None => table.write_number(row, column, length.to_f64())?,
            };
        }
        table.write_boolean(row, 6, placement.rotated())?;
        if job.max_length().is_some() {
            table.write_number(row, 7, placement.sheet() as f64 + 1.0)?;
        }
    }
    table.autofilter(0, 0, layout.placements().len() as u32, titles.len() as u16 - 1)?;
    table.set_freeze_panes(1, 0)?.set_column_range_width(2, 7, 14)?.set_column_width(1, 28).map(drop)
}

fn write_summary(layout: &Layout, table: &mut Worksheet) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    for (row, (label, value)) in (0..).zip(summary::rows(layout, summary::Medium::Screen)) {
        table.write_string_with_format(row, 0, label, &bold)?.write_string(row, 1, cell_text(&value, LONGEST_TEXT))?;
    }
    table.set_column_width(0, 14)?.set_column_width(1, 70).map(drop)
}

fn cell_text(text: &str, most_characters: usize) -> String {
    let mut kept: String = text.chars().take(most_characters - 1).collect();
    if kept.len() < text.len() {
        kept.push('…');
    }
    kept
}
