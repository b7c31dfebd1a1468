//! Jobs with a roll for each material are compared by packing each in turn, with an equal share of the budget.

use std::time::Instant;

use super::start::check_start;
use super::worth;
use crate::entry::pack::pack_with_progress;
use crate::model::{Error, Job, Layout, Options, Progress};
use crate::problem::Reduction;

pub(super) fn pack_each(
    jobs: &[Job],
    options: &Options,
    began: Instant,
    on_progress: &mut dyn FnMut(&Progress),
) -> Vec<(Job, Result<Layout, Error>)> {
    let pack = |(index, job): (usize, &Job)| {
        let own = Options {
            time_limit: options
                .time_limit
                .map(|limit| limit.saturating_sub(began.elapsed()) / (jobs.len() - index) as u32),
            effort: options.total_effort().map(|effort| effort.div_ceil(jobs.len() as u64)),
            start: options.start.clone().filter(|_| check_start(job, options).is_ok()),
            ..options.clone()
        };
        (job.clone(), pack_with_progress(job, &own, &mut *on_progress))
    };
    jobs.iter().enumerate().map(pack).collect()
}

/// The index of the best job, and its layout with a bound over all of them.
pub(super) fn winner(outcomes: &[(Job, Result<Layout, Error>)]) -> Result<(usize, Layout), Error> {
    let layouts =
        || outcomes.iter().enumerate().filter_map(|(index, (_, outcome))| Some((index, outcome.as_ref().ok()?)));
    let Some((index, best)) = layouts().min_by(|first, second| worth::rank(first.1, second.1)) else {
        return Err(outcomes.iter().find_map(|(_, outcome)| outcome.clone().err()).unwrap_or(Error::NoJobs));
    };
    let mut others = Vec::new();
    for (_, layout) in layouts().filter(|&(other, _)| other != index) {
        others.push((layout, Reduction::new(&layout.job)?.bound_on_any_sheets(layout)));
    }
    Ok((index, worth::with_bound_over_all(best, others.into_iter())))
}
