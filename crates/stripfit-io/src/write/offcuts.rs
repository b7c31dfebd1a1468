//! The offcuts as a table of stock, which the next job can read.

use std::io::{self, Write};

use stripfit::Layout;

use super::csv::{mark_encoding, text_cell};
use crate::text::amounts::has_prices;
use crate::text::sheets::Sheets;
use crate::text::totals::offcut_kinds;

pub(super) fn write(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let job = layout.job();
    let kinds = offcut_kinds(layout);
    mark_encoding(kinds.iter().filter_map(|kind| kind.material), writer)?;
    let unit = job.unit().map(|unit| format!(" ({unit})")).unwrap_or_default();
    // Offcuts are paid for. They have a price only beside priced stock, since a job cannot mix the two kinds.
    let (price_title, price) = if has_prices(job) { (",price", ",0") } else { ("", "") };
    let has_materials = Sheets::of(layout).iter().any(|sheet| sheet.material.is_some());
    let material_title = if has_materials { ",material" } else { "" };
    writeln!(writer, "id,width{unit},height{unit},quantity{price_title}{material_title}")?;
    for (kind, number) in kinds.iter().zip(1_usize..) {
        write!(writer, "offcut {number},{},{},{}{price}", kind.width, kind.height, kind.count)?;
        if has_materials {
            write!(writer, ",{}", text_cell(kind.material.unwrap_or_default()))?;
        }
        writeln!(writer)?;
    }
    Ok(())
}
