//! A job whose width is chosen too.

mod given;
mod reporter;
mod verify;

use std::time::Instant;

use given::checked_box;
use reporter::Reporter;
pub(super) use verify::verify;

use crate::model::{Error, Job, Layout, Options, Progress, Rotation};
use crate::problem::{BoxReduction, Spot};
use crate::runtime::{LeastArea, Limits, News, Outcome, Statistics};
use crate::solvers;

/// Where the first passes find no box within the limits, the search for one gets one such part of the budget.
const PARTS_WITHOUT_A_BOX: usize = 2;

type PackRoll = fn(&Job, &Options, Instant, &mut dyn FnMut(&Progress)) -> Result<Layout, Error>;

pub(super) fn pack(
    job: &Job,
    options: &Options,
    began: Instant,
    pack_roll: PackRoll,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Layout, Error> {
    if options.order.is_some() {
        let words = "a Bottom-Left pass in an order needs a width; give one, or an effort of 0 for a first box alone";
        return Err(Error::BadOrder(words.into()));
    }
    let at_full_width = |options: &Options, began: Instant, on_progress: &mut dyn FnMut(&Progress)| {
        let layout = pack_roll(&job.clone().with_width(job.widest_box()), options, began, on_progress)?;
        Ok::<_, Error>(Layout { job: job.at_width(job.widest_box()), ..layout })
    };
    if job.piece_count() == 0 {
        return at_full_width(options, began, on_progress);
    }
    let reduction = BoxReduction::new(job);
    let given = options.start.as_deref().map(|start| checked_box(job, start.without_claims())).transpose()?;
    let given = given.filter(|layout| layout.sheets.len() == 1).and_then(|layout| reduction.spots_of(&layout));
    let first = solvers::first_box(&reduction.instance);
    let start = reduction.instance.better(given, first.clone());
    let limits = Limits::new(options, began);
    let mut reporter = Reporter::new(&reduction, on_progress);
    let mut outcome = search(&reduction, start, limits, &mut |news| reporter.tell(news));
    if limits.is_repeatable() {
        search_with_less_rotation(job, &mut outcome, limits, &mut reporter);
    }
    outcome.statistics.log();
    if outcome.solution.is_none() {
        let layout = at_full_width(&options.less(began, outcome.statistics.effort()), Instant::now(), on_progress)?;
        if layout.sheets.len() > 1 {
            return Ok(layout);
        }
        outcome.solution = reduction.spots_of(&layout);
    }
    reduction.checked_layout(&outcome.solution.unwrap_or_default(), outcome.bound).or_else(|failure| {
        // The fault may be in the search's bound as well as in its packing.
        let first = search(&reduction, first, Limits { work: Some(0), ..limits }, &mut |_| {});
        match first.solution.and_then(|spots| reduction.checked_layout(&spots, first.bound).ok()) {
            Some(layout) => Ok(Layout { failed_self_check: Some(Box::new(failure)), ..layout }),
            None => Err(failure),
        }
    })
}

fn search(
    reduction: &BoxReduction,
    start: Option<Vec<Spot>>,
    limits: Limits,
    listener: &mut dyn FnMut(News<LeastArea>),
) -> Outcome<LeastArea> {
    let limits = if start.is_some() { limits } else { limits.part(PARTS_WITHOUT_A_BOX) };
    let outcome = solvers::improve_box(&reduction.instance, start, limits, listener);
    let mut statistics = Statistics::default();
    statistics.merge(&outcome.statistics, reduction.area(1));
    Outcome { statistics, ..outcome }
}

/// Searches each job that is less free to turn exactly as it would be on its own, so that more freedom never gives a
/// larger box. Such a search ends as soon as its bound shows that it cannot win.
fn search_with_less_rotation(job: &Job, outcome: &mut Outcome<LeastArea>, limits: Limits, reporter: &mut Reporter) {
    let reduction = reporter.reduction;
    let turning = |reduction: &BoxReduction| reduction.instance.pieces.iter().filter(|piece| piece.may_turn).count();
    let mut searched = vec![turning(reduction)];
    for rotation in [Rotation::Forbidden, Rotation::PerItem] {
        let cost = outcome.solution.as_ref().and_then(|spots| reduction.instance.cost(spots));
        let stricter = job.clone().with_rotation(rotation);
        let to_beat = cost.unwrap_or_else(|| reduction.instance.no_box()).area;
        if to_beat <= outcome.bound || job.rotation() == Rotation::Forbidden || stricter.validate().is_err() {
            continue;
        }
        let stricter = BoxReduction::new(&stricter);
        if searched.contains(&turning(&stricter)) {
            continue;
        }
        searched.push(turning(&stricter));
        tracing::info!(?rotation, "searching with less rotation:");
        let start = solvers::first_box(&stricter.instance);
        let rival = search(&stricter, start, Limits { to_beat, ..limits }, &mut |_| {});
        outcome.statistics.merge(&rival.statistics, 1.0);
        outcome.solution = reduction.instance.better(outcome.solution.take(), rival.solution);
        reporter.tell_of("less_rotation", outcome.solution.as_deref(), outcome.bound);
    }
}
