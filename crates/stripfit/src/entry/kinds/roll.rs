//! One roll, cut or not.

use super::unfreeable::check_each_alone;
use crate::entry::kind::Kind;
use crate::model::{
    BoundSource, Certificate, Error, Figures, Job, Layout, Length, Objective, Order, OrderProblem, SawProblem,
    StagesProblem,
};
use crate::placement::pass::bottom_left_pass;
use crate::problem::{Bound, Cost, Packing, Reduction};
use crate::runtime::{LeastLength, Limits, Listener, News, Outcome};
use crate::{bounds, solvers};

impl Kind for Reduction {
    type Goal = LeastLength;

    fn new(job: &Job) -> Result<Self, Error> {
        Self::of(job)
    }

    fn job(&self) -> &Job {
        &self.job
    }

    fn size(&self) -> usize {
        self.instance.pieces.len()
    }

    fn step(&self) -> f64 {
        self.length(1).to_f64()
    }

    fn first_pass(&self, order: Option<&Order>) -> Result<Packing, Error> {
        let stages = self.job.stages().unwrap_or(u32::MAX);
        match order {
            Some(_) if self.job.guillotine() => Err(Error::BadOrder(OrderProblem::WithGuillotineCuts)),
            Some(order) => Ok(bottom_left_pass(&self.instance, &order.sequence(self)?)),
            None => solvers::first_pass(&self.instance).ok_or_else(|| {
                if self.instance.saw.is_none() {
                    return Error::BadStages(StagesProblem::NoWayRoundKept { stages });
                }
                let has_plan =
                    |job: &Job| Self::of(job).is_ok_and(|alone| solvers::first_pass(&alone.instance).is_some());
                let named = check_each_alone(&self.job, 0..self.job.items().len(), has_plan);
                named.err().unwrap_or(Error::BadSawRules(SawProblem::NoWayFound))
            }),
        }
    }

    fn first_bound(&self) -> Bound {
        bounds::first(&self.instance)
    }

    fn improve(&self, start: Packing, bound: Bound, limits: Limits, listener: &mut Listener) -> Outcome {
        solvers::improve(&self.instance, start, bound, limits, listener)
    }

    fn cost(&self, packing: &Packing) -> Cost {
        packing.cost
    }

    fn improved_by(&self, packing: &Packing, layout: &Layout) -> Option<Packing> {
        // A layout with gaps can be too long for the solver's integers, and is then worse than any pass.
        let offered =
            self.can_hold(layout).then(|| self.packing_of(layout)).filter(|offered| offered.cost <= packing.cost);
        // Moving pieces onto the grid may break a rule of the saw.
        offered.filter(|offered| self.instance.saw.is_none() || self.checked_layout(offered, Bound::ZERO).is_ok())
    }

    fn cost_reaching(&self, objective: Objective, sheets: usize) -> i128 {
        self.steps_reaching(objective.figures()[0], sheets).into()
    }

    fn bound_on(&self, layout: &Layout, bound: Bound) -> (Length, BoundSource) {
        self.lower_bound(bound, layout.sheets.len())
    }

    fn figures(&self, News { cost, bound, .. }: News) -> Option<Figures> {
        let height = self.strip_length(cost);
        let objective = Objective::Length { length: height, bound: self.lower_bound(bound, cost.sheets).0 };
        Some(Figures { objective, height, sheet_count: cost.sheets.max(usize::from(cost.value > 0)) })
    }

    fn layout(&self, packing: &Packing, bound: Bound) -> Result<Layout, Error> {
        self.checked_layout(packing, bound)
    }

    fn into_layout(self, packing: Packing, bound: Bound) -> Result<Layout, Error> {
        self.into_checked_layout(packing, bound)
    }

    fn certificate(&self, first: &Packing, first_bound: Bound) -> Option<Certificate> {
        let bound = bounds::for_certificate(&self.instance, first_bound)?;
        Some(Certificate { height: self.length(first.cost.value), bound: self.length(bound) })
    }
}
