//! Checks a least box from elsewhere, and puts its bound to the test over all widths.

use std::time::Instant;

use super::given::checked_box;
use crate::model::{BoundCheck, BoundSource, Error, Fault, Job, Layout, Options, Proposal};
use crate::problem::{BoxReduction, extent};
use crate::runtime::{Limits, memory};
use crate::solvers;

/// `effort` is that of the search that tries a stated bound. A layout on several sheets is one of a cut roll.
pub(in crate::entry) fn verify(
    job: &Job,
    proposal: Proposal,
    effort: u64,
    verify_roll: fn(&Job, Proposal) -> Result<Layout, Error>,
) -> Result<Layout, Error> {
    job.validate()?;
    let bound_check = proposal.bound_check;
    let layout = Layout { certificate: None, ..checked_box(job, proposal.clone())? };
    let Some(stated) = layout.least_squares() else { return verify_roll(&layout.job, proposal) };
    drop(proposal);
    if !memory::allows_one_pass(job) {
        let is_trusted = bound_check == BoundCheck::Trust;
        return Ok(Layout {
            bound_source: if is_trusted { layout.bound_source } else { BoundSource::Stated },
            ..layout
        });
    }
    let options = Options::new().with_effort(effort);
    let limits = Limits { to_beat: stated, ..Limits::new(&options, Instant::now()) };
    let reduction = BoxReduction::new(job);
    let own = reduction.spots_of(&layout);
    let proven = solvers::improve_box(&reduction.instance, own, Limits { work: Some(0), ..limits }, &mut |_| {}).bound;
    if proven >= stated {
        let lower_bound = layout.job.length_holding(proven).max(layout.lower_bound).min(layout.height);
        return Ok(Layout { lower_bound, bound_source: BoundSource::AllWidths, ..layout });
    }
    if bound_check == BoundCheck::Trust {
        return Ok(layout);
    }
    let tried = if bound_check == BoundCheck::Search { layout.job.clone() } else { layout.job_with_own_turns() };
    let reduction = BoxReduction::new(&tried);
    let start = reduction.instance.better(reduction.spots_of(&layout), solvers::first_box(&reduction.instance));
    let outcome = solvers::improve_box(&reduction.instance, start, limits, &mut |_| {});
    if let Some(spots) =
        outcome.solution.filter(|spots| reduction.instance.cost(spots).is_some_and(|cost| cost.area < stated))
    {
        reduction.checked_layout(&spots, outcome.bound)?;
        let found = reduction.sides(extent(&spots));
        return Err(Error::InvalidLayout(vec![Fault::refuted_box_bound(
            layout.lower_bound,
            layout.job.width(),
            found,
        )]));
    }
    let bound_source = if outcome.bound >= stated { BoundSource::AllWidths } else { BoundSource::Stated };
    Ok(Layout { bound_source, ..layout })
}
