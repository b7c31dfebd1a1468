//! More freedom should never give a dearer plan. So jobs with less rotation or fewer kinds of stock are searched
//! exactly as they would be on their own, unless their bounds or a short probe show that they are far from winning.

use super::run::StockRun;
use crate::model::{Job, Layout, Options, Progress, Proposal, Rotation};
use crate::runtime::Limits;
use crate::sawing::checked;

/// Up to so many entries of stock, every choice among them is a stricter job. Of more, each alone and all but one are.
const MAX_ENTRIES_FOR_ALL_CHOICES: usize = 4;
/// With more entries, or more items, only the rotation is restricted.
const MAX_ENTRIES: usize = 12;
const MAX_ITEMS: usize = 2000;
/// No further job is begun once the stricter ones have had so many times the work of the job's own.
const MAX_FURTHER_WORK: u64 = 3;
/// A probe gets one such part of the work.
const PROBE_PARTS: usize = 16;
/// A whole search is taken to save at most this share of what a probe's plan costs without its largest offcuts.
const MAX_GAIN_OVER_PROBE: f64 = 0.02;

#[derive(Clone, Copy)]
struct Restriction {
    /// A bit for each usable entry of the stock that is left out.
    dropped: u32,
    /// How many steps the rotation is taken back.
    rotation: usize,
}

impl Restriction {
    fn includes(self, other: Self) -> bool {
        self.dropped & other.dropped == other.dropped && self.rotation >= other.rotation
    }
}

pub(super) fn improve(run: &mut StockRun, options: &Options, limits: Limits, on_progress: &mut dyn FnMut(&Progress)) {
    let Some(work) = limits.work.filter(|_| !limits.is_spent()) else { return };
    let most_work = run.statistics.work().saturating_add(work.saturating_mul(MAX_FURTHER_WORK));
    let rotations = rotations(run.reduction.job);
    // The user's start may not suit a stricter job, and has been taken in already.
    let options = Options { start: None, ..options.clone() };
    let mut hopeless: Vec<Restriction> = Vec::new();
    for restriction in restrictions(run.reduction.job, rotations.len()) {
        if run.score().meets(run.bound) || limits.is_over() || run.statistics.work() >= most_work {
            return;
        }
        if hopeless.iter().any(|&looser| restriction.includes(looser)) {
            continue;
        }
        let job = without_entries(&rotations[restriction.rotation], restriction.dropped);
        tracing::info!(rotation = ?job.rotation(), entries = job.usable_stock().count(), "a stricter job:");
        let probe = search(run, &job, &options, limits.part(PROBE_PARTS), on_progress);
        if probe.is_some_and(|probe| may_win(&probe, run)) {
            search(run, &job, &options, limits, on_progress);
        } else {
            hopeless.push(restriction);
        }
    }
}

/// Searches a stricter job, and takes over its layout if that is better.
fn search(
    run: &mut StockRun,
    job: &Job,
    options: &Options,
    limits: Limits,
    on_progress: &mut dyn FnMut(&Progress),
) -> Option<Layout> {
    let own = run.score();
    let mut rival = StockRun::begin(job, options).ok()?;
    let to_beat = own.is_complete().then(|| rival.reduction.steps_reaching(run.reduction.cost(own.cost)));
    rival.improve(Limits { to_beat: to_beat.unwrap_or(i128::MAX), ..limits }, &mut |_| {});
    run.statistics.merge(&rival.statistics, 0.0);
    let layout = rival.finish().ok()?;
    let plans = run.plans.clone();
    run.offer(&checked(run.reduction.job, Proposal::from(&layout)).ok()?);
    if run.score() < own {
        run.report("stricter job", on_progress);
    } else {
        run.plans = plans;
    }
    Some(layout)
}

fn may_win(probe: &Layout, run: &StockRun) -> bool {
    let score = run.score();
    if !score.is_complete() {
        let own = run.reduction.value_without(score.missing_value).to_f64();
        return probe.value().is_none_or(|value| value * (1.0 + MAX_GAIN_OVER_PROBE) > own) && !probe.is_optimal();
    }
    let own = run.reduction.cost(score.cost).to_f64();
    let mut spare: Vec<f64> = (probe.offcuts().iter())
        .map(|offcut| {
            let stock = &probe.job().stock()[probe.sheet_stock()[offcut.sheet()]];
            let share =
                offcut.width().to_f64() / stock.width().to_f64() * offcut.height().to_f64() / stock.height().to_f64();
            share * stock.cost().unwrap_or_default().to_f64()
        })
        .collect();
    spare.sort_by(|first, second| second.total_cmp(first));
    let net_cost = probe.cost().unwrap_or(0.0) - spare.iter().take(run.plans.len()).sum::<f64>();
    probe.cost_bound().is_some_and(|bound| bound < own) && net_cost * (1.0 - MAX_GAIN_OVER_PROBE) < own
}

/// The job, and then the same with fewer and fewer items that may turn.
fn rotations(job: &Job) -> Vec<Job> {
    let turning = |job: &Job| job.items().iter().filter(|item| job.may_turn(item)).count();
    let mut jobs = vec![job.clone()];
    for rotation in [Rotation::PerItem, Rotation::Forbidden] {
        let stricter = job.clone().with_rotation(rotation);
        if jobs.iter().all(|known| turning(&stricter) < turning(known)) {
            jobs.push(stricter);
        }
    }
    jobs
}

/// The mildest first.
fn restrictions(job: &Job, rotations: usize) -> Vec<Restriction> {
    let entries = job.usable_stock().count();
    let choices = if entries <= MAX_ENTRIES && job.items().len() <= MAX_ITEMS { (1_u32 << entries) - 1 } else { 1 };
    let is_tried = |dropped: &u32| {
        let count = dropped.count_ones() as usize;
        entries <= MAX_ENTRIES_FOR_ALL_CHOICES || count <= 1 || count + 1 == entries
    };
    let with_rotations = |dropped| (0..rotations).map(move |rotation| Restriction { dropped, rotation });
    let mut all: Vec<Restriction> = (0..choices).filter(is_tried).flat_map(with_rotations).skip(1).collect();
    all.sort_by_key(|each| (each.dropped.count_ones(), each.rotation));
    all
}

/// An entry that is left out keeps its index, and has no sheets.
fn without_entries(job: &Job, dropped: u32) -> Job {
    let mut stock = job.stock().to_vec();
    for (bit, (index, entry)) in job.usable_stock().take(MAX_ENTRIES).enumerate() {
        if dropped >> bit & 1 == 1 {
            stock[index] = entry.clone().with_quantity(0);
        }
    }
    job.with_stock(stock)
}
