//! The kinds of file, their endings, and what each can hold.

use std::path::Path;

use stripfit::{Job, Layout, Length};

use super::print_checks::{self, Resolution};
use crate::draw::longest_sheet;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::Reading;
use crate::schema::settings::Setting;
use crate::text::cuts::cuts_by_sheet;
use crate::text::extra::{ExtraTitles, MAX_TITLES};
use crate::text::quote;
use crate::text::sheets::{equal_sheets, has_bars_and_sheets, has_only_bars, is_on_stock};
use crate::text::totals::left_out;

/// Each page takes tens of kilobytes of memory until the file is done.
const MAX_PDF_SHEETS: usize = 10_000;
/// On a roll, each is such a page.
const MAX_LABELS: u64 = 20_000;
/// A worksheet has little more than so many rows.
const MAX_XLSX_ROWS: usize = 1_000_000;

/// The longest side of a page that Adobe Acrobat shows, in micrometres.
const LONGEST_PAGE: f64 = 5_080_000.0;

/// A kind of file that a layout can be written as. Some need the Cargo feature that is named with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `.json`: everything, exactly. The only format that can be read back as a layout.
    Json,
    /// `.csv`: one row for each piece.
    Csv,
    /// `.svg`: a labelled drawing, at true size when the job has a unit.
    Svg,
    /// `.cut.svg`: the outlines of the pieces, or else the guillotine cuts, and nothing else, for a cutter.
    CutSvg,
    /// `.pdf`: a report with what to buy, the parts, and a page for each pattern with its pieces and cuts. Feature `pdf`.
    Pdf,
    /// `.plot.pdf`: each sheet as a page at true size, for a plotter. Feature `pdf`.
    PlotPdf,
    /// `.png`: the labelled drawing in pixels. Feature `png`.
    Png,
    /// `.dxf`: closed outlines at true size, with layers for pieces, labels, sheets, and any guillotine cuts, kept
    /// pieces and defects.
    Dxf,
    /// `.xlsx`: the placements, the summary and any cuts, and on stock the sheets needed and the offcuts. Feature `xlsx`.
    Xlsx,
    /// `.offcuts.csv`: the offcuts of a layout on stock and the remnants that it leaves, as a table of stock for the
    /// next job.
    OffcutsCsv,
    /// `.print.pdf`: the pieces' pictures at true size, with a page for each sheet. Feature `artwork`.
    PrintPdf,
    /// `.print.png`: the same in pixels on a transparent ground, with a file for each sheet. Feature `artwork`.
    PrintPng,
    /// `.labels.pdf`: a label for each piece and offcut, in the order of cutting. Feature `pdf`.
    LabelsPdf,
    /// `.stock.csv`: all stock that remains after a layout, new offcuts included.
    StockCsv,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Csv,
        Self::Svg,
        Self::CutSvg,
        Self::Pdf,
        Self::PlotPdf,
        Self::Png,
        Self::Dxf,
        Self::Xlsx,
        Self::OffcutsCsv,
        Self::PrintPdf,
        Self::PrintPng,
        Self::LabelsPdf,
        Self::StockCsv,
    ];

    /// The ending of such a file, without the first dot.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Svg => "svg",
            Self::CutSvg => "cut.svg",
            Self::Pdf => "pdf",
            Self::PlotPdf => "plot.pdf",
            Self::Png => "png",
            Self::Dxf => "dxf",
            Self::Xlsx => "xlsx",
            Self::OffcutsCsv => "offcuts.csv",
            Self::PrintPdf => "print.pdf",
            Self::PrintPng => "print.png",
            Self::LabelsPdf => "labels.pdf",
            Self::StockCsv => "stock.csv",
        }
    }

    pub(super) fn is_print(self) -> bool {
        matches!(self, Self::PrintPdf | Self::PrintPng)
    }

    /// The format that a file's ending stands for, in any case. A name such as `labels.pdf` is an ending too.
    ///
    /// # Errors
    /// If the ending is not known.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = format!(".{}", path.as_ref().file_name().unwrap_or_default().to_string_lossy().to_lowercase());
        let has_ending = name[1..].contains('.');
        let fitting = Self::ALL.iter().filter(|format| has_ending && name.ends_with(&format!(".{}", format.ending())));
        fitting.copied().max_by_key(|format| format.ending().len()).ok_or_else(|| {
            let endings: Vec<&str> = Self::ALL.iter().map(|format| format.ending()).collect();
            Error::new(
                ProblemKind::Unwritable,
                format!("the ending names no known format; use one of .{}", endings.join(", .")),
            )
            .in_file(path.as_ref())
        })
    }

    /// Tells before a job is packed whether its layout can be written in this format.
    ///
    /// # Errors
    /// If the format needs a unit, stock, pictures or a font and there is none, or cannot hold so many pieces or
    /// pixels.
    pub fn check(self, job: &Job) -> Result<(), Error> {
        self.check_needs(job)?;
        if self == Self::PrintPng {
            Resolution::of(job, None).check_job(job)?;
        }
        Ok(())
    }

    /// Tells before the search what was found in the pictures that this format cannot hold.
    ///
    /// # Errors
    /// If there is any such thing.
    pub fn check_pictures(self, reading: &Reading) -> Result<(), Error> {
        let faults = &reading.print_faults;
        let found = [(self.is_print(), &faults.of_both), (self == Self::PrintPng, &faults.of_png)];
        found.into_iter().filter(|(applies, _)| *applies).try_for_each(|(_, faults)| faults.clone().into_result())
    }

    fn check_needs(self, job: &Job) -> Result<(), Error> {
        // How many pieces a partial job or one with fillers places is known only after packing.
        if !job.partial() && !job.has_fillers() {
            self.check_piece_count(job.piece_count())?;
        }
        if self.is_print() {
            print_checks::check_job(job, self.ending())?;
        }
        if self.is_for_flat_work() && has_only_bars(job) {
            let fault = format!("a .{} file is for cutting sheets, and the job has only bars", self.ending());
            return Err(Error::new(ProblemKind::Unwritable, format!("{fault}; use .pdf, .svg or .csv")));
        }
        if (self == Self::PlotPdf || self.is_print()) && job.unit().is_none() {
            let fault = format!("a .{} file is at true size, and the job has no unit; pack it with ", self.ending());
            return Err(Error::new(ProblemKind::Missing, message![fault, Setting::Unit]));
        }
        #[cfg(any(feature = "pdf", feature = "png"))]
        if matches!(self, Self::Pdf | Self::PlotPdf | Self::Png | Self::LabelsPdf) {
            super::letter_check::check(job, matches!(self, Self::Pdf | Self::LabelsPdf))?;
        }
        if matches!(self, Self::OffcutsCsv | Self::StockCsv) && !is_on_stock(job) {
            let fault =
                format!("a .{} file lists what is left of stock sheets, and the job is on a roll", self.ending());
            return Err(Error::new(
                ProblemKind::Unwritable,
                format!("{fault}; leave this file out, or pack the job on stock"),
            ));
        }
        Ok(())
    }

    fn check_piece_count(self, count: u64) -> Result<(), Error> {
        // The libraries behind these formats build the whole file in memory.
        let most = match self {
            Self::Pdf | Self::PlotPdf | Self::PrintPdf | Self::PrintPng => 250_000,
            Self::LabelsPdf => MAX_LABELS,
            Self::Xlsx => MAX_XLSX_ROWS as u64,
            _ => u64::MAX,
        };
        let ending = self.ending();
        if count > most {
            return Err(Error::new(
                ProblemKind::Unwritable,
                format!(
                    "a .{ending} file takes up to {most} pieces and the job has {count}; use .csv or .svg, or split the job"
                ),
            ));
        }
        Ok(())
    }

    /// What the user should know about this layout as a file of this format.
    pub fn warning(self, layout: &Layout) -> Option<Message> {
        let warnings = [
            self.missing_pieces(layout),
            self.missing_bars(layout),
            self.oversized_page(layout),
            self.missing_columns(layout),
        ];
        if self.is_print() {
            // Such a file is refused, which says more.
            self.check_needs(layout.job()).ok()?;
        }
        warnings.into_iter().flatten().reduce(|earlier, next| message![earlier, "; and ", next])
    }

    /// The other formats say so themselves.
    fn missing_pieces(self, layout: &Layout) -> Option<Message> {
        let is_silent =
            matches!(self, Self::Csv | Self::CutSvg | Self::PlotPdf | Self::LabelsPdf | Self::Dxf) || self.is_print();
        (is_silent && left_out(layout) > 0).then(|| {
            let total = layout.job().piece_count();
            format!("the .{} file lacks the pieces that are left out: {} of {total}", self.ending(), left_out(layout))
                .into()
        })
    }

    /// Whether it is for a machine that works on flat material.
    fn is_for_flat_work(self) -> bool {
        matches!(self, Self::CutSvg | Self::PlotPdf | Self::Dxf)
    }

    fn missing_bars(self, layout: &Layout) -> Option<Message> {
        let words = || format!("the .{} file has the sheets alone; the bars are in the .pdf", self.ending()).into();
        (self.is_for_flat_work() && has_bars_and_sheets(layout.job())).then(words)
    }

    fn missing_columns(self, layout: &Layout) -> Option<Message> {
        let title = matches!(self, Self::Csv | Self::Xlsx).then(|| ExtraTitles::of(layout.job()).first_left_out)??;
        let limit = format!("the .{} file takes up to {MAX_TITLES} extra columns", self.ending());
        Some(format!("{limit}, and lacks those from {} on", quote(title)).into())
    }

    fn oversized_page(self, layout: &Layout) -> Option<Message> {
        let job = layout.job();
        let (noun, other_formats) = match self {
            Self::PlotPdf => ("plot", ".dxf and .cut.svg have no such limit"),
            Self::PrintPdf => ("print", ".print.png has no such limit"),
            _ => return None,
        };
        let micrometres = f64::from(job.unit()?.micrometres());
        let is_too_long = |side: &Length| side.to_f64() * micrometres > LONGEST_PAGE;
        let widest = layout.each_sheet().map(|sheet| sheet.width()).max().unwrap_or_else(|| job.width());
        let (how, mend) = if is_too_long(&widest) {
            ("wider", other_formats.into())
        } else if !longest_sheet(layout).iter().any(is_too_long) {
            return None;
        } else if is_on_stock(job) {
            ("longer", other_formats.into())
        } else {
            ("longer", message![Setting::MaxLength, " keeps pages shorter"])
        };
        Some(message![
            format!("a page of the {noun} is {how} than 5.08 m (200 in), which some programs cut off; "),
            mend
        ])
    }

    /// As [`check`](Self::check), with what is known only after packing.
    pub(super) fn check_layout(self, layout: &Layout, dpi: Option<Length>) -> Result<(), Error> {
        self.check_needs(layout.job())?;
        if layout.job().partial() || layout.job().has_fillers() {
            self.check_piece_count(layout.placements().len() as u64)?;
        }
        if self.is_print() && layout.placements().len() == layout.done().len() {
            let reason =
                "the layout has no pieces that are still to be made, so there is nothing to print; leave this file out";
            return Err(Error::new(ProblemKind::Unwritable, reason));
        }
        let (count, most, what) = match self {
            Self::PrintPng => return Resolution::of(layout.job(), dpi).check_layout(layout),
            Self::Xlsx if layout.cuts().len() > MAX_XLSX_ROWS => {
                let cuts = cuts_by_sheet(layout);
                (equal_sheets(layout).iter().map(|sheets| cuts[sheets[0]].len()).sum(), MAX_XLSX_ROWS, "cuts")
            }
            _ if layout.sheets().len() <= MAX_PDF_SHEETS => return Ok(()),
            Self::Pdf => (equal_sheets(layout).len(), MAX_PDF_SHEETS, "different sheets"),
            Self::PlotPdf | Self::PrintPdf => (layout.sheets().len(), MAX_PDF_SHEETS, "sheets"),
            _ => return Ok(()),
        };
        if count > most {
            return Err(Error::new(
                ProblemKind::Unwritable,
                format!(
                    "a .{} file takes up to {most} {what} and the layout has {count}; use .csv or .dxf, or split the job",
                    self.ending()
                ),
            ));
        }
        Ok(())
    }
}
