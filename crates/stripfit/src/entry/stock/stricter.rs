//! More freedom should never give a dearer plan. So jobs with less rotation or fewer kinds of stock are searched exactly as
//! they would be on their own, unless their bounds show that they cannot win.

use super::run::StockRun;
use crate::bounds;
use crate::check::check;
use crate::model::{Job, Length, Options, Progress, Proposal, Rotation, Stock};
use crate::problem::{StockBound, StockReduction};
use crate::runtime::Limits;

/// Up to so many entries of stock, every choice among them is a stricter job. Of more, each alone and all but one are.
const MAX_ENTRIES_FOR_ALL_CHOICES: usize = 4;
/// With more entries, or more items, only the rotation is restricted.
const MAX_ENTRIES: usize = 12;
const MAX_ITEMS: usize = 2000;
/// All stricter searches together take about so many times the work of the job's own.
const MAX_FURTHER_WORK: u64 = 3;

pub(super) fn improve(run: &mut StockRun, options: &Options, limits: Limits, on_progress: &mut dyn FnMut(&Progress)) {
    let Some(work) = limits.work.filter(|_| !limits.is_spent() && !run.score().meets(run.bound)) else { return };
    let job = run.reduction.job;
    let most_work = run.statistics.work().saturating_add(work.saturating_mul(MAX_FURTHER_WORK));
    for stricter in stricter_jobs(job, limits) {
        if run.score().meets(run.bound) || limits.is_over() || run.statistics.work() >= most_work {
            return;
        }
        // The user's start may not suit the stricter job, and has been taken in already.
        let Ok(mut rival) = StockRun::begin(&stricter, &Options { start: None, ..options.clone() }) else { continue };
        let own = run.score();
        let to_beat = own.is_complete().then(|| rival.reduction.steps_reaching(run.reduction.price(own.cost)));
        tracing::info!(rotation = ?stricter.rotation(), entries = stricter.usable_stock().count(), "searching a stricter job:");
        rival.improve(Limits { to_beat: to_beat.unwrap_or(i128::MAX), ..limits }, &mut |_| {});
        run.statistics.merge(&rival.statistics, 0.0);
        if let Ok(layout) = rival.finish().and_then(|layout| check(job, Proposal::from(&layout))) {
            let before = run.plans.clone();
            run.offer(&layout);
            if run.score() < own {
                run.report("stricter job", on_progress);
            } else {
                run.plans = before;
            }
        }
    }
}

/// Those that differ from the job in one way come first, and among them those with the lowest bounds.
fn stricter_jobs(job: &Job, limits: Limits) -> Vec<Job> {
    let turning = |job: &Job| job.items().iter().filter(|item| job.may_turn(item)).count();
    let mut rotations = vec![job.clone()];
    for rotation in [Rotation::PerItem, Rotation::Forbidden] {
        let stricter = job.clone().with_rotation(rotation);
        if rotations.iter().all(|known| turning(&stricter) < turning(known)) {
            rotations.push(stricter);
        }
    }
    let mut jobs = Vec::new();
    for (stock_rank, stock) in stock_choices(job).into_iter().enumerate() {
        for (rotation_rank, turned) in rotations.iter().enumerate().skip(usize::from(stock_rank == 0)) {
            let stricter = turned.with_stock(stock.clone());
            if let Some(bound) = least_cost(&stricter).filter(|_| !limits.is_over()) {
                jobs.push(((stock_rank > 0, rotation_rank > 0, bound), stricter));
            }
        }
    }
    jobs.sort_by_key(|(rank, _)| *rank);
    jobs.into_iter().map(|(_, job)| job).collect()
}

/// The whole stock first. An entry that is left out keeps its index, and has no sheets.
fn stock_choices(job: &Job) -> Vec<Vec<Stock>> {
    let usable: Vec<usize> = job.usable_stock().map(|(index, _)| index).collect();
    let mut choices = vec![job.stock().to_vec()];
    if usable.len() <= MAX_ENTRIES && job.items().len() <= MAX_ITEMS {
        let is_tried = |dropped: &u32| {
            let count = dropped.count_ones() as usize;
            usable.len() <= MAX_ENTRIES_FOR_ALL_CHOICES || count == 1 || count + 1 == usable.len()
        };
        for dropped in (1..(1_u32 << usable.len()) - 1).filter(is_tried) {
            let mut stock = job.stock().to_vec();
            for (_, &index) in usable.iter().enumerate().filter(|(bit, _)| dropped >> bit & 1 == 1) {
                stock[index] = stock[index].clone().with_quantity(0);
            }
            choices.push(stock);
        }
    }
    choices
}

/// `None` if the job is not valid, or must leave out pieces and may not.
fn least_cost(job: &Job) -> Option<Length> {
    let reduction = StockReduction::new(job).ok()?;
    let bound: StockBound = reduction.parts.iter().map(bounds::first_on_stock).sum();
    (job.partial() || !bound.is_short).then(|| reduction.price(bound.cost))
}
