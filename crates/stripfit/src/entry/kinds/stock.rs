//! Sheets from stock. A solution has a plan for each part of the job.

use super::shortage::not_enough_stock;
use crate::entry::kind::Kind;
use crate::model::{BoundSource, Error, Figures, Job, Layout, Length, Objective, Order, OrderProblem};
use crate::placement::offcuts::offcuts;
use crate::placement::rows::fill_in_rows;
use crate::problem::{Plan, Score, StockBound, StockReduction};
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
        match order {
            Some(_) => Err(Error::BadOrder(OrderProblem::OnStock)),
            None => Ok(self.parts.iter().map(|part| fill_in_rows(part, part.counts(), part.quantities())).collect()),
        }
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
        let pairs = plans.iter().zip(self.plans_of(layout)).zip(&self.parts);
        Some(
            pairs
                .map(
                    |((own, offered), part)| if offered.score(part) <= own.score(part) { offered } else { own.clone() },
                )
                .collect(),
        )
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
