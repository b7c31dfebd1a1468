//! A layout in any format.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use stripfit::{Layout, Length};

use super::atomic::save_with;
use super::format::Format;
#[cfg(feature = "artwork")]
use super::print;
use super::{csv, dxf, outlines, rack, svg};
use crate::draw::Overview;
#[cfg(feature = "pdf")]
use crate::draw::Stationery;
use crate::error::{Error, ProblemKind};
use crate::schema::album::Album;
use crate::schema::file::Destination;

const BUFFER_BYTES: usize = 1 << 16;

/// Writes a layout in the given format. The writer need not be buffered.
///
/// The report and the print files open the [pictures](stripfit::Item::with_file) that the job names. For a job from a
/// stranger, see [`WriteOptions::without_pictures`].
///
/// # Errors
/// If the writer fails, the format [does not suit the job](Format::check), or its Cargo feature is off. For a print
/// file, also if a picture cannot be read, or if several sheets would have to share a PNG.
pub fn write_layout(layout: &Layout, format: Format, writer: impl Write) -> io::Result<()> {
    WriteOptions::new().write(layout, format, writer)
}

/// Writes a layout to a file in the format of its ending. The file appears whole or not at all. A `.print.png` of
/// several sheets becomes [numbered files](WriteOptions::save).
///
/// # Errors
/// If the ending is not known or the file cannot be written.
pub fn save_layout(layout: &Layout, path: impl AsRef<Path>) -> Result<(), Error> {
    WriteOptions::new().save(layout, path).map(drop)
}

/// [`write_layout`] and [`save_layout`], with choices about pictures and labels.
#[derive(Clone, Default)]
pub struct WriteOptions {
    dpi: Option<Length>,
    #[cfg(feature = "pdf")]
    labels: Option<Stationery>,
    is_without_pictures: bool,
    album: Option<Album>,
    on_progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

/// Has [`WriteOptions::write`] take pictures from an album, and from nowhere else.
#[must_use]
pub fn writing_from_album(options: WriteOptions, album: Album) -> WriteOptions {
    WriteOptions { album: Some(album), ..options }
}

impl WriteOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the dots per inch of a `.print.png`, in place of the job's.
    #[must_use]
    pub fn with_dpi(self, dpi: impl Into<Length>) -> Self {
        Self { dpi: Some(dpi.into()), ..self }
    }

    /// Says what a `.labels.pdf` is printed on: `A4`, `Letter`, a sheet such as `L7163` or `5160`, a size such as
    /// `89x36mm` for a label printer, or one such as `70x37mm on A4`. The default is A4, or Letter for inches.
    ///
    /// # Errors
    /// If the text is none of these.
    #[cfg(feature = "pdf")]
    pub fn with_labels(self, labels: &str) -> Result<Self, Error> {
        Ok(Self { labels: Some(Stationery::parse(labels)?), ..self })
    }

    /// Opens no file that the job names. The report then has no thumbnails, and the print files are refused.
    #[must_use]
    pub fn without_pictures(self) -> Self {
        Self { is_without_pictures: true, ..self }
    }

