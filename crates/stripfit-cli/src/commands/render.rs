use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Args;
use stripfit::Length;
use stripfit_io::Format;
use stripfit_io::PrintSettings;

use crate::outputs;
use crate::warnings::Warnings;

/// Write files from a saved layout, without solving again
#[derive(Args)]
#[command(after_help = outputs::with_formats("\
Examples:
  stripfit render layout.json -o report.pdf -o cut.dxf
  stripfit render layout.json -o job.labels.pdf --labels 89x36mm
  stripfit render layout.json -o sheet.print.png --print-dpi 600"))]
pub(crate) struct Render {
    /// The layout, in JSON; - reads standard input
    layout: PathBuf,
    /// Write a file, in the format of its ending (see below); may be repeated
    #[arg(short, long = "output", value_name = "PATH", required = true)]
    outputs: Vec<PathBuf>,
    /// The dots per inch of a .print.png, in place of the job's. The pieces keep their sizes
    #[arg(long, visible_alias = "dpi", value_name = "NUMBER")]
    print_dpi: Option<Length>,
    #[command(flatten)]
    labels: outputs::LabelFlag,
    #[command(flatten)]
    warnings: Warnings,
}

impl Render {
    pub fn run(self) -> Result<()> {
        outputs::check_layout_paths(&self.outputs, &self.layout)?;
        let saved = stripfit_io::read_layout(&self.layout)?;
        let layout =
            saved.into_layout().with_context(|| format!("{}: the layout is not valid", self.layout.display()))?;
        let mut job = layout.job().clone();
        let mut options = self.labels.options(&self.outputs)?;
        if let Some(dpi) = self.print_dpi {
            if !self.outputs.iter().any(|path| Format::from_path(path) == Ok(Format::PrintPng)) {
                bail!("--print-dpi is for a .print.png file; add one with -o, or leave it out");
            }
            job = job.with_print_dpi(dpi);
            options = options.with_dpi(dpi);
        }
        outputs::check_formats(&self.outputs, &job)?;
        outputs::spare_pictures(&self.outputs, &job)?;
        self.warnings.tell(outputs::warnings(&self.outputs, &layout))?;
        outputs::save_layout(&self.outputs, &layout, &options)
    }
}
