//! The choice between several jobs, such as the same pieces on rolls of different widths.

use std::time::Instant;

use super::pack::pack_with_progress;
use super::run::OnProgress;
use super::several::{Contest, Sum};
use super::steps::Steps;
use crate::model::{ComparedWidth, Error, Job, Layout, Options, PriceProblem, Progress, StockProblem, WidthProblem};
use crate::runtime::{Limits, memory};
use crate::sawing::{checked, validate_with_kept};

/// The outcome for each of several jobs, and the best of them.
#[derive(Clone, Debug)]
pub struct Comparison {
    outcomes: Vec<(Job, Result<Layout, Error>)>,
    best_index: usize,
    best: Layout,
}

impl Comparison {
    fn of_several(mut outcomes: Vec<(Job, Result<Layout, Error>)>, best_index: usize, mut best: Layout) -> Self {
        let compared = |(job, outcome): &(Job, Result<Layout, Error>)| ComparedWidth {
            width: job.width(),
            price: job.price(),
            height: outcome.as_ref().ok().map(Layout::height),
            lower_bound: outcome.as_ref().ok().map(Layout::lower_bound),
        };
        best.compared_widths = outcomes.iter().map(compared).collect();
        if let (_, Ok(own)) = &mut outcomes[best_index] {
            own.compared_widths = best.compared_widths.clone();
        }
        Self { outcomes, best_index, best }
    }

    /// The cheapest layout if the jobs have prices, and else the one with the least material. Ties go to the first.
    ///
    /// Its lower bound holds over all the jobs: none has a layout that costs less than that length of this strip. So it
    /// is optimal only if no other job can do better.
    pub fn best(&self) -> &Layout {
        &self.best
    }

    /// The index of the job that [`best`](Self::best) belongs to.
    pub fn best_index(&self) -> usize {
        self.best_index
    }

    /// Each job in the order given, with its layout or the reason why it was passed over. These layouts have the bound
    /// of their own job.
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = (&Job, Result<&Layout, &Error>)> {
        self.outcomes.iter().map(|(job, outcome)| (job, outcome.as_ref()))
    }
}

/// Packs the jobs within the one budget, which goes to those that their bounds have not ruled out. A job that is not
/// valid is passed over, and a start layout is used for the jobs that it suits.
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
/// If no job is valid, the error of the widest. Also if only some have a price, the start layout suits none,
/// or one of several jobs is on stock or has grain runs.
pub fn compare(jobs: &[Job], options: &Options, mut on_progress: impl FnMut(&Progress)) -> Result<Comparison, Error> {
    let began = Instant::now();
    if let [job] = jobs {
        let layout = pack_with_progress(job, options, on_progress)?;
        return Ok(Comparison { outcomes: vec![(job.clone(), Ok(layout.clone()))], best_index: 0, best: layout });
    }
    check_comparable(jobs)?;
    let Contested { outcomes, best_index, best } = match jobs.iter().any(Job::has_steps) {
        true => contest_in_steps(jobs, options, began, &mut on_progress)?,
        false => contest(jobs, options, began, &mut on_progress)?,
    };
    Ok(Comparison::of_several(jobs.iter().cloned().zip(outcomes).collect(), best_index, best))
}

struct Contested {
    outcomes: Vec<Result<Layout, Error>>,
    best_index: usize,
    /// The best layout, with a bound over all jobs.
    best: Layout,
}

