//! The way of a job without grain runs, fillers or priorities, to the solver for its kind and back.

use std::time::Instant;

use super::kind::Kind;
use super::run::{OnProgress, Run};
use super::several::{Contest, Sum};
use crate::model::{Error, Job, Layout, Options, Proposal};
use crate::problem::{BoxReduction, Reduction, StockReduction};
use crate::runtime::Limits;

/// The job is valid, and the time limit counts from when the work on it `began`.
pub(super) fn pack_plain(
    job: &Job,
    options: &Options,
    began: Instant,
    on_progress: OnProgress,
) -> Result<Layout, Error> {
    if job.has_auto_width() {
        pack_least_box(job, options, began, on_progress)
    } else if job.is_on_stock() {
        drive::<StockReduction>(job, options, began, on_progress)?.finish()
    } else if job.roll_per_material() {
        pack_materials(job, options, began, on_progress)
    } else {
        pack_roll(job, options, began, on_progress)
    }
}

/// The way of every job: a first pass, a report of it, and unless an order was asked for, a search.
fn drive<K: Kind>(job: &Job, options: &Options, began: Instant, on_progress: OnProgress) -> Result<Run<K>, Error> {
    let mut run = Run::<K>::begin(job, options)?;
    run.report("start", on_progress);
    if options.order.is_none() {
        run.search(Limits::new(options, began), on_progress);
        run.statistics.log();
    }
    Ok(run)
}

fn pack_roll(job: &Job, options: &Options, began: Instant, on_progress: OnProgress) -> Result<Layout, Error> {
    let run = drive::<Reduction>(job, options, began, on_progress)?;
    if options.order.is_some() { run.into_first_layout() } else { run.finish() }
}

fn pack_materials(job: &Job, options: &Options, began: Instant, on_progress: OnProgress) -> Result<Layout, Error> {
    crate::sawing::validate_with_kept(job)?;
    let mut contest = Contest(vec![Sum::begin(job, options, on_progress)?]);
    if options.order.is_none() {
        contest.search(Limits::new(options, began), on_progress)?;
    }
    Ok(contest.winner().1)
}

/// Without pieces, or if no box is found within the limits, the job is one for a roll of the greatest width.
fn pack_least_box(job: &Job, options: &Options, began: Instant, on_progress: OnProgress) -> Result<Layout, Error> {
    let at_full_width = |options: &Options, began: Instant, on_progress: OnProgress| {
        let layout = pack_roll(&job.clone().with_width(job.widest_box()), options, began, on_progress)?;
        Ok::<_, Error>(Layout { job: job.at_width(job.widest_box()), ..layout })
    };
    if job.piece_count() == 0 {
        return at_full_width(options, began, on_progress);
    }
    let mut run = drive::<BoxReduction>(job, options, began, on_progress)?;
    if run.best.is_none() {
        let layout = at_full_width(&options.less(began, run.statistics.effort()), Instant::now(), on_progress)?;
        if layout.sheets.len() > 1 {
            return Ok(layout);
        }
        run.offer(&Proposal::from(&layout))?;
    }
    run.finish()
}
