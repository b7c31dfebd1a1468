//! The files named by `-o`: checked before the work starts, and each written whatever happens to the others.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use clap::Args;
use same_file::Handle;
use stripfit::{Item, Job, Layout, Length};
use stripfit_io::{Format, Reading, WriteOptions, frontend};

use crate::progress::WritingLine;
use crate::terminal;

/// What is said of a layout that stands in for one that failed its check.
pub(crate) const FALLBACK: &str = "the result is the last layout that passed the check";
/// A generous guess at how many different sheets a layout has, however many copies there are.
const PATTERNS_FOR_AN_ITEM: u64 = 4;

#[derive(Args)]
pub(crate) struct LabelFlag {
    /// What a .labels.pdf is printed on: A4, Letter, a sheet such as L7163 or 5160, or a size such as 89x36mm for a
    /// label printer
    #[arg(long, value_name = "KIND")]
    labels: Option<String>,
}

impl LabelFlag {
    pub fn options(&self, outputs: &[PathBuf]) -> Result<WriteOptions> {
        let Some(labels) = &self.labels else { return Ok(WriteOptions::new()) };
        if !outputs.iter().any(|path| Format::from_path(path) == Ok(Format::LabelsPdf)) {
            bail!("--labels is for a .labels.pdf file; add one, as with -o job.labels.pdf, or leave --labels out");
        }
        Ok(WriteOptions::new().with_labels(labels)?)
    }
}

/// A command's help, after the list of formats.
pub(crate) fn with_formats(help: &str) -> String {
    format!(
        "\
Endings for -o:
  .svg, .png    a labelled drawing      .pdf          a report with a page for each pattern
  .cut.svg      outlines for a cutter   .plot.pdf     each sheet at true size, for a plotter
  .dxf          outlines for CAD        .json         the layout, for verify, render and --start
  .csv, .xlsx   a row for each piece    .offcuts.csv  the offcuts, for the next job's --stock
  .print.pdf    the pictures, placed    .print.png    the same in pixels, a file for each sheet
  .labels.pdf   a label for each piece  .stock.csv    all stock that remains; may replace its table
With guillotine cuts, .cut.svg and .dxf have those as single lines, and .pdf and .xlsx list them.

{help}"
    )
}

/// Refuses a path that cannot be written, or that leads to the input.
pub(crate) fn check_path(output: &Path, input: &Path) -> Result<()> {
    stripfit_io::check_destination(output)?;
    let is_input = if input == "-" {
        matches!((Handle::stdin(), Handle::from_path(output)), (Ok(first), Ok(second)) if first == second)
    } else {
        let is_output = |input: &PathBuf| input.is_file() && same_file::is_same_file(input, output).unwrap_or(false);
        frontend::input_files(input).iter().any(is_output)
    };
    if is_input {
        bail!("{}: this is an input file, and is not overwritten; choose another name for -o", output.display());
    }
    Ok(())
}

pub(crate) fn check_layout_paths(outputs: &[PathBuf], input: &Path) -> Result<()> {
    outputs.iter().try_for_each(|output| {
        Format::from_path(output)?;
        check_path(output, input)
    })
}

/// Refuses to replace a table of stock that holds more than its sheets, since the rest would be lost.
pub(crate) fn spare_tables(outputs: &[PathBuf], reading: &Reading) -> Result<()> {
    for output in outputs {
        if frontend::fuller_tables(reading).iter().any(|table| same_file::is_same_file(table, output).unwrap_or(false))
        {
            bail!(
                "{}: this table has rows that are no stock, such as comments or rows that are switched off, \
                 and they would be lost; remove them, or choose another name for -o",
                output.display()
            );
        }
    }
    Ok(())
}

/// Refuses an output that would take the place of one of the job's pictures.
pub(crate) fn spare_pictures(outputs: &[PathBuf], job: &Job) -> Result<()> {
    for output in outputs.iter().filter(|output| output.is_file()) {
        let mut pictures = job.items().iter().filter_map(|item| item.file()).filter(|file| file.is_file());
        if pictures.any(|file| same_file::is_same_file(file, output).unwrap_or(false)) {
            bail!(
                "{}: this is one of the job's pictures, and is not overwritten; choose a name for -o outside their folder",
                output.display()
            );
        }
    }
    Ok(())
}

/// Refuses a format that cannot hold a layout of the job, and a rack that it would set back.
pub(crate) fn check_formats(outputs: &[PathBuf], job: &Job) -> Result<()> {
    outputs.iter().try_for_each(|path| {
        let format = Format::from_path(path)?;
        if format == Format::StockCsv {
            frontend::check_rack(job, path)?;
        }
        format.check(job).with_context(|| path.display().to_string())
    })
}

/// Refuses a print file that cannot hold the pictures as they were read.
pub(crate) fn check_pictures(outputs: &[PathBuf], reading: &stripfit_io::Reading) -> Result<()> {
    let check = |path: &PathBuf| Format::from_path(path)?.check_pictures(reading);
    outputs.iter().try_for_each(|path| check(path).with_context(|| path.display().to_string()))
}

