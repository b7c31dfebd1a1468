//! Checks a layout from elsewhere, and puts its lower bound and its certificate to the test.

use std::time::Instant;

use super::kind::Kind;
use super::kinds::checked_as_its_kind;
use super::run::Run;
use super::several::{divide, split};
use crate::model::{BoundCheck, BoundSource, Error, Fault, Job, Layout, Length, Objective, Options, Proposal};
use crate::problem::{BoxReduction, Joined, Reduction, StockReduction};
use crate::runtime::{Limits, memory};
use crate::sawing::{checked, validate_with_kept};

/// The effort of the search that tries a stated bound.
const EFFORT: u64 = 30;
/// The greatest [size](Kind::size) of a job whose stated bound is tested by a search, and not only by the first pass.
const MAX_SIZE_TO_SEARCH: usize = 5000;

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
    validate_with_kept(job)?;
    let bound_check = proposal.bound_check;
    let layout = checked_as_its_kind(job, proposal)?;
    if job.has_steps() { try_required_part(job, layout, bound_check) } else { try_plain(job, layout, bound_check) }
}

/// The bound of a job with runs, fillers or priorities is that of a plain job which allows more.
fn try_required_part(job: &Job, layout: Layout, bound_check: BoundCheck) -> Result<Layout, Error> {
    let relaxed = Joined::for_bound(job);
    let plain = &relaxed.job.required();
    let part = checked_as_its_kind(plain, relaxed.required_part(&layout))?;
    let objective = part.objective.with_bound(layout.objective.figures()[1]);
    let layout = Layout { certificate: None, ..layout };
    // A better layout of the plain job refutes nothing if it may break a run, or leave out what is urgent.
    let allows_more = job.has_runs() || matches!(objective, Objective::Value { .. });
    match try_plain(plain, Layout { objective, bound_source: layout.bound_source, ..part }, bound_check) {
        Err(Error::InvalidLayout(_)) if allows_more => Ok(Layout { bound_source: BoundSource::Stated, ..layout }),
        result => result.map(|Layout { objective, bound_source, .. }| Layout {
            objective: layout.objective.with_bound(objective.figures()[1]),
            bound_source,
            ..layout
        }),
    }
}

fn try_plain(job: &Job, layout: Layout, bound_check: BoundCheck) -> Result<Layout, Error> {
    match layout.objective {
        Objective::Area { .. } => try_claims::<BoxReduction>(job, layout, bound_check),
        Objective::Cost { .. } | Objective::Value { .. } => try_claims::<StockReduction>(job, layout, bound_check),
        Objective::Length { .. } if job.roll_per_material() => try_each_roll(layout, bound_check),
        Objective::Length { .. } => try_claims::<Reduction>(&layout.job.clone(), layout, bound_check),
    }
}

/// Raises the bound of a valid layout to one that is quick to prove, and tries any claim beyond that.
fn try_claims<K: Kind>(job: &Job, mut layout: Layout, bound_check: BoundCheck) -> Result<Layout, Error> {
    let kind = K::new(job)?;
    let (bound, source) = kind.bound_on(&layout, kind.first_bound_given(&layout));
    drop(kind);
    let (stated, proven) = (layout.objective, layout.objective.with_bound(bound));
    let is_in_doubt = stated.claims_more_than(proven);
    let is_raised = match layout.bound_source {
        // The bound of a comparison is lower than the job's own on purpose.
        BoundSource::AllWidths if matches!(stated, Objective::Length { .. }) => false,
        BoundSource::Stated => !is_in_doubt,
        _ => proven.claims_more_than(stated),
    };
    if is_raised {
        (layout.objective, layout.bound_source) = (proven, source);
    }
    if bound_check == BoundCheck::Trust || !(is_in_doubt || layout.certificate.is_some()) {
        return Ok(layout);
    }
    if !memory::allows_one_pass(job) {
        let bound_source = if is_in_doubt { BoundSource::Stated } else { layout.bound_source };
        return Ok(Layout { bound_source, certificate: None, ..layout });
    }
    let tried = if bound_check == BoundCheck::Search { job.clone() } else { layout.job_with_own_turns() };
    let run = Run::<K>::from_first_pass(&tried, None)?;
    let is_from_first_pass = run.figures().is_some_and(|first| layout.height <= first.height);
    layout.certificate.take_if(|&mut stated| !is_from_first_pass || Some(stated) != run.certificate);
    if is_in_doubt {
        layout.bound_source = try_bound(run, &layout)?;
    }
    Ok(layout)
}

/// The source of the layout's bound after a short search, or the fault if that refutes it.
fn try_bound<K: Kind>(mut run: Run<K>, layout: &Layout) -> Result<BoundSource, Error> {
    let stated = layout.objective;
    if let Some(own) = run.kind.improved_by(&run.best, layout) {
        run.best = own;
    }
    let options = Options::new().with_effort(if run.kind.size() <= MAX_SIZE_TO_SEARCH { EFFORT } else { 0 });
    let to_beat = run.kind.cost_reaching(stated.at_bound(), layout.sheets.len());
    run.improve(Limits { to_beat, ..Limits::new(&options, Instant::now()) }, &mut |_| {});
    // Where each further cut saves length, a bound speaks of no more sheets than its layout has.
    let has_saving = matches!(stated, Objective::Length { .. }) && layout.job.saving_per_sheet() > Length::ZERO;
    let found = run.figures().filter(|found| !has_saving || found.sheet_count <= layout.sheets.len());
    if let Some(found) = found.filter(|found| found.objective.beats(stated.at_bound())) {
        run.kind.layout(&run.best, run.bound)?;
        return Err(Error::InvalidLayout(vec![Fault::refuted_bound(stated, found.objective)]));
    }
    let (bound, source) = run.kind.bound_on(layout, run.bound);
    Ok(match layout.bound_source {
        _ if stated.claims_more_than(stated.with_bound(bound)) => BoundSource::Stated,
        BoundSource::Stated => source,
        given => given,
    })
}

/// Each roll is tried with the bound that the stated one implies for it: its own length, less the whole gap.
fn try_each_roll(layout: Layout, bound_check: BoundCheck) -> Result<Layout, Error> {
    let stated = layout.lower_bound();
    let is_trusted = bound_check == BoundCheck::Trust;
    let rolls = split(&layout.job);
    let mut proven = Length::ZERO;
    for (roll, proposal) in rolls.iter().zip(divide(&rolls, &layout)) {
        let alone = try_claims::<Reduction>(&roll.job, checked(&roll.job, proposal)?, bound_check)?;
        let implied = alone.height - (layout.height - stated);
        let mut bound = alone.lower_bound();
        if implied > bound && !is_trusted {
            let claimed =
                Layout { objective: alone.objective.with_bound(implied), bound_source: BoundSource::Stated, ..alone };
            let is_proven =
                try_claims::<Reduction>(&roll.job, claimed, bound_check)?.bound_source != BoundSource::Stated;
            bound = if is_proven { implied } else { bound };
        }
        proven = proven + bound;
    }
    let bound_source = match layout.bound_source {
        _ if proven < stated && !is_trusted => BoundSource::Stated,
        BoundSource::Stated if proven >= stated => BoundSource::EachRoll,
        source => source,
    };
    Ok(Layout { objective: layout.objective.with_bound(proven.max(stated)), bound_source, certificate: None, ..layout })
}
