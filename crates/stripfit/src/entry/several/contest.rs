//! Shares one budget among the jobs of a comparison.
//!
//! Each job gets its first pass. A first round with a part of the budget then gives each a fair layout and a good
//! bound, and later rounds give the rest to the jobs that can still win. Only one job is unpacked at a time.

use super::start::check_start;
use super::worth;
use crate::entry::run::Run;
use crate::model::{Error, Job, Layout, Length, Options, Placements, Progress};
use crate::problem::Bound;
use crate::runtime::{Limits, Statistics};

/// Each round has one of so many parts of the budget that is left. The last takes up what searches that ended early
/// left.
const ROUNDS: [usize; 3] = [4, 1, 1];
/// A search of more pieces needs much of its budget to get going, so there is a single round.
const MAX_PIECES_FOR_ROUNDS: u64 = 20_000;

struct Entrant<'a> {
    /// Its place among all the jobs, valid or not.
    index: usize,
    job: &'a Job,
    layout: Layout,
    bound: Bound,
    /// No layout of its job is shorter, on any number of sheets.
    least_length: Length,
    /// Whether more work could not improve its layout.
    is_settled: bool,
}

impl<'a> Entrant<'a> {
    fn new(index: usize, run: &Run<'a>) -> Result<Self, Error> {
        let job = run.reduction.job;
        let mut layout = run.finish()?;
        layout.placements = Placements::compact(layout.placements(), job, run.reduction.step);
        // An optimal length may still be had on fewer sheets.
        let is_settled = layout.failed_self_check.is_some() || (layout.is_optimal() && layout.sheets.len() <= 1);
        let least_length = run.reduction.bound_on_any_sheets(&layout);
        Ok(Self { index, job, layout, bound: run.bound, least_length, is_settled })
    }

    fn can_match(&self, leader: &Layout) -> bool {
        self.least_length <= worth::equivalent(leader.height, &leader.job, self.job)
    }
}

pub(super) struct Contest<'a> {
    entrants: Vec<Entrant<'a>>,
    pub statistics: Statistics,
}

impl<'a> Contest<'a> {
    /// Makes the first pass of each job. They are valid, and come with their indices.
    pub fn begin(
        jobs: impl Iterator<Item = (usize, &'a Job)>,
        options: &Options,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Self, Error> {
        let without_start = Options { start: None, ..options.clone() };
        let enter = |(index, job)| {
            let run = Run::begin(job, if check_start(job, options).is_ok() { options } else { &without_start })?;
            run.report(on_progress);
            Entrant::new(index, &run)
        };
        Ok(Self { entrants: jobs.map(enter).collect::<Result<_, _>>()?, statistics: Statistics::default() })
    }

    fn leading(&self) -> &Entrant<'a> {
        self.entrants
            .iter()
            .min_by(|first, second| worth::rank(&first.layout, &second.layout))
            .expect("some job is valid")
    }

    pub fn leader(&self) -> &Layout {
        &self.leading().layout
    }

    /// The places of the entrants that are worth more work, the one with the most promising bound first.
    fn open(&self) -> Vec<usize> {
        let leader = self.leader();
        let mut open: Vec<usize> = (0..self.entrants.len())
            .filter(|&place| !self.entrants[place].is_settled && self.entrants[place].can_match(leader))
            .collect();
        open.sort_by_cached_key(|&place| {
            worth::equivalent(self.entrants[place].layout.lower_bound, self.entrants[place].job, &leader.job)
        });
        open
    }

    pub fn is_decided(&self) -> bool {
        self.open().is_empty()
    }

    /// Gives up as soon as no entrant can match the `outsider`.
    pub fn search(
        &mut self,
        mut limits: Limits,
        outsider: Option<&Layout>,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<(), Error> {
        let is_small = self.entrants.iter().all(|entrant| entrant.job.piece_count() <= MAX_PIECES_FOR_ROUNDS);
        for &parts in if is_small { &ROUNDS[..] } else { &[1] } {
            let mut round = limits.part(parts);
            let mut visited = Vec::new();
            loop {
                let is_lost =
                    outsider.is_some_and(|outsider| !self.entrants.iter().any(|entrant| entrant.can_match(outsider)));
                if is_lost || self.entrants.is_empty() || limits.is_spent() {
                    return Ok(());
                }
                let open = self.open();
                let waiting: Vec<usize> = open.iter().copied().filter(|place| !visited.contains(place)).collect();
                let Some(&place) = waiting.first() else { break };
                visited.push(place);
                // The only one left has no use for rounds.
                let share = if open.len() == 1 { limits } else { round.part(waiting.len()) };
                let spent = self.search_one(place, share, on_progress)?.min(share.work.unwrap_or(0));
                round = round.less(spent);
                limits = limits.less(spent);
            }
            limits.seed = limits.seed.wrapping_add(1);
        }
        Ok(())
    }

    /// Returns the work spent.
    fn search_one(
        &mut self,
        place: usize,
        limits: Limits,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<u64, Error> {
        let entrant = &self.entrants[place];
        let leader = self.leader();
        let mut run = Run::resume(entrant.job, &entrant.layout, entrant.bound)?;
        let matching = worth::equivalent(leader.height, &leader.job, entrant.job);
        let to_beat = run.reduction.cost_within(matching).saturating_add(1);
        run.improve(Limits { to_beat: to_beat.into(), ..limits }, on_progress);
        self.statistics.merge(&run.statistics, 1.0);
        let mut searched = Entrant::new(entrant.index, &run)?;
        searched.is_settled |= searched.layout.is_optimal();
        self.entrants[place] = searched;
        Ok(run.statistics.work())
    }

    /// Takes over the better layouts of a contest of the same jobs with less rotation. Its bounds do not hold here.
    pub fn adopt_better(&mut self, rivals: Contest, on_progress: &mut dyn FnMut(&Progress)) -> Result<(), Error> {
        self.statistics.merge(&rivals.statistics, 1.0);
        for rival in rivals.entrants {
            let Some(entrant) = self.entrants.iter_mut().find(|entrant| entrant.index == rival.index) else { continue };
            if rival.layout.charged_cost() < entrant.layout.charged_cost() {
                let run = Run::resume(entrant.job, &rival.layout, entrant.bound)?;
                run.report(on_progress);
                let failure = entrant.layout.failed_self_check.take();
                *entrant = Entrant::new(entrant.index, &run)?;
                entrant.layout.failed_self_check = failure;
            }
            if let Some(failure) = rival.layout.failed_self_check {
                entrant.layout.failed_self_check = Some(failure);
            }
        }
        Ok(())
    }

    /// The index of the best job, and its layout with a bound over all of them.
    pub fn winner(&self) -> (usize, Layout) {
        let winner = self.leading();
        let others = self.entrants.iter().filter(|entrant| entrant.index != winner.index);
        (
            winner.index,
            worth::with_bound_over_all(&winner.layout, others.map(|entrant| (&entrant.layout, entrant.least_length))),
        )
    }

    pub fn into_layouts(self) -> impl Iterator<Item = Layout> {
        self.entrants.into_iter().map(|entrant| entrant.layout)
    }
}
