use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use stripfit_io::{Plan, plan_text};

use crate::job_flags::JobFlags;
use crate::terminal;

/// Show how cut lists are understood, column by column, and pack nothing
#[derive(Args)]
#[command(after_help = "\
Examples:
  stripfit read cutlist.xlsx
  stripfit read cutlist.csv --columns quantity=4 --stock rack.csv
  stripfit read kitchen.csv hall.csv --width 1370 --json > job.json")]
pub(crate) struct Read {
    /// Cut lists or a job; - reads standard input. Or pictures, and folders of them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the job as JSON instead
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    job: JobFlags,
}

impl Read {
    pub fn run(self) -> Result<()> {
        let show =
            |plans: &[Plan]| plans.iter().try_for_each(|plan| terminal::print(format_args!("{}\n", plan_text(plan))));
        let reading = match self.job.with_optional_width().read_all(&self.files) {
            Ok(reading) if self.json => return terminal::print_with(|output| reading.write_json(output)),
            Ok(reading) => reading,
            Err(error) => {
                // The plan shows what the message means by its columns and rows.
                let refusal = error.downcast_ref::<stripfit_io::Error>().filter(|_| !self.json);
                show(refusal.map_or(&[], stripfit_io::Error::plans))?;
                return Err(error);
            }
        };
        show(reading.plans())?;
        let (items, pieces) = (reading.job().items().len(), reading.job().piece_count());
        terminal::print(format_args!(
            "Read as      {}\nItems        {items}\nPieces       {pieces}\n",
            reading.description()
        ))
    }
}
