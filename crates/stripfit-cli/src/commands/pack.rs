use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, anyhow};
use clap::Args;
use same_file::is_same_file;
use stripfit::{Comparison, Error, Order};
use stripfit_io::{Format, Reading, frontend};

use super::names::one_of;
use crate::job_flags::JobFlags;
use crate::progress::{ProgressLine, cancel_on_interrupt};
use crate::search_flags::SearchFlags;
use crate::{outputs, terminal};

/// Pack a job, and say how far from optimal the layout can be
#[derive(Args)]
#[command(after_help = outputs::with_formats("\
Examples:
  stripfit pack cutlist.csv --width 1370 --spacing 5 --rotate -o layout.svg
  stripfit pack cutlist.xlsx --width 54in --max-length 10ft --time-limit 10 -o report.pdf -o cut.dxf
  stripfit pack cutlist.csv --width 1067mm --price 9/m --width 1370mm --price 11.50/m
  stripfit pack cutlist.csv --stock 1220x2440@42.50 --stock 600x900:1@0 --kerf 3 -o report.pdf
  stripfit pack cutlist.csv --stock rack.stock.csv --kerf 3 --stages 3 -o job.labels.pdf -o rack.stock.csv
  stripfit pack cutlist.csv --width 1370 --defect 300,1200,50x80 --keep printed.json
  stripfit pack kitchen.csv hall.xlsx --stock 2070x2800 --kerf 4 -o job.labels.pdf
  stripfit pack sizes.csv --width auto --max-width 2048 --rotate
  stripfit pack designs/ --width 22in --spacing 0.25in --trim -o gang.print.png
  stripfit pack job.json --order fqw --json"))]
pub(crate) struct Pack {
    /// Cut lists, a job, or a layout that holds its job; - reads standard input. Or pictures, and folders of them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write a file, in the format of its ending (see below); may be repeated
    #[arg(short, long = "output", value_name = "PATH")]
    outputs: Vec<PathBuf>,
    #[command(flatten)]
    labels: outputs::LabelFlag,
    /// Print the layout as JSON instead of the summary
    #[arg(long)]
    json: bool,
    /// Make one exact Bottom-Left pass in this order, and no search
    #[arg(long, value_name = "NAME", value_parser = one_of(Order::NAMED))]
    order: Option<Order>,
    /// Go on from this saved layout
    #[arg(long, value_name = "LAYOUT.json", conflicts_with = "order")]
    start: Option<PathBuf>,
    #[command(flatten)]
    job: JobFlags,
    #[command(flatten)]
    search: SearchFlags,
}

impl Pack {
    pub fn run(self) -> Result<()> {
        let began = Instant::now();
        self.check_outputs()?;
        let writing = self.labels.options(&self.outputs)?;
        let reading = self.job.read_all(&self.files)?;
        outputs::spare_pictures(&self.outputs, reading.job())?;
        outputs::spare_tables(&self.outputs, &reading)?;
        outputs::check_formats(&self.outputs, reading.job())?;
        outputs::check_pictures(&self.outputs, &reading)?;
        let comparison = self.solve(&reading, began)?;
        self.job.warnings().tell(comparison.outcomes().filter_map(|(job, outcome)| {
            let reason = stripfit_io::Error::from(outcome.err()?.clone()).to_string();
            Some(format!("the width {} is passed over: {}", job.width(), reason.lines().next().unwrap_or_default()))
        }))?;
        let layout = comparison.best();
        self.job.warnings().tell(outputs::warnings(&self.outputs, layout))?;
        let saved = outputs::save_layout(&self.outputs, layout, &writing);
        if self.json {
            terminal::print_with(|output| stripfit_io::write_layout(layout, Format::Json, output))?;
        } else {
            terminal::print(format_args!("Read as      {}\n{}", reading.description(), stripfit_io::summary(layout)))?;
            if reading.jobs().len() > 1 {
                terminal::print(format_args!("\n{}", stripfit_io::comparison_table(&comparison)))?;
            }
        }
        match layout.failed_self_check() {
            Some(failure) => {
                saved.unwrap_or_else(|error| terminal::tell("error", error));
                Err(anyhow!(stripfit_io::Error::from(failure.clone())).context(outputs::FALLBACK))
            }
            None => saved,
        }
    }

    /// A layout that is both the job and the start may be replaced, since the next one holds the job too.
    fn check_outputs(&self) -> Result<()> {
        let is_continued = |path: &PathBuf| {
            let is_start =
                |path: &PathBuf| self.start.as_ref().is_some_and(|start| is_same_file(start, path).unwrap_or(false));
            is_start(path)
                && is_start(&self.files[0])
                && self.files.len() == 1
                && self.job.is_empty()
                && Format::from_path(path) == Ok(Format::Json)
        };
        let (continued, others): (Vec<_>, Vec<_>) = self.outputs.iter().cloned().partition(is_continued);
        continued.iter().try_for_each(stripfit_io::check_destination)?;
        self.files.iter().try_for_each(|input| outputs::check_layout_paths(&others, input))?;
        self.job.check_outputs(&self.outputs)
    }

    fn solve(&self, reading: &Reading, began: Instant) -> Result<Comparison> {
        let start = self.start.as_ref().map(stripfit_io::read_layout).transpose()?;
        let formats = self.outputs.iter().flat_map(Format::from_path).chain(self.json.then_some(Format::Json));
        let has_advice = !self.json || formats.clone().any(|format| matches!(format, Format::Pdf | Format::Xlsx));
        let advice = has_advice.then(|| frontend::advice_time(reading.job()));
        let writing = formats.map(|format| outputs::writing_time(format, reading.job())).chain(advice).sum();
        let mut options = self.search.options(began.elapsed() + writing).with_cancel_token(cancel_on_interrupt());
        if let Some(order) = &self.order {
            options = options.with_order(order.clone());
        }
        if let Some(start) = start {
            options = options.with_start(start.into_proposal());
        }
        let _log = self.search.start_log();
        let line =
            if self.search.verbose { ProgressLine::hidden() } else { ProgressLine::new(self.search.time_limit, began) };
        stripfit::compare(reading.jobs(), &options, |progress| line.show(progress)).map_err(|error| {
            match (&self.start, error) {
                (Some(path), Error::InvalidLayout(faults)) => {
                    anyhow!(
                        "{}: this is no layout of the job; give the flags it was packed with:\n{}",
                        path.display(),
                        stripfit_io::Error::from(Error::InvalidLayout(faults))
                    )
                }
                (_, other) => stripfit_io::Error::from(other).into(),
            }
        })
    }
}
