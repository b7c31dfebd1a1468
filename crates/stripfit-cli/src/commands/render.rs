use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use crate::outputs;

/// Write files from a saved layout, without solving again
#[derive(Args)]
#[command(after_help = outputs::with_formats("\
Example:
  stripfit render layout.json -o report.pdf -o cut.dxf"))]
pub(crate) struct Render {
    /// The layout, in JSON; - reads standard input
    layout: PathBuf,
    /// Write a file, in the format of its ending (see below); may be repeated
    #[arg(short, long = "output", value_name = "PATH", required = true)]
    outputs: Vec<PathBuf>,
}

impl Render {
    pub fn run(self) -> Result<()> {
        outputs::check_layout_paths(&self.outputs, &self.layout)?;
        let saved = stripfit_io::read_layout(&self.layout)?;
        let layout =
            saved.into_layout().with_context(|| format!("{}: the layout is not valid", self.layout.display()))?;
        outputs::check_formats(&self.outputs, layout.job())?;
        outputs::save_layout(&self.outputs, &layout)
    }
}
