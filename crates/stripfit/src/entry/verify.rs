//! Checks a layout from elsewhere, and puts its lower bound and its certificate to the test.

use std::time::Instant;

use super::run::Run;
use super::{least_box, rolls, stock};
use crate::model::{BoundCheck, BoundSource, Error, Fault, Job, Layout, Length, Options, Proposal};
use crate::problem::{Bound, Instance, Packing, Reduction};
use crate::runtime::{Limits, memory};
use crate::{bounds, solvers};

/// The effort of the search that tries a stated bound.
const EFFORT: u64 = 30;
/// With more pieces, only the FQW pass tries it.
const MAX_PIECES_TO_SEARCH: usize = 5000;

/// Checks a layout from any source against a job, in O(n log n).
///
/// A stated lower bound is tried by one FQW pass and a search of some hundredths of a second. If these find a shorter
/// layout, that is a fault. If they do not prove the bound either, its source becomes [`BoundSource::Stated`].
///
/// ```
/// use stripfit::{Error, FaultKind, Item, Job, Placement, Proposal};
///
/// let job = Job::new(10, [Item::new(6, 2).with_quantity(2)]);
/// let proposal = Proposal::new([Placement::new(0, 0, 0, 6, 2), Placement::new(0, 4, 1, 6, 2)]);
/// let Err(Error::InvalidLayout(faults)) = stripfit::verify(&job, proposal) else { panic!() };
/// assert_eq!(faults[0].kind(), FaultKind::Overlap);
/// ```
///
/// # Errors
/// [`Error::InvalidLayout`] with the faults found; any other error is about the job.
pub fn verify(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    if job.has_auto_width() {
        least_box::verify(job, proposal, effort_for(job.piece_count() as usize), verify_roll)
    } else if job.is_on_stock() {
        stock::verify(job, proposal)
    } else if job.roll_per_material() {
        verify_rolls(job, proposal)
    } else {
        verify_roll(job, proposal)
    }
}

/// Each roll is tried with the bound that the stated one implies for it: its own length, less the whole gap.
fn verify_rolls(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    crate::sawing::validate_with_kept(job)?;
    let bound_check = proposal.bound_check;
    let layout = crate::sawing::checked(job, proposal)?;
    let rolls = rolls::split(job);
    let mut proven = Length::ZERO;
    for (roll, proposal) in rolls.iter().zip(rolls::divide(&rolls, &layout)) {
        let alone = verify_roll(&roll.job, proposal.clone())?;
        let implied = alone.height - (layout.height - layout.lower_bound);
        let tried = match implied > alone.lower_bound && bound_check != BoundCheck::Trust {
            true => Some(verify_roll(&roll.job, proposal.with_lower_bound(implied).with_bound_check(bound_check))?),
            false => None,
        };
        proven = proven + tried.filter(|tried| tried.bound_source != BoundSource::Stated).unwrap_or(alone).lower_bound;
    }
    let bound_source = match layout.bound_source {
        _ if proven < layout.lower_bound && bound_check != BoundCheck::Trust => BoundSource::Stated,
        BoundSource::Stated if proven >= layout.lower_bound => BoundSource::EachRoll,
        source => source,
    };
    Ok(Layout { lower_bound: proven.max(layout.lower_bound), bound_source, certificate: None, ..layout })
}

fn verify_roll(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    let reduction = Reduction::new(job)?;
    let bound_check = proposal.bound_check;
    let mut layout = crate::sawing::checked(job, proposal)?;
    let (proven, source) = reduction.lower_bound(bounds::first(&reduction.instance), layout.sheets.len());
    let is_raised = match layout.bound_source {
        // Such a bound is lower than the job's own on purpose.
        BoundSource::AllWidths => false,
        BoundSource::Stated => proven >= layout.lower_bound,
        _ => proven > layout.lower_bound,
    };
    if is_raised {
        layout.lower_bound = proven;
        layout.bound_source = source;
    }
    let is_in_doubt = layout.lower_bound > proven;
    if bound_check == BoundCheck::Trust || !(is_in_doubt || layout.certificate.is_some()) {
        return Ok(layout);
    }
    drop(reduction);
    if !memory::allows_one_pass(job) {
        let bound_source = if is_in_doubt { BoundSource::Stated } else { layout.bound_source };
        return Ok(Layout { bound_source, certificate: None, ..layout });
    }
    let mut run = Run::begin(job, &Options::new())?;
    let is_from_first_pass = layout.height <= run.reduction.strip_length(run.best().cost);
    layout.certificate.take_if(|&mut stated| !is_from_first_pass || Some(stated) != run.certificate());
    if is_in_doubt {
        run.offer_start(&layout);
        layout.bound_source = try_bound(&run, &layout, bound_check)?;
    }
    Ok(layout)
}

/// The source of the layout's bound after a short search, or the fault if that refutes it.
fn try_bound(run: &Run, layout: &Layout, bound_check: BoundCheck) -> Result<BoundSource, Error> {
    let reduction = &run.reduction;
    let mut is_turned = vec![bound_check == BoundCheck::Search; layout.job.items().len()];
    layout.placements().iter().for_each(|placement| is_turned[placement.item()] |= placement.rotated());
    let instance = reduction.turning_only(|item| is_turned[item]);
    let needed = reduction.cost_reaching(layout.lower_bound, layout.sheets.len());

    let (packing, bound) = short_search(&instance, run.best(), needed);
    let found = reduction.strip_length(packing.cost);
    let is_covered = layout.job.saving_per_sheet() == 0.into() || packing.cost.sheets <= layout.sheets.len();
    if found < layout.lower_bound && is_covered {
        reduction.checked_layout(&packing, run.bound)?;
        return Err(Error::InvalidLayout(vec![Fault::refuted_bound(layout.lower_bound, found)]));
    }
    Ok(match layout.bound_source {
        _ if bound.value < needed => BoundSource::Stated,
        BoundSource::Stated => bound.source,
        stated => stated,
    })
}

/// Ends as soon as it has proven the `needed` height.
fn short_search(instance: &Instance, start: &Packing, needed: i64) -> (Packing, Bound) {
    let options = Options::new().with_effort(effort_for(instance.pieces.len()));
    let limits = Limits { to_beat: needed.into(), ..Limits::new(&options, Instant::now()) };
    let outcome = solvers::improve(instance, start.clone(), bounds::first(instance), limits, &mut |_| {});
    (outcome.solution, outcome.bound)
}

fn effort_for(pieces: usize) -> u64 {
    if pieces <= MAX_PIECES_TO_SEARCH { EFFORT } else { 0 }
}