/// The required pieces decide, and only the winner gets its fillers.
fn contest_in_steps(
    jobs: &[Job],
    options: &Options,
    began: Instant,
    on_progress: OnProgress,
) -> Result<Contested, Error> {
    let steps = Vec::from_iter(jobs.iter().map(Steps::new));
    let Some(any) = steps.iter().flatten().next() else { return contest(jobs, options, began, on_progress) };
    let required =
        |(job, steps): (&Job, &Result<Steps, Error>)| steps.as_ref().map_or(job, |steps| &steps.required).clone();
    let required = Vec::from_iter(jobs.iter().zip(&steps).map(required));
    let start = options.start.as_ref().map(|start| {
        let mut valid = steps.iter().flatten();
        valid.find_map(|steps| steps.start_from(&steps.checked_start(start).ok()?)).unwrap_or(start.clone())
    });
    let mut relay = |progress: &Progress| {
        let is_own = |steps: &&Steps| {
            (steps.required.width(), steps.required.price()) == (progress.job.width(), progress.job.price())
        };
        steps.iter().flatten().find(is_own).into_iter().for_each(|steps| steps.relay(progress, on_progress));
    };
    let first = contest(&required, &Options { start, ..any.budget(options, began) }, Instant::now(), &mut relay)?;

    let of = |index: usize| steps[index].as_ref().map_err(Error::clone);
    let best = of(first.best_index)?.finish(&first.best, options, began)?;
    let outcomes = first.outcomes.into_iter().enumerate().map(|(index, outcome)| of(index)?.restate(&outcome?));
    Ok(Contested { outcomes: outcomes.collect(), best, ..first })
}

fn contest(jobs: &[Job], options: &Options, began: Instant, on_progress: OnProgress) -> Result<Contested, Error> {
    let widest = (0..jobs.len()).max_by_key(|&index| jobs[index].width()).ok_or(Error::NoJobs)?;
    let valid = || jobs.iter().filter(|job| job.validate().is_ok());
    if let Some(largest) = valid().max_by_key(|job| job.piece_count()) {
        memory::check_for_packing(largest, options, valid().count())?;
    }
    let starts: Vec<Result<(), Error>> = jobs.iter().map(|job| check_start(job, options)).collect();
    if starts.iter().all(Result::is_err) {
        starts[widest].clone()?;
    }
    let mut contest = Contest(Vec::new());
    let mut verdicts = Vec::new();
    for (job, start) in jobs.iter().zip(starts) {
        let own = Options { start: options.start.clone().filter(|_| start.is_ok()), ..options.clone() };
        verdicts.push(match validate_with_kept(job).and_then(|()| Sum::begin(job, &own, on_progress)) {
            Err(error @ (Error::SelfCheck(_) | Error::BadOrder(_))) => return Err(error),
            entrant => entrant.map(|sum| contest.0.push(sum)),
        });
    }
    if contest.0.is_empty() {
        verdicts[widest].clone()?;
    }
    if options.order.is_none() {
        contest.search(Limits::new(options, began), on_progress)?;
    }
    let (place, best) = contest.winner();
    let best_index = (0..jobs.len()).filter(|&index| verdicts[index].is_ok()).nth(place).expect("the winner is valid");
    let mut layouts = contest.0.into_iter().map(|sum| sum.layout);
    let outcomes =
        verdicts.into_iter().map(|verdict| verdict.map(|()| layouts.next().expect("each valid job has a layout")));
    Ok(Contested { outcomes: outcomes.collect(), best_index, best })
}

fn check_comparable(jobs: &[Job]) -> Result<(), Error> {
    if jobs.iter().any(Job::is_on_stock) {
        Err(Error::BadStock { index: None, problem: StockProblem::Compared.into() })
    } else if jobs.iter().any(Job::has_auto_width) {
        Err(Error::BadWidth(WidthProblem::AutoCompared))
    } else if jobs.iter().any(Job::has_runs) {
        Err(Error::BadWidth(WidthProblem::RunsCompared))
    } else if jobs.iter().any(|job| job.price().is_some() != jobs[0].price().is_some()) {
        Err(Error::BadPrice(PriceProblem::MissingForSome))
    } else {
        Ok(())
    }
}

/// Whether the user's start layout suits a job.
fn check_start(job: &Job, options: &Options) -> Result<(), Error> {
    let Some(start) = &options.start else { return Ok(()) };
    validate_with_kept(job)?;
    checked(job, start.without_claims()).map(drop)
}
