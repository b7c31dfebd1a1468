//! Sheets from stock. A solution has a plan for each part of the job.

use super::shortage::not_enough_stock;
use super::unfreeable::check_each_alone;
use crate::entry::kind::Kind;
use crate::model::{BoundSource, Error, Figures, Job, Layout, Length, Objective, Order, OrderProblem};
use crate::placement::offcuts::offcuts;
use crate::placement::sheet_by_sheet::fill_sheet_by_sheet;
use crate::problem::{Plan, Score, StockBound, StockInstance, StockReduction};
use crate::runtime::{LeastCost, Limits, Listener, News, Outcome};
use crate::{bounds, solvers};

impl Kind for StockReduction {
    type Goal = LeastCost;

    fn new(job: &Job) -> Result<Self, Error> {
        Self::of(job)
    }

    fn job(&self) -> &Job {
        &self.job
    }

    fn size(&self) -> usize {
        self.parts.iter().map(|part| part.types.len()).sum()
    }

    fn step(&self) -> f64 {
        self.price(1).to_f64()
    }

    fn first_pass(&self, order: Option<&Order>) -> Result<Vec<Plan>, Error> {
        if order.is_some() {
            return Err(Error::BadOrder(OrderProblem::OnStock));
        }
        let plans = first_plans(self);
        if self.parts.iter().any(|part| part.saw.is_some()) && !self.job.partial() {
            let has_plan = |job: &Job| Self::of(job).is_ok_and(|alone| alone.score(&first_plans(&alone)).is_complete());
            check_each_alone(&self.job, self.unplaced(&plans).into_iter().map(|(item, _)| item), has_plan)?;
        }
        Ok(plans)
    }

    fn first_bound(&self) -> StockBound {
        self.parts.iter().map(bounds::first_on_stock).sum()
    }

    fn improve(
        &self,
        start: Vec<Plan>,
        _: StockBound,
        limits: Limits,
        listener: &mut Listener<LeastCost>,
    ) -> Outcome<LeastCost> {
        solvers::improve_on_stock(&self.parts, start, limits, listener)
    }

    fn cost(&self, plans: &Vec<Plan>) -> Score {
        self.score(plans)
    }

    fn improved_by(&self, plans: &Vec<Plan>, layout: &Layout) -> Option<Vec<Plan>> {
        // Moving pieces onto the grid may break a rule of the saw.
        let better = |((own, offered), part): ((&Plan, Plan), &StockInstance)| {
            if offered.score(part) <= own.score(part) && part.allows_plan(&offered) { offered } else { own.clone() }
        };
        Some(plans.iter().zip(self.plans_of(layout)).zip(&self.parts).map(better).collect())
    }

    fn cost_reaching(&self, objective: Objective, _: usize) -> i128 {
        if let Objective::Cost { cost, .. } = objective { self.steps_reaching(cost) } else { i128::MAX }
    }

    fn bound_on(&self, layout: &Layout, bound: StockBound) -> (Length, BoundSource) {
        let has_all = matches!(layout.objective(), Objective::Cost { .. });
        (if has_all { self.whole_cost(bound.cost) } else { self.value_without(bound.missing_value) }, bound.source)
    }

    fn figures(&self, news: News<LeastCost>) -> Option<Figures> {
        (self.job.partial() || news.cost.is_complete()).then(|| Figures {
            objective: self.objective(news.cost, news.bound),
            height: self.total_length(&(news.solution)()),
            sheet_count: news.cost.sheets as usize + self.kept_stock().len(),
        })
    }

    fn layout(&self, plans: &Vec<Plan>, bound: StockBound) -> Result<Layout, Error> {
        if !self.job.partial() && !self.score(plans).is_complete() {
            return Err(not_enough_stock(self, plans, bound));
        }
        self.checked_layout(plans, bound, offcuts)
    }
}

fn first_plans(reduction: &StockReduction) -> Vec<Plan> {
    reduction.parts.iter().map(|part| fill_sheet_by_sheet(part, part.counts(), part.quantities())).collect()
}