    /// Has a function called with the share of a print file that is done, from 0 to 1.
    #[must_use]
    pub fn with_progress(self, on_progress: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(on_progress)), ..self }
    }

    /// As [`write_layout`].
    ///
    /// # Errors
    /// As there.
    pub fn write(&self, layout: &Layout, format: Format, writer: impl Write) -> io::Result<()> {
        self.write_to(layout, format, Destination::default(), writer)
    }

    /// A file that names pictures does so relative to its destination.
    fn write_to(
        &self,
        layout: &Layout,
        format: Format,
        destination: Destination,
        writer: impl Write,
    ) -> io::Result<()> {
        self.check(layout, format).map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        let writer = &mut BufWriter::with_capacity(BUFFER_BYTES, writer);
        match format {
            Format::Json => crate::schema::layout::write(layout, destination, &mut *writer)?,
            Format::Csv => csv::write(layout, destination, writer)?,
            Format::OffcutsCsv => rack::write_offcuts(layout, writer)?,
            Format::StockCsv => rack::write_stock(layout, writer)?,
            Format::Svg => svg::write(&Overview::new(layout), writer)?,
            Format::CutSvg => outlines::write(layout, writer)?,
            #[cfg(feature = "pdf")]
            Format::Pdf => super::pdf::write_report(layout, !self.is_without_pictures, self.album.as_ref(), writer)?,
            #[cfg(feature = "pdf")]
            Format::PlotPdf => super::pdf::write_plots(layout, writer)?,
            #[cfg(feature = "pdf")]
            Format::LabelsPdf => super::pdf::write_labels(layout, self.labels, writer)?,
            #[cfg(feature = "png")]
            Format::Png => super::png::write(&Overview::new(layout), writer)?,
            Format::Dxf => dxf::write(layout, writer)?,
            #[cfg(feature = "xlsx")]
            Format::Xlsx => super::xlsx::write(layout, destination, writer)?,
            #[cfg(feature = "artwork")]
            Format::PrintPdf => print::write_pdf(layout, self.album.as_ref(), &|share| self.tell(share), writer)?,
            #[cfg(feature = "artwork")]
            Format::PrintPng => print::PngSheets::new(layout, self.dpi, self.album.as_ref())
                .map_err(io::Error::other)?
                .write(0, &|share| self.tell(share), writer)?,
            #[cfg(not(all(feature = "artwork", feature = "xlsx")))]
            _ => {
                let feature =
                    if format.is_print() { "artwork" } else { format.ending().rsplit('.').next().unwrap_or_default() };
                let reason = format!("this format needs the Cargo feature \"{feature}\" of stripfit-io");
                return Err(io::Error::new(io::ErrorKind::Unsupported, reason));
            }
        }
        writer.flush()
    }

    /// As [`save_layout`], and returns the files that it wrote. With several sheets, `job.print.png` becomes
    /// `job-1.print.png` and so on, with numbers of equal length. None of them appears until all are written.
    ///
    /// # Errors
    /// As there.
    pub fn save(&self, layout: &Layout, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let path = path.as_ref();
        let format = Format::from_path(path)?;
        #[cfg(feature = "artwork")]
        if format.is_print() && !self.is_without_pictures {
            format.check_layout(layout, self.dpi).map_err(|error| error.in_file(path))?;
            return print::save(layout, format, self.dpi, path, &|share| self.tell(share));
        }
        if format == Format::StockCsv {
            rack::check_rack(layout.job(), path)?;
        }
        // From within the writer, a refusal would come back as plain text.
        self.check(layout, format).map_err(|error| error.in_file(path))?;
        save_with(path, |file| self.write_to(layout, format, Destination(Some(path)), file))?;
        Ok(vec![path.to_owned()])
    }

    fn check(&self, layout: &Layout, format: Format) -> Result<(), Error> {
        let refuse = |reason: String| Err(Error::new(ProblemKind::Unwritable, reason));
        if format.is_print() && self.is_without_pictures {
            let ending = format.ending();
            return refuse(format!("a .{ending} file needs pictures, which are not opened here; use the command line"));
        }
        format.check_layout(layout, self.dpi)?;
        match layout.sheets().len() {
            count @ 2.. if format == Format::PrintPng => refuse(format!(
                "a PNG holds one sheet and the layout has {count}; save it, which writes numbered files, or use .print.pdf"
            )),
            _ => Ok(()),
        }
    }

    #[cfg(feature = "artwork")]
    fn tell(&self, share: f64) {
        if let Some(on_progress) = &self.on_progress {
            on_progress(share);
        }
    }
}

impl fmt::Debug for WriteOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("WriteOptions")
            .field("dpi", &self.dpi)
            .field("is_without_pictures", &self.is_without_pictures)
            .field("album", &self.album)
            .field("has_progress", &self.on_progress.is_some())
            .finish_non_exhaustive()
    }
}
