//! The choice between several jobs, such as the same pieces on rolls of different widths.

mod contest;
mod separately;
mod start;
mod worth;

use std::time::Instant;

use contest::Contest;
use start::check_start;

use super::pack::pack_with_progress;
use super::run::validate_with_stages;
use crate::model::{ComparedWidth, Error, Job, Layout, Options, Progress, Rotation};
use crate::runtime::{Limits, memory};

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
/// or one of several jobs is on stock.
pub fn compare(jobs: &[Job], options: &Options, mut on_progress: impl FnMut(&Progress)) -> Result<Comparison, Error> {
    let began = Instant::now();
    if let [job] = jobs {
        let layout = pack_with_progress(job, options, on_progress)?;
        return Ok(Comparison { outcomes: vec![(job.clone(), Ok(layout.clone()))], best_index: 0, best: layout });
    }
    let widest = (0..jobs.len()).max_by_key(|&index| jobs[index].width()).ok_or(Error::NoJobs)?;
    if jobs.iter().any(Job::is_on_stock) {
        let problem =
            "jobs on stock are not compared; put all sheets into the stock of one job, which chooses among them";
        return Err(Error::BadStock { index: None, problem: problem.into() });
    }
    if jobs.iter().any(Job::has_auto_width) {
        return Err(Error::BadWidth(
            "one of the widths is auto, which chooses among all; give it alone, or leave it out".into(),
        ));
    }
    if jobs.iter().any(|job| job.price().is_some() != jobs[0].price().is_some()) {
        return Err(Error::BadPrice("some of the widths have no price; give one for each, or none".into()));
    }
    let verdicts: Vec<Result<(), Error>> = jobs.iter().map(validate_with_stages).collect();
    let valid = || jobs.iter().enumerate().filter(|&(index, _)| verdicts[index].is_ok());
    match valid().max_by_key(|(_, job)| job.piece_count()) {
        Some((_, largest)) => memory::check_for_packing(largest, options, valid().count())?,
        None => verdicts[widest].clone()?,
    }
    if jobs.iter().all(|job| check_start(job, options).is_err()) {
        check_start(&jobs[widest], options)?;
    }

    if jobs.iter().any(Job::roll_per_material) {
        let outcomes = separately::pack_each(jobs, options, began, &mut on_progress);
        let (best_index, best) = separately::winner(&outcomes)?;
        return Ok(Comparison::of_several(outcomes, best_index, best));
    }

    let mut contest = Contest::begin(valid(), options, &mut on_progress)?;
    if options.order.is_none() {
        let limits = Limits::new(options, began);
        contest.search(limits, None, &mut on_progress)?;
        if limits.is_repeatable() {
            search_with_less_rotation(&mut contest, jobs, options, limits, &mut on_progress)?;
        }
    }
    contest.statistics.log();
    let (best_index, best) = contest.winner();
    let mut layouts = contest.into_layouts();
    let outcomes = (jobs.iter().zip(verdicts))
        .map(|(job, verdict)| (job.clone(), verdict.map(|()| layouts.next().expect("each valid job has a layout"))));
    Ok(Comparison::of_several(outcomes.collect(), best_index, best))
}

/// Holds each contest of the jobs with less rotation exactly as it would be held on its own, so that more freedom to
/// turn never gives a worse result.
fn search_with_less_rotation(
    contest: &mut Contest,
    jobs: &[Job],
    options: &Options,
    limits: Limits,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<(), Error> {
    let turning_items = |jobs: &[Job]| -> usize {
        jobs.iter().map(|job| job.items().iter().filter(|item| job.may_turn(item)).count()).sum()
    };
    let mut held = vec![turning_items(jobs)];
    for rotation in [Rotation::Forbidden, Rotation::PerItem] {
        let restrict = |job: &Job| match job.rotation() {
            Rotation::Forbidden => job.clone(),
            _ => job.clone().with_rotation(rotation),
        };
        let stricter: Vec<Job> = jobs.iter().map(restrict).collect();
        if contest.is_decided() || limits.is_over() || held.contains(&turning_items(&stricter)) {
            continue;
        }
        held.push(turning_items(&stricter));
        let valid = stricter.iter().enumerate().filter(|(_, job)| validate_with_stages(job).is_ok());
        let mut rivals = Contest::begin(valid, options, &mut |_| {})?;
        rivals.search(limits, Some(contest.leader()), &mut |_| {})?;
        contest.adopt_better(rivals, on_progress)?;
    }
    Ok(())
}
