//! The plans of one job on stock, and their bounds.

use super::shortage::not_enough_stock;
use crate::model::{Error, Job, Layout, Length, Options, Progress};
use crate::placement::offcuts::offcuts;
use crate::placement::rows::fill_in_rows;
use crate::problem::{Plan, Score, StockBound, StockReduction};
use crate::runtime::{LeastCost, Limits, News, Statistics};
use crate::sawing::checked;
use crate::{bounds, solvers};

pub(super) struct StockRun<'a> {
    pub reduction: StockReduction<'a>,
    /// One for each part.
    pub plans: Vec<Plan>,
    /// The first plans and each later one that has cost less, to fall back on if the last fails its check.
    earlier: Vec<Vec<Plan>>,
    /// Of all parts together.
    pub bound: StockBound,
    pub statistics: Statistics,
}

/// No more earlier plans are kept once they have so many patterns together.
const MAX_EARLIER_PATTERNS: usize = 100_000;

impl<'a> StockRun<'a> {
    /// Makes the first pass, and takes in the start layout.
    pub fn begin(job: &'a Job, options: &Options) -> Result<Self, Error> {
        let reduction = StockReduction::new(job)?;
        let parts = reduction.parts.iter();
        let plans: Vec<Plan> = parts.clone().map(|part| fill_in_rows(part, part.counts(), part.quantities())).collect();
        let bound = parts.map(bounds::first_on_stock).sum();
        let mut run = Self { reduction, earlier: vec![plans.clone()], plans, bound, statistics: Statistics::default() };
        if let Some(start) = &options.start {
            run.offer(&checked(job, start.without_claims())?);
        }
        Ok(run)
    }

    /// Takes the plan of each part from a valid layout, if it is no worse.
    pub fn offer(&mut self, layout: &Layout) {
        let offered = self.reduction.plans_of(layout);
        for ((plan, offered), part) in self.plans.iter_mut().zip(offered).zip(&self.reduction.parts) {
            if offered.score(part) <= plan.score(part) {
                *plan = offered;
            }
        }
        self.earlier.push(self.plans.clone());
    }

    pub fn score(&self) -> Score {
        self.reduction.score(&self.plans)
    }

    pub fn report(&self, strategy: &'static str, on_progress: &mut dyn FnMut(&Progress)) {
        let news = News { strategy, cost: self.score(), bound: self.bound, solution: &|| self.plans.clone() };
        tell(&self.reduction, news, on_progress);
    }

    pub fn improve(&mut self, limits: Limits, on_progress: &mut dyn FnMut(&Progress)) {
        let Self { reduction, earlier, .. } = self;
        let mut best = reduction.score(&self.plans);
        let mut kept_patterns = 0;
        let listener = &mut |news: News<LeastCost>| {
            if news.cost < best && kept_patterns < MAX_EARLIER_PATTERNS {
                let plans = (news.solution)();
                kept_patterns += plans.iter().map(|plan| plan.runs.len()).sum::<usize>();
                earlier.push(plans);
            }
            best = news.cost;
            tell(reduction, news, on_progress);
        };
        let outcome = solvers::improve_on_stock(&reduction.parts, std::mem::take(&mut self.plans), limits, listener);
        self.statistics.merge(&outcome.statistics, reduction.price(1).to_f64());
        self.plans = outcome.solution;
        self.bound = outcome.bound;
    }

    /// The best layout. If that fails its check, the latest one that passes, with the failure attached.
    pub fn finish(&self) -> Result<Layout, Error> {
        let reduction = &self.reduction;
        let is_allowed = |plans: &[Plan]| reduction.job.partial() || reduction.score(plans).is_complete();
        if !is_allowed(&self.plans) {
            return Err(not_enough_stock(reduction, &self.plans, self.bound));
        }
        let failure = match reduction.checked_layout(&self.plans, self.bound, offcuts) {
            Ok(layout) => return Ok(layout),
            Err(failure) => failure,
        };
        // The fault may be in the search's bound as well as in its plans.
        let bound = reduction.parts.iter().map(bounds::first_on_stock).sum();
        let mut earlier = self.earlier.iter().chain([&self.plans]).rev().filter(|plans| is_allowed(plans));
        match earlier.find_map(|plans| reduction.checked_layout(plans, bound, offcuts).ok()) {
            Some(layout) => Ok(Layout { failed_self_check: Some(Box::new(failure)), ..layout }),
            None => Err(failure),
        }
    }
}

/// Plans that leave out pieces are no layout, unless the job is partial.
fn tell(reduction: &StockReduction, news: News<LeastCost>, on_progress: &mut dyn FnMut(&Progress)) {
    let job = reduction.job;
    let Score { sheets, missing_pieces, .. } = news.cost;
    let [cost, bound] = [news.cost.cost, news.bound.cost].map(|steps| reduction.cost(steps));
    tracing::info!(sheets, %cost, %bound, missing_pieces, "{}:", news.strategy);
    if missing_pieces > 0 && !job.partial() {
        return;
    }
    let plans = (news.solution)();
    on_progress(&Progress {
        job,
        height: reduction.total_length(&plans),
        lower_bound: Length::ZERO,
        sheet_count: sheets as usize + reduction.kept_stock().len(),
        goal: Some(reduction.goal(news.cost, news.bound)),
        layout: &|| reduction.checked_layout(&plans, news.bound, offcuts),
    });
}
