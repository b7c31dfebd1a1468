//! From a layout to files.

mod atomic;
mod csv;
mod json;
mod summary;
mod svg;
mod text_table;

use std::io::{self, BufWriter, Write};
use std::path::Path;

pub use atomic::{check_destination, save_with};
pub use json::write_job;
pub(crate) use json::{JOB_FORMAT, LAYOUT_FORMAT};
use stripfit::Layout;
pub use summary::summary;
pub(crate) use summary::{Lengths, utilisation, verdict};
pub(crate) use svg::write as write_svg;
pub(crate) use text_table::text_table;

use crate::Error;

/// A kind of file that a layout can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `.json`: everything, exactly. The only format that can be read back as a layout.
    Json,
    /// `.csv`: one row for each piece.
    Csv,
    /// `.svg`: a labelled drawing, true to scale.
    Svg,
}

impl Format {
    const ENDINGS: &[(&str, Self)] = &[(".json", Self::Json), (".csv", Self::Csv), (".svg", Self::Svg)];

    /// The format that a file's ending stands for, in any case.
    ///
    /// # Errors
    /// If the ending is not known.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().to_string_lossy().to_lowercase();
        Self::ENDINGS.iter().find(|(ending, _)| name.ends_with(ending)).map(|(_, format)| *format).ok_or_else(|| {
            let endings: Vec<&str> = Self::ENDINGS.iter().map(|(ending, _)| *ending).collect();
            Error::new(format!("the ending names no known format; use one of {}", endings.join(", ")))
                .in_file(path.as_ref())
        })
    }
}

/// Writes a layout in the given format. The writer need not be buffered.
///
/// # Errors
/// If the writer fails.
pub fn write_layout(layout: &Layout, format: Format, writer: impl Write) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, writer);
    match format {
        Format::Json => json::write_layout(layout, &mut writer)?,
        Format::Csv => csv::write(layout, &mut writer)?,
        Format::Svg => svg::write(&crate::draw::Overview::new(layout), &mut writer)?,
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
