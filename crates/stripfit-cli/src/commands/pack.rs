use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use clap::Args;
use stripfit::{Error, Job, Layout, Options, Order};
use stripfit_io::Format;

use super::one_of;
use crate::job_flags::JobFlags;
use crate::progress::{ProgressLine, cancel_on_interrupt};
use crate::search_flags::SearchFlags;
use crate::{outputs, terminal};

/// About the time to write one piece to one file.
const WRITING_TIME: Duration = Duration::from_nanos(700);

/// Pack a job, and say how far from optimal the layout can be
#[derive(Args)]
#[command(after_help = "\
Examples:
  stripfit pack cutlist.csv --width 1370 --spacing 5 --rotate -o layout.svg
  stripfit pack job.json --order fqw --json")]
pub(crate) struct Pack {
    /// The cut list or job; - reads standard input
    file: PathBuf,
    /// Write a file, in the format of its ending: .json, .csv or .svg; may be repeated
    #[arg(short, long = "output", value_name = "PATH")]
    outputs: Vec<PathBuf>,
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
        outputs::check_layout_paths(&self.outputs, &self.file)?;
        let reading = self.job.read(&self.file)?;
        let layout = self.solve(reading.job(), began)?;
        let saved = outputs::save_each(&self.outputs, |path| stripfit_io::save_layout(&layout, path));
        if self.json {
            terminal::print_with(|output| stripfit_io::write_layout(&layout, Format::Json, output))?;
        } else {
            terminal::print(format_args!("Read as      {}\n{}", reading.description(), stripfit_io::summary(&layout)))?;
        }
        saved
    }

    fn solve(&self, job: &Job, began: Instant) -> Result<Layout> {
        let start = self.start.as_ref().map(stripfit_io::read_layout).transpose()?;
        let writing = WRITING_TIME * job.piece_count() as u32 * (self.outputs.len() as u32 + u32::from(self.json));
        let mut options = self.search.options(began.elapsed() + writing).with_cancel_token(cancel_on_interrupt());
        options = self.order.clone().into_iter().fold(options, Options::with_order);
        options = start.map(|saved| saved.into_proposal()).into_iter().fold(options, Options::with_start);
        let line = ProgressLine::new(self.search.time_limit, began);
        stripfit::pack_with_progress(job, &options, |progress| line.show(progress)).map_err(|error| {
            match (&self.start, error) {
                (Some(path), Error::InvalidLayout(faults)) => {
                    anyhow!(
                        "{}: this is no layout of the job; give the flags it was packed with:\n{}",
                        path.display(),
                        Error::InvalidLayout(faults)
                    )
                }
                (_, other) => other.into(),
            }
        })
    }
}
