//! The files named by `-o`: checked before the work starts, and each written whatever happens to the others.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use same_file::Handle;
use stripfit::{Job, Layout};
use stripfit_io::Format;

use crate::terminal;

/// The longest page that Adobe Acrobat shows, in micrometres.
const LONGEST_PAGE: f64 = 5_080_000.0;

/// A command's help, after the list of formats.
pub(crate) fn with_formats(help: &str) -> String {
    format!(
        "\
Endings for -o:
  .svg, .png    a labelled drawing      .pdf       a report with drawings and the parts list
  .cut.svg      outlines for a cutter   .plot.pdf  each sheet at true size, for a plotter
  .dxf          outlines for CAD        .json      the layout, for verify, render and --start
  .csv, .xlsx   a row for each piece

{help}"
    )
}

/// Refuses a path that cannot be written, or that leads to the input.
pub(crate) fn check_path(output: &Path, input: &Path) -> Result<()> {
    stripfit_io::check_destination(output)?;
    let is_input = if input == "-" {
        matches!((Handle::stdin(), Handle::from_path(output)), (Ok(first), Ok(second)) if first == second)
    } else {
        input.is_file() && same_file::is_same_file(input, output).unwrap_or(false)
    };
    if is_input {
        bail!("{}: this is the input file, and is not overwritten; choose another name for -o", output.display());
    }
    Ok(())
}

pub(crate) fn check_layout_paths(outputs: &[PathBuf], input: &Path) -> Result<()> {
    outputs.iter().try_for_each(|output| {
        Format::from_path(output)?;
        check_path(output, input)
    })
}

/// Refuses a format that cannot hold a layout of the job.
pub(crate) fn check_formats(outputs: &[PathBuf], job: &Job) -> Result<()> {
    outputs.iter().try_for_each(|path| Format::from_path(path)?.check(job).with_context(|| path.display().to_string()))
}

/// About how long it takes to write a layout of the job, which a time limit has to leave room for.
pub(crate) fn writing_time(format: Format, job: &Job) -> Duration {
    let count = job.piece_count();
    Duration::from_micros(match format {
        // Up to its greatest size, the picture grows with the job.
        Format::Png => 100_000 + (300 * count).min(600_000) + 3 * count,
        Format::Pdf => 5000 + 50 * count,
        Format::PlotPdf => 12 * count,
        Format::Dxf | Format::Xlsx => 6 * count,
        Format::Svg => count + (2 * count).min(100_000),
        _ => count / 2,
    })
}

pub(crate) fn save_layout(outputs: &[PathBuf], layout: &Layout) -> Result<()> {
    let micrometres = layout.job().unit().map_or(0.0, |unit| unit.micrometres().into());
    if outputs.iter().any(|path| Format::from_path(path) == Ok(Format::PlotPdf))
        && layout.sheets().iter().any(|length| length.to_f64() * micrometres > LONGEST_PAGE)
    {
        let advice = "a page of the plot is longer than 5.08 m (200 in), which some programs cut off; --max-length keeps pages shorter";
        terminal::tell("warning", advice);
    }
    save_each(outputs, |path| stripfit_io::save_layout(layout, path))
}

pub(crate) fn save_each(outputs: &[PathBuf], save: impl Fn(&Path) -> Result<(), stripfit_io::Error>) -> Result<()> {
    let failures: Vec<String> =
        outputs.iter().filter_map(|output| save(output).err()).map(|error| error.to_string()).collect();
    if failures.is_empty() { Ok(()) } else { bail!("{}", failures.join("\n")) }
}
