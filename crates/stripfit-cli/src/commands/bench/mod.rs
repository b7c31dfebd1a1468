mod instances;
mod orders;
mod reference;
mod search;
mod stock;
mod table;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::Args;
use instances::Instance;
use reference::Reference;

use crate::job_flags::JobFlags;
use crate::search_flags::SearchFlags;
use crate::terminal;

/// Run folders of instances and tabulate heights or sheets, gaps and times
#[derive(Args)]
#[command(after_help = "\
Examples:
  stripfit bench instances/ --reference known.csv --time-limit 10
  stripfit bench instances/ --square-sheets --rotate --reference sheets.csv
  stripfit bench --orders instances/")]
pub(crate) struct Bench {
    /// Job files, or folders that are searched for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Compare the Bottom-Left orders, one pass each, instead of searching
    #[arg(long)]
    orders: bool,
    /// Pack each roll instance on unlimited square sheets, as wide as its strip
    #[arg(long, conflicts_with = "orders")]
    square_sheets: bool,
    /// Known results: a CSV file with the columns instance and bound, and optionally set, optimum and any *_gap. For
    /// stock, numbers of sheets in free, guillotine or three_stages, each also with _rotated, take the place of bound.
    /// For rolls, a table without bound has heights: in any columns, which end in _rotated where pieces may turn
    #[arg(long, value_name = "CSV")]
    reference: Option<PathBuf>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    job: JobFlags,
}

impl Bench {
    pub fn run(self) -> Result<()> {
        let reference = self.reference.as_deref().map(Reference::read).transpose()?.unwrap_or_default();
        let _log = self.search.start_log();
        let instances = instances::read_all(&self.paths, &self.job)?.into_iter();
        let (on_rolls, on_stock): (Vec<Instance>, Vec<Instance>) = instances
            .map(|instance| if self.square_sheets { instance.on_square_sheets() } else { instance })
            .partition(|instance| instance.job.stock().is_empty());
        if self.orders {
            if let Some(instance) = on_stock.first() {
                bail!("{}: --orders compares lengths of roll, and this job is on stock; leave one out", instance.name);
            }
            return terminal::print(orders::compare(&on_rolls, &reference)?);
        }
        let options = self.search.options(Duration::ZERO);
        if !on_rolls.is_empty() {
            search::run_all(&on_rolls, &reference, &options)?;
        }
        if !on_stock.is_empty() {
            terminal::print(if on_rolls.is_empty() { "" } else { "\n" })?;
            stock::run_all(&on_stock, &reference, &options)?;
        }
        Ok(())
    }
}