/// The length of all ids and extra texts, each counted once for each copy.
pub(crate) fn id_bytes(job: &Job) -> u64 {
    let extra = |item: &Item| item.extra().map(|(title, text)| title.len() + text.len()).sum::<usize>();
    job.items().iter().map(|item| item.quantity() * (item.id().map_or(0, str::len) + extra(item)) as u64).sum()
}

/// A rough number of sheets: as many as the pieces would fill to two thirds.
fn likely_sheets(job: &Job) -> u64 {
    let area = |width: Length, length: Length| width.to_f64() * length.to_f64();
    let largest_stock = job.stock().iter().map(|stock| area(stock.width(), stock.height())).reduce(f64::max);
    let Some(sheet) = largest_stock.or(job.max_length().map(|length| area(job.width(), length))) else { return 1 };
    let grown = |side: Length| (side + job.spacing()).to_f64();
    let areas = job.items().iter().map(|item| grown(item.width()) * grown(item.height()) * item.quantity() as f64);
    ((1.5 * areas.sum::<f64>() / sheet) as u64).min(job.piece_count())
}

/// The sheets that there are, if a partial job may run out of them.
fn most_sheets(job: &Job) -> Option<u64> {
    let quantities = job.stock().iter().map(|stock| stock.quantity());
    quantities.reduce(|sum, quantity| Some(sum?.saturating_add(quantity?)))?.filter(|_| job.partial())
}

/// About how long it takes to write a layout of the job, which a time limit has to leave room for.
pub(crate) fn writing_time(format: Format, job: &Job) -> Duration {
    let needed = likely_sheets(job).max(1);
    let placed = needed.min(most_sheets(job).unwrap_or(needed));
    let is_by_pattern = matches!(format, Format::Png | Format::Pdf | Format::Svg);
    let sheets = if is_by_pattern { placed.min(PATTERNS_FOR_AN_ITEM * job.items().len() as u64) } else { placed };
    let on = |sheets: u64, total: u64| (total as f64 * sheets as f64 / needed as f64) as u64;
    let count = on(sheets, job.piece_count());
    let ids = on(sheets, id_bytes(job));
    let grouping = if is_by_pattern && job.has_sheets() { on(placed, job.piece_count()) / 2 } else { 0 };
    let writing = match format {
        // Up to its greatest size, the picture grows with the job.
        Format::Png => 100_000 + (300 * count).min(600_000) + 3 * count + (1000 * sheets).min(500_000) + 4 * sheets,
        Format::Pdf => 5000 + 65 * count + 300 * sheets + ids.min(100 * count) / 2,
        Format::PlotPdf => 12 * count + 100 * sheets + ids.min(100 * count) / 4,
        Format::LabelsPdf => 5000 + 40 * count,
        Format::Dxf => 6 * count + 2 * sheets,
        Format::Xlsx => 6 * count,
        Format::Svg => count + (2 * count).min(100_000) + 3 * sheets,
        Format::Json => count + ids / 400,
        Format::OffcutsCsv | Format::StockCsv => sheets,
        // They can take longer than the whole limit, and to give up the search for them would waste material.
        Format::PrintPdf | Format::PrintPng => 0,
        _ => count / 2 + ids / 400,
    };
    // A piece has up to two cuts, which take about as long to write as it does.
    let has_cuts = job.guillotine()
        && !matches!(format, Format::Csv | Format::OffcutsCsv | Format::StockCsv | Format::PlotPdf | Format::LabelsPdf);
    Duration::from_micros(grouping + if has_cuts { 2 * writing } else { writing })
}

/// What the user should know about these files of the layout.
pub(crate) fn warnings(outputs: &[PathBuf], layout: &Layout) -> Vec<String> {
    let mut warnings = Vec::new();
    for (path, format) in outputs.iter().filter_map(|path| Some((path, Format::from_path(path).ok()?))) {
        warnings.extend(format.warning(layout).as_ref().map(ToString::to_string));
        let stale = (format == Format::PrintPng).then(|| frontend::stale_sheets(layout, path));
        let remark = |stale: PathBuf| format!("{} is there from before, and no part of this print", stale.display());
        warnings.extend(stale.into_iter().flatten().map(remark));
    }
    warnings.dedup();
    warnings
}

pub(crate) fn save_layout(outputs: &[PathBuf], layout: &Layout, options: &WriteOptions) -> Result<()> {
    save_each(outputs, |path| {
        let line = WritingLine::new(path);
        let written = options.clone().with_progress(move |share| line.show(share)).save(layout, path)?;
        match &written[..] {
            [first, .., last] => {
                terminal::tell("note", format_args!("the sheets are in {} to {}", first.display(), last.display()))
            }
            [only] if only != path => {
                terminal::tell("note", format_args!("the sheet to print is in {}", only.display()))
            }
            _ => {}
        }
        Ok(())
    })
}

pub(crate) fn save_each(outputs: &[PathBuf], save: impl Fn(&Path) -> Result<(), stripfit_io::Error>) -> Result<()> {
    let failures: Vec<String> =
        outputs.iter().filter_map(|output| save(output).err()).map(|error| error.to_string()).collect();
    if failures.is_empty() { Ok(()) } else { bail!("{}", failures.join("\n")) }
}
