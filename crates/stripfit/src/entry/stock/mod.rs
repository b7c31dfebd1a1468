//! Jobs on stock, from the first pass to the layout that is returned.

mod run;
mod shortage;
mod stricter;
mod verify;

use std::time::Instant;

use run::StockRun;
pub(super) use verify::verify;

use crate::model::{Error, Job, Layout, Options, Progress};
use crate::runtime::Limits;

pub(super) fn pack(
    job: &Job,
    options: &Options,
    began: Instant,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Layout, Error> {
    if options.order.is_some() {
        let words =
            "one Bottom-Left pass in an order is for rolls; on stock, an effort of 0 gives the first pass alone";
        return Err(Error::BadOrder(words.into()));
    }
    let mut run = StockRun::begin(job, options)?;
    run.report("start", on_progress);
    let limits = Limits::new(options, began);
    // The other half of a fixed effort is what the stricter jobs take on average.
    let limits = if limits.is_repeatable() { limits.part(2) } else { limits };
    run.improve(limits, on_progress);
    if limits.is_repeatable() {
        stricter::improve(&mut run, options, limits, on_progress);
    }
    run.statistics.log();
    run.finish()
}
