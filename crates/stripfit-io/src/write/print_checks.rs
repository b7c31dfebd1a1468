//! What a job needs for a print file. Nothing here opens a picture.

use stripfit::{Job, Layout, Length, Unit};

use crate::draw::Marks;
use crate::error::{Error, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::printing::PrintSettings;
use crate::text::{Lengths, counted, quote};

const DEFAULT_DPI: i32 = 300;
/// By default, libpng reads no picture with a longer side.
const MAX_SIDE: f64 = 1e6;
/// In one file. A reader needs four bytes for each.
const MAX_PIXELS: f64 = 4e9;
/// A PNG records whole dots per metre, in 31 bits.
const DPI_RANGE: std::ops::RangeInclusive<f64> = 1.0..=100_000.0;
/// All files of a set are open until the last is done.
const MAX_PNG_SHEETS: usize = 500;

/// The size of a pixel of a print.
#[derive(Clone, Copy)]
pub(super) struct Resolution {
    pub dpi: Length,
    /// Pixels for each of the job's units.
    pub scale: f64,
}

impl Resolution {
    /// The job has a unit.
    pub fn of(job: &Job, dpi: Option<Length>) -> Self {
        let dpi = dpi.or(job.print_dpi()).or(job.dpi()).unwrap_or(DEFAULT_DPI.into());
        Self { dpi, scale: dpi.to_f64() * inches_per_unit(job) }
    }

    /// What can be told before the job is packed.
    pub fn check_job(self, job: &Job) -> Result<(), Error> {
        if !DPI_RANGE.contains(&self.dpi.to_f64()) {
            let range = format!(" from {} to {}", DPI_RANGE.start(), DPI_RANGE.end());
            let reason = message![format!("a print cannot have {} dpi; give ", self.dpi), Setting::PrintDpi, range];
            return Err(Error::new(ProblemKind::BadValue, reason).with_value(self.dpi));
        }
        if job.has_sheets() || job.has_auto_width() {
            return Ok(());
        }
        let areas =
            job.items().iter().map(|item| item.width().to_f64() * item.height().to_f64() * item.quantity() as f64);
        self.check_size([job.width().to_f64(), areas.sum::<f64>() / job.width().to_f64()], "at least ")
    }

    pub fn check_layout(self, layout: &Layout) -> Result<(), Error> {
        self.check_job(layout.job())?;
        let count = layout.sheets().len();
        if count > MAX_PNG_SHEETS {
            let reason =
                format!(".print.png takes up to {MAX_PNG_SHEETS} sheets and the layout has {count}; use .print.pdf");
            return Err(Error::new(ProblemKind::TooLarge, reason));
        }
        layout
            .each_sheet()
            .try_for_each(|sheet| self.check_size([sheet.width(), sheet.length()].map(Length::to_f64), ""))
    }

    fn check_size(self, size: [f64; 2], qualifier: &str) -> Result<(), Error> {
        let [columns, rows] = size.map(|side| (side * self.scale).round());
        if columns.max(rows) > MAX_SIDE || columns * rows > MAX_PIXELS {
            let fault = format!(
                "at {} dpi the print has {qualifier}{columns} × {rows} pixels, and a .print.png file takes up to \
                 {MAX_SIDE} on a side and {} billion in all; give a lower ",
                self.dpi,
                MAX_PIXELS / 1e9
            );
            let reason =
                message![fault, Setting::PrintDpi, ", cut sheets with ", Setting::MaxLength, ", or use .print.pdf"];
            return Err(Error::new(ProblemKind::TooLarge, reason));
        }
        Ok(())
    }
}

pub(super) fn inches_per_unit(job: &Job) -> f64 {
    f64::from(job.unit().unwrap_or(Unit::Inch).micrometres()) / f64::from(Unit::Inch.micrometres())
}

/// The readers make room for bleed and marks, but a job may also be built in code.
pub(super) fn check_job(job: &Job, ending: &str) -> Result<(), Error> {
    if job.items().iter().all(|item| item.file().is_none()) {
        let reason = format!(
            "a .{ending} file holds the pieces' pictures, and the job has none; \
             pack a folder of pictures, or a cut list with a column \"file\""
        );
        return Err(Error::new(ProblemKind::Missing, reason));
    }
    check_no_blank_pieces(job)?;
    let bleed = job.bleed();
    let margin = job.side_margin().min(job.end_margin());
    if bleed < Length::ZERO || bleed > margin || bleed + bleed > job.spacing() {
        let fault = format!("there is no room for a bleed of {}; give a ", Lengths::of(job).with_unit(bleed));
        let reason = message![fault, Setting::Spacing, " of twice the bleed, and a ", Setting::Margin, " of the bleed"];
        return Err(Error::new(ProblemKind::BadValue, reason).about(Setting::Bleed).with_value(bleed));
    }
    if Marks::of(job).is_some_and(|marks| !marks.fit_in(margin - bleed)) {
        let reason =
            message!["there is no room for registration marks; give a ", Setting::Margin, " of 10 mm and the bleed"];
        return Err(Error::new(ProblemKind::BadValue, reason).about(Setting::Marks));
    }
    Ok(())
}

/// A piece that is done may well have been printed from something else.
fn check_no_blank_pieces(job: &Job) -> Result<(), Error> {
    let mut counts: Vec<u64> = job.items().iter().map(|item| item.file().map_or(item.quantity(), |_| 0)).collect();
    for (piece, _) in job.kept().iter().zip(job.kept_done()).filter(|(_, is_done)| **is_done) {
        counts.get_mut(piece.item()).into_iter().for_each(|count| *count = count.saturating_sub(1));
    }
    let Some(first) = counts.iter().position(|count| *count > 0) else { return Ok(()) };
    let name = job.items()[first].id().map_or_else(|| format!("item {}", first + 1), quote);
    let blank = counted(counts.iter().sum::<u64>() as usize, "piece");
    let reason =
        format!("the print would be blank for {blank} without a picture, such as {name}; give each a \"file\"");
    Err(Error::new(ProblemKind::Missing, reason))
}
