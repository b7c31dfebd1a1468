//! A layout in any format.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use stripfit::Layout;

use super::atomic::save_with;
use super::format::Format;
use super::{csv, dxf, offcuts, outlines, svg};
use crate::draw::Overview;
use crate::error::Error;

/// Writes a layout in the given format. The writer need not be buffered.
///
/// # Errors
/// If the writer fails, the format [does not suit the job](Format::check), or its Cargo feature is off.
pub fn write_layout(layout: &Layout, format: Format, writer: impl Write) -> io::Result<()> {
    format.check_layout(layout).map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
    let writer = &mut BufWriter::with_capacity(1 << 16, writer);
    match format {
        Format::Json => crate::schema::layout::write(layout, &mut *writer)?,
        Format::Csv => csv::write(layout, writer)?,
        Format::OffcutsCsv => offcuts::write(layout, writer)?,
        Format::Svg => svg::write(&Overview::new(layout), writer)?,
        Format::CutSvg => outlines::write(layout, writer)?,
        #[cfg(feature = "pdf")]
        Format::Pdf => super::pdf::write(crate::draw::Report::new(layout).pages(), writer)?,
        #[cfg(feature = "pdf")]
        Format::PlotPdf => super::pdf::write(crate::draw::plots(layout), writer)?,
        #[cfg(feature = "png")]
        Format::Png => super::png::write(&Overview::new(layout), writer)?,
        Format::Dxf => dxf::write(layout, writer)?,
        #[cfg(feature = "xlsx")]
        Format::Xlsx => super::xlsx::write(layout, writer)?,
        #[cfg(not(all(feature = "pdf", feature = "png", feature = "xlsx")))]
        _ => {
            let feature = format.ending().trim_start_matches("plot.");
            let reason = format!("this format needs the Cargo feature \"{feature}\" of stripfit-io");
            return Err(io::Error::new(io::ErrorKind::Unsupported, reason));
        }
    }
    writer.flush()
}

/// Writes a layout to a file in the format of its ending. The file appears whole or not at all.
///
/// # Errors
/// If the ending is not known or the file cannot be written.
pub fn save_layout(layout: &Layout, path: impl AsRef<Path>) -> Result<(), Error> {
    let format = Format::from_path(&path)?;
    save_with(path, |file| write_layout(layout, format, file))
}
