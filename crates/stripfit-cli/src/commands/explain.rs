use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use stripfit::Order;
use stripfit_io::Format;

use super::names::one_of;
use crate::job_flags::JobFlags;
use crate::{outputs, terminal};

/// Show the paper's analysis of the FQW packing: sets, regions, lemmas, and the chain to 13/6
#[derive(Args)]
#[command(after_help = "\
Example:
  stripfit generate example | stripfit explain - -o example.svg")]
pub(crate) struct Explain {
    /// The cut list or job; - reads standard input
    file: PathBuf,
    /// Write the figure (.svg) or the analysis (.json); may be repeated
    #[arg(short, long = "output", value_name = "PATH")]
    outputs: Vec<PathBuf>,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// With an order other than fqw, there are the regions and their occupations, and no proof
    #[arg(long, value_name = "NAME", default_value = "fqw", value_parser = one_of(Order::NAMED))]
    order: Order,
    #[command(flatten)]
    job: JobFlags,
}

impl Explain {
    pub fn run(self) -> Result<()> {
        for path in &self.outputs {
            if !matches!(Format::from_path(path), Ok(Format::Json | Format::Svg)) {
                bail!("{}: an analysis cannot be written with this ending; use .svg or .json", path.display());
            }
            outputs::check_path(path, &self.file)?;
        }
        self.job.check_outputs(&self.outputs)?;
        let analysis = stripfit::analysis::explain(&self.job.read_one(&self.file)?, &self.order)?;
        let saved = outputs::save_each(&self.outputs, |path| {
            let format = Format::from_path(path)?;
            stripfit_io::save_with(path, |file| stripfit_io::write_analysis(&analysis, format, file))
        });
        if self.json {
            terminal::print_with(|output| stripfit_io::write_analysis(&analysis, Format::Json, output))?;
        } else {
            terminal::print(stripfit_io::analysis_text(&analysis))?;
        }
        saved
    }
}
