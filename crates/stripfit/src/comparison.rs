//! The choice between several jobs, such as the same pieces on rolls of different widths.

use std::cmp::Ordering;
use std::time::Instant;

use num_rational::BigRational;

use crate::{Error, Job, Layout, Options, Progress, Proposal, pack_with_progress};

/// Costs that differ by less than this share are equal but for rounding.
const COST_NOISE: f64 = 1e-12;

/// The outcome for each of several jobs, and the best of them.
#[derive(Clone, Debug)]
pub struct Comparison {
    outcomes: Vec<(Job, Result<Layout, Error>)>,
    best: usize,
}

impl Comparison {
    /// The cheapest layout if the jobs have prices, and else the one with the least material. Ties go to the first.
    pub fn best(&self) -> &Layout {
        self.outcomes[self.best].1.as_ref().expect("the best job has a layout")
    }

    /// The index of the job that [`best`](Self::best) belongs to.
    pub fn best_index(&self) -> usize {
        self.best
    }

    /// Each job in the order given, with its layout or the reason why it was passed over.
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = (&Job, Result<&Layout, &Error>)> {
        self.outcomes.iter().map(|(job, outcome)| (job, outcome.as_ref()))
    }
}

/// Packs each job with an equal share of the one budget. A job that is not valid is passed over, and a start layout is
/// used for the jobs that it suits.
///
/// ```
/// use stripfit::{Item, Job, Options};
///
/// let job = Job::new(1370, [Item::new(500, 700).with_quantity(4)]);
/// let rolls = [job.clone().with_width(400), job.clone().with_width(1067), job];
/// let comparison = stripfit::compare(&rolls, &Options::new(), |_| {})?;
/// assert_eq!(comparison.best().job().width(), 1067.into());
/// # Ok::<(), stripfit::Error>(())
/// ```
///
/// # Errors
/// If no job is valid, the error of the widest. Also if only some have a price, or the start layout suits none.
pub fn compare(jobs: &[Job], options: &Options, mut on_progress: impl FnMut(&Progress)) -> Result<Comparison, Error> {
    let began = Instant::now();
    if let [job] = jobs {
        let layout = pack_with_progress(job, options, on_progress)?;
        return Ok(Comparison { outcomes: vec![(job.clone(), Ok(layout))], best: 0 });
    }
    if jobs.iter().any(|job| job.price().is_some() != jobs[0].price().is_some()) {
        return Err(Error::BadPrice("some of the widths have no price; give one for each, or none".into()));
    }
    let verdicts: Vec<Result<(), Error>> = jobs.iter().map(Job::validate).collect();
    let count = verdicts.iter().flatten().count();
    let widest = (0..jobs.len()).max_by_key(|&index| jobs[index].width()).ok_or(Error::NoJobs)?;
    if count == 0 {
        verdicts[widest].clone()?;
    }
    let check_start = |job: &Job| match &options.start {
        Some(start) => crate::verify(job, Proposal::new(start.placements.clone())).map(drop),
        None => Ok(()),
    };
    let start_verdicts: Vec<Result<(), Error>> = jobs.iter().map(check_start).collect();
    if start_verdicts.iter().all(Result::is_err) {
        start_verdicts[widest].clone()?;
    }
    let (mut outcomes, mut to_come) = (Vec::new(), count as u32);
    for ((job, verdict), start_verdict) in jobs.iter().zip(verdicts).zip(start_verdicts) {
        if let Err(error) = verdict {
            outcomes.push((job.clone(), Err(error)));
            continue;
        }
        let share = Options {
            time_limit: options.time_limit.map(|limit| limit.saturating_sub(began.elapsed()) / to_come),
            effort: options.total_effort().map(|effort| effort.div_ceil(count as u64)),
            start: options.start.clone().filter(|_| start_verdict.is_ok()),
            ..options.clone()
        };
        outcomes.push((job.clone(), Ok(pack_with_progress(job, &share, &mut on_progress)?)));
        to_come -= 1;
    }
    let layouts = outcomes.iter().enumerate().filter_map(|(index, (_, outcome))| Some((index, outcome.as_ref().ok()?)));
    let best = layouts.min_by(|(_, first), (_, second)| rank(first, second)).ok_or(Error::NoJobs)?.0;
    Ok(Comparison { outcomes, best })
}

fn rank(first: &Layout, second: &Layout) -> Ordering {
    let [first_cost, second_cost] = [first, second].map(|layout| layout.cost().unwrap_or(0.0));
    if (first_cost - second_cost).abs() > COST_NOISE * first_cost {
        return first_cost.total_cmp(&second_cost);
    }
    let material = |layout: &Layout| {
        let [width, height] =
            [layout.job().width(), layout.height()].map(|side| BigRational::from_integer(side.ticks().into()));
        width * height
    };
    material(first).cmp(&material(second))
}
