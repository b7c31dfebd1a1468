//! Grain runs, fillers and priorities. Such a job is packed in steps, each of which is a plain job.
//!
//! Each run is [joined](Joined) into one piece. The required pieces are packed as if there were no others. If some are
//! left out, they are packed again [tier by tier](tiers), and the fillers follow in the same way.

mod restated;
mod tiers;

use std::sync::Arc;
use std::time::Instant;

use restated::{bound_from, is_better, restated};
use tiers::add_tier;

use super::kinds::checked_as_its_kind;
use super::plain::pack_plain;
use super::run::OnProgress;
use crate::model::{Error, Figures, Job, Layout, Options, Progress, Proposal, Tier};
use crate::problem::Joined;
use crate::sawing::validate_with_kept;

/// The share of the budget for the search that bounds a job with runs. A fixed effort grows by it.
const BOUND_SHARE: f64 = 0.125;
/// The share of the time for the required pieces, where tiers may follow.
const REQUIRED_TIME_SHARE: f64 = 0.6;
/// What a fixed effort grows by for the fillers, so that they have no bearing on the cost.
const FILLER_EFFORT_SHARE: f64 = 0.5;

pub(super) fn pack_in_steps(
    job: &Job,
    options: &Options,
    began: Instant,
    on_progress: OnProgress,
) -> Result<Layout, Error> {
    let mut steps = Steps::new(job)?;
    let start = options.start.as_deref().filter(|_| options.order.is_none());
    let start = start.map(|start| steps.checked_start(start)).transpose()?;
    if job.has_runs() {
        steps.prove(&options.part(began, BOUND_SHARE, BOUND_SHARE))?;
    }

    let own =
        Options { start: start.as_ref().and_then(|start| steps.start_from(start)), ..steps.budget(options, began) };
    let first = pack_plain(&steps.required, &own, Instant::now(), &mut |progress| steps.relay(progress, on_progress));
    let first = first.map_err(|error| steps.in_own_terms(error, &steps.joined, false))?;
    let best = steps.finish(&first, options, began)?;
    match start.filter(|start| is_better(job, start, &best)) {
        Some(start) => steps.with_bound(restated(job, &start, start.placements().to_vec())?, &first),
        None => Ok(best),
    }
}

/// The plain jobs that stand for one job, and the ways back from their layouts.
pub(super) struct Steps {
    job: Job,
    joined: Joined,
    /// The job of the first step.
    pub required: Job,
    /// For a job with runs, a layout whose bound holds for it, if one was found.
    proof: Option<Layout>,
}

impl Steps {
    pub fn new(job: &Job) -> Result<Self, Error> {
        validate_with_kept(job)?;
        let joined = Joined::for_search(job)?;
        let required = joined.job.required();
        required.validate()?;
        Ok(Self { job: job.clone(), joined, required, proof: None })
    }

    /// The order of its sheets is of no account.
    pub fn checked_start(&self, start: &Proposal) -> Result<Layout, Error> {
        checked_as_its_kind(&self.job.without_priorities(), start.without_claims())
    }

    /// The start of the first step. There is none if the layout uses a freedom that joined runs do not have.
    pub fn start_from(&self, start: &Layout) -> Option<Arc<Proposal>> {
        let part = self.joined.required_part(start);
        checked_as_its_kind(&self.required, part.clone()).is_ok().then(|| part.into())
    }

    /// The options for the first step.
    pub fn budget(&self, options: &Options, began: Instant) -> Options {
        let tiers = self.job.tiers();
        let has_more = tiers.iter().any(|tier| tier.is_optional) || (self.job.partial() && tiers.len() > 1);
        options.part(began, 1.0, if has_more { REQUIRED_TIME_SHARE } else { 1.0 })
    }

    fn prove(&mut self, options: &Options) -> Result<(), Error> {
        let relaxed = Joined::for_bound(&self.job);
        let options = options.order.as_ref().map_or(options.clone(), |_| Options::new().with_effort(0));
        match pack_plain(&relaxed.job.required(), &options, Instant::now(), &mut |_| {}) {
            Err(error @ Error::NotEnoughStock { is_proven: true, .. }) => {
                return Err(self.in_own_terms(error, &relaxed, true));
            }
            result => self.proof = result.ok(),
        }
        Ok(())
    }

    /// An error of a `joined` job. What it proves holds for the job with its runs only if that job `is_relaxed`.
    fn in_own_terms(&self, error: Error, joined: &Joined, is_relaxed: bool) -> Error {
        let Error::NotEnoughStock { unplaced, is_proven, mut shortage } = error else { return error };
        shortage.job = self.job.required();
        let is_proven = is_proven && (is_relaxed || !self.job.has_runs());
        Error::NotEnoughStock { unplaced: joined.parted_counts(&unplaced), is_proven, shortage }
    }

    /// Tells of the progress of the first step in the job's own terms.
    pub fn relay(&self, progress: &Progress, on_progress: OnProgress) {
        let mut figures = progress.figures;
        if self.job.has_runs() {
            figures = Figures { objective: bound_from(&self.job, figures, self.proof.as_ref()).0, ..figures };
        }
        let job = if self.job.has_auto_width() { &self.job.at_width(progress.job.width()) } else { &self.job };
        on_progress(&Progress { job, figures, layout: &|| self.restate(&progress.layout()?) });
    }

    /// A layout of the first step as one of the job.
    pub fn restate(&self, first: &Layout) -> Result<Layout, Error> {
        self.with_bound(restated(&self.job, first, self.joined.parted(first.placements()))?, first)
    }

    /// The steps that follow the `first`.
    pub fn finish(&self, first: &Layout, options: &Options, began: Instant) -> Result<Layout, Error> {
        let job = &self.joined.job;
        let (fillers, mut required): (Vec<Tier>, Vec<Tier>) =
            job.tiers().into_iter().partition(|tier| tier.is_optional);
        if first.unplaced().is_empty() || required.len() == 1 {
            required.clear();
        }
        let mut layout = required.is_empty().then(|| first.clone());
        let of_required = required.iter().map(|&tier| (tier, 1.0 / required.len() as f64));
        let of_fillers = fillers.iter().map(|&tier| (tier, FILLER_EFFORT_SHARE / fillers.len() as f64));
        for (rank, (tier, effort_share)) in of_required.chain(of_fillers).enumerate() {
            let time_share = 1.0 / (required.len() + fillers.len() - rank) as f64;
            layout = Some(add_tier(job, layout.as_ref(), tier, &options.part(began, effort_share, time_share))?);
        }
        let last = layout.as_ref().unwrap_or(first);
        self.with_bound(restated(&self.job, last, self.joined.parted(last.placements()))?, first)
    }

    fn with_bound(&self, mut layout: Layout, first: &Layout) -> Result<Layout, Error> {
        let proof = if self.job.has_runs() { self.proof.as_ref() } else { Some(first) };
        let (objective, bound_source) = bound_from(&self.job, layout.figures(), proof);
        crate::check::set_objective(&mut layout, objective)?;
        let failed_self_check = layout.failed_self_check.take().or_else(|| first.failed_self_check.clone());
        Ok(Layout { bound_source, failed_self_check, ..layout })
    }
}
