use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use stripfit::{BoundSource, Job, Layout, Objective};
use stripfit_io::SavedLayout;

use super::CommandOutcome;
use crate::job_flags::JobFlags;
use crate::terminal;

/// Check any layout against a job, and name the pieces at fault
#[derive(Args)]
#[command(after_help = "\
Examples:
  stripfit verify cutlist.csv layout.json --width 1370 --spacing 5 --rotate
  stripfit verify layout.json
  stripfit verify cutlist.csv layout.json --width 1220 --kerf 3 --guillotine

With --guillotine or --stages, the layout's cuts are checked. If it has none, they are looked for.
The exit status is 0 for a valid layout and 1 for one with a fault.")]
pub(crate) struct Verify {
    /// The cut list or job; or alone, a layout that holds its job
    file: PathBuf,
    /// The layout, in JSON
    layout: Option<PathBuf>,
    #[command(flatten)]
    job: JobFlags,
}

impl Verify {
    pub fn run(self) -> Result<CommandOutcome> {
        let (job, saved) = self.read()?;
        match stripfit::verify(&job, saved.into_proposal()) {
            Ok(layout) => {
                terminal::print(verdict(&layout))?;
                Ok(CommandOutcome::Done)
            }
            Err(faults @ stripfit::Error::InvalidLayout(_)) => {
                terminal::print(format_args!("invalid:\n{}\n", stripfit_io::Error::from(faults)))?;
                Ok(CommandOutcome::FaultFound)
            }
            Err(other) => Err(other.into()),
        }
    }

    fn read(&self) -> Result<(Job, SavedLayout)> {
        if let Some(layout) = &self.layout {
            let reading = self.job.read(&self.file)?;
            let saved = stripfit_io::read_layout(layout)?;
            return Ok((reading.job_for(&saved).clone(), saved));
        }
        let both = "give the cut list or job, and then the layout";
        let saved = match stripfit_io::read_layout(&self.file) {
            Err(error) if self.file.is_file() => bail!("{error}\nunless this file is a layout, {both}"),
            other => other?,
        };
        let job = match saved.job() {
            None => bail!("{}: this layout does not hold its job; {both}", self.file.display()),
            Some(job) if self.job.is_empty() => job.clone(),
            Some(_) => self.job.read(&self.file)?.job_for(&saved).clone(),
        };
        Ok((job, saved))
    }
}

fn verdict(layout: &Layout) -> String {
    let count = layout.placements().len();
    let (use_of_material, bound) = match layout.stock_cost() {
        None => {
            let unit = layout.job().unit().map(|unit| format!(" {unit}")).unwrap_or_default();
            (
                format!("in a length of {}{unit}", layout.height()),
                format!("lower bound of {}{unit}", layout.lower_bound()),
            )
        }
        Some(cost) => {
            let has_prices = layout.job().stock().iter().any(|stock| stock.price().is_some());
            let cost = if has_prices { format!(", at a cost of {cost}") } else { String::new() };
            let left_out: u64 = layout.unplaced().iter().map(|(_, count)| count).sum();
            let left_out = if left_out > 0 { format!("; {left_out} left out") } else { String::new() };
            let bound = match layout.objective() {
                Objective::Cost { bound, .. } => format!("cost bound of {bound}"),
                other => format!("value bound of {}", other.bound()),
            };
            (format!("on {}{cost}{left_out}", stripfit_io::frontend::counted_sheets(layout)), bound)
        }
    };
    let is_stated = layout.bound_source() == BoundSource::Stated;
    let doubt = if is_stated { format!("its {bound} is stated, not proven\n") } else { String::new() };
    let cuts = layout.job().guillotine().then(|| format!("guillotine: {}\n", stripfit_io::cuts_text(layout)));
    let pieces = if count == 1 { "piece" } else { "pieces" };
    format!("valid: {count} {pieces} {use_of_material}\n{}{doubt}", cuts.unwrap_or_default())
}
