use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use stripfit::{Options, Order};
use stripfit_io::Format;

use super::one_of;
use crate::job_flags::JobFlags;
use crate::{outputs, terminal};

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
    #[command(flatten)]
    job: JobFlags,
}

impl Pack {
    pub fn run(self) -> Result<()> {
        outputs::check_layout_paths(&self.outputs, &self.file)?;
        let reading = self.job.read(&self.file)?;
        let options = self.order.into_iter().fold(Options::new(), Options::with_order);
        let layout = stripfit::pack(reading.job(), &options)?;
        let saved = outputs::save_each(&self.outputs, |path| stripfit_io::save_layout(&layout, path));
        if self.json {
            terminal::print_with(|output| stripfit_io::write_layout(&layout, Format::Json, output))?;
        } else {
            terminal::print(format_args!("Read as      {}\n{}", reading.description(), stripfit_io::summary(&layout)))?;
        }
        saved
    }
}
