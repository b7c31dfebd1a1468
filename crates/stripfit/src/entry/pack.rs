//! From a job to a checked layout.

use std::time::Instant;

use super::run::Run;
use super::{least_box, rolls, stock};
use crate::model::{Error, Job, Layout, Options, Progress};
use crate::runtime::{Limits, memory};
use crate::sawing::validate_with_kept;

/// Packs a job: one pass, in the FQW order on a roll, then a search that only ever improves on it. The layout has
/// passed the same checks as in [`verify`](crate::verify).
///
/// # Errors
/// If the job is not [valid](Job::validate) or too large for the memory, or the order or the start layout does not suit
/// it, or there is too little stock.
pub fn pack(job: &Job, options: &Options) -> Result<Layout, Error> {
    pack_with_progress(job, options, |_| {})
}

/// As [`pack`], and calls `on_progress` on this thread for the first layout and for each better one or better bound.
///
/// # Errors
/// As for [`pack`].
pub fn pack_with_progress(
    job: &Job,
    options: &Options,
    mut on_progress: impl FnMut(&Progress),
) -> Result<Layout, Error> {
    let began = Instant::now();
    validate_with_kept(job)?;
    memory::check_for_packing(job, options, 1)?;
    if job.has_auto_width() {
        least_box::pack(job, options, began, pack_roll, &mut on_progress)
    } else if job.is_on_stock() {
        stock::pack(job, options, began, &mut on_progress)
    } else if job.roll_per_material() {
        rolls::pack(job, options, began, pack_roll, &mut on_progress)
    } else {
        pack_roll(job, options, began, &mut on_progress)
    }
}

fn pack_roll(
    job: &Job,
    options: &Options,
    began: Instant,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Layout, Error> {
    let mut run = Run::begin(job, options)?;
    run.report(on_progress);
    if options.order.is_some() {
        return run.into_first_layout();
    }
    let limits = Limits::new(options, began);
    run.improve(limits, on_progress);
    if limits.is_repeatable() {
        run.improve_with_less_rotation(limits, on_progress);
    }
    run.statistics.log();
    run.finish()
}
