//! From a job to a checked layout.

use std::time::Instant;

use super::plain::pack_plain;
use super::steps::pack_in_steps;
use crate::model::{Error, Job, Layout, Options, Progress};
use crate::runtime::memory;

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
    job.validate()?;
    memory::check_for_packing(job, options, 1)?;
    let pack = if job.has_steps() { pack_in_steps } else { pack_plain };
    pack(job, options, began, &mut on_progress)
}
