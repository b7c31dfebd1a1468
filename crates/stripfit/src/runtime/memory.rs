//! Refuses a job for which there is not enough memory, since running out of it later would abort the process.

use crate::model::{Error, Job, Options};

/// Smaller jobs are not worth the question.
const MIN_PIECES: u64 = 100_000;
/// The most address space that a piece takes at any one time, in bytes, as measured on the generated families and on a
/// million sheets.
const PASS_BYTES: u64 = 320;
const PASS_BYTES_WITH_SHEETS: u64 = 460;
const SEARCH_BYTES: u64 = 900;
/// What guillotine cuts add to either.
const CUT_BYTES: u64 = 300;
const ANALYSIS_BYTES: u64 = 700;
/// The bytes that a piece takes for each further width of a comparison.
const COMPACT_BYTES: u64 = 8;
/// What a pass may reserve so that its vectors [give their memory back](crate::problem::transient()).
const TRANSIENT_BYTES: u64 = 100_000_000;
/// What the allocator sets aside for the threads of a search.
const THREAD_BYTES: u64 = 200_000_000;

/// `jobs` is the number of such jobs that are compared.
pub(crate) fn check_for_packing(job: &Job, options: &Options, jobs: usize) -> Result<(), Error> {
    let pieces = job.piece_count();
    let further = pieces * COMPACT_BYTES * (jobs as u64 - 1);
    let for_search = pieces * SEARCH_BYTES + cut_bytes(job) + THREAD_BYTES + further;
    let for_pass = pass_bytes(job) + further;
    let bytes = if options.order.is_some() { for_pass } else { for_search };
    if is_available(job, bytes) {
        return Ok(());
    }
    Err(Error::NotEnoughMemory { pieces, bytes, fits_one_pass: is_available(job, for_pass) })
}

pub(crate) fn check_for_analysis(job: &Job) -> Result<(), Error> {
    let pieces = job.piece_count();
    let bytes = pieces * ANALYSIS_BYTES;
    if is_available(job, bytes) { Ok(()) } else { Err(Error::NotEnoughMemory { pieces, bytes, fits_one_pass: false }) }
}

pub(crate) fn allows_one_pass(job: &Job) -> bool {
    is_available(job, pass_bytes(job))
}

fn pass_bytes(job: &Job) -> u64 {
    job.piece_count() * if job.has_sheets() { PASS_BYTES_WITH_SHEETS } else { PASS_BYTES }
        + cut_bytes(job)
        + TRANSIENT_BYTES
}

fn cut_bytes(job: &Job) -> u64 {
    if job.guillotine() { job.piece_count() * CUT_BYTES } else { 0 }
}

/// Memory that is reserved and never touched costs no time.
fn is_available(job: &Job, bytes: u64) -> bool {
    if job.piece_count() < MIN_PIECES {
        return true;
    }
    let mut probe: Vec<u8> = Vec::new();
    let is_granted = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(&probe);
    is_granted
}
