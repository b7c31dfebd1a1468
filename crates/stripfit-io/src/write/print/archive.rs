//! The PNG of each sheet, in one archive.

use std::io::{self, Write};
use std::path::Path;

use stripfit::Layout;
use zip::CompressionMethod;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::files::png_files;
use super::png::PngSheets;
use crate::schema::album::Album;
use crate::write::format::Format;

/// Writes a ZIP with the files that saving `NAME.print.png` would give.
///
/// # Errors
/// If the writer fails, or the layout cannot be printed.
pub fn write_sheets(layout: &Layout, album: &Album, name: &str, writer: impl Write + io::Seek) -> io::Result<()> {
    Format::PrintPng.check_layout(layout, None).map_err(io::Error::other)?;
    let mut sheets = PngSheets::new(layout, None, Some(album)).map_err(io::Error::other)?;
    let name = name.replace(|letter: char| letter.is_control() || "/\\:*?\"<>|".contains(letter), "_");
    let mut archive = ZipWriter::new(writer);
    for (sheet, path) in png_files(layout, Path::new(&format!("{name}.{}", Format::PrintPng.ending()))) {
        // A PNG is compressed already.
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        archive.start_file(path.to_string_lossy(), options)?;
        sheets.write(sheet, &|_| {}, &mut archive)?;
    }
    Ok(archive.finish().map(drop)?)
}
