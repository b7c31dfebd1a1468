//! A box whose width is chosen too. A solution is missing while no box within the limits is known.

use std::time::Instant;

use crate::entry::kind::Kind;
use crate::model::{
    BoundSource, Error, Figures, Job, Layout, Length, Objective, Options, Order, OrderProblem, Proposal,
};
use crate::problem::{BoxCost, BoxReduction, Spot, extent};
use crate::runtime::{LeastArea, Limits, Listener, News, Outcome};
use crate::{sawing, solvers};

/// Where the first passes find no box within the limits, the search for one gets this share of the budget.
const SHARE_WITHOUT_A_BOX: f64 = 0.5;

type Spots = Option<Vec<Spot>>;

impl Kind for BoxReduction {
    type Goal = LeastArea;

    fn new(job: &Job) -> Result<Self, Error> {
        job.validate().map(|()| Self::of(job))
    }

    fn job(&self) -> &Job {
        &self.job
    }

    fn size(&self) -> usize {
        self.instance.pieces.len()
    }

    fn step(&self) -> f64 {
        self.area(1)
    }

    fn first_pass(&self, order: Option<&Order>) -> Result<Spots, Error> {
        match order {
            Some(_) => Err(Error::BadOrder(OrderProblem::WithoutWidth)),
            None => Ok(solvers::first_box(&self.instance)),
        }
    }

    /// The bounds of the widths take longer, and come with the search.
    fn first_bound(&self) -> i128 {
        self.instance.frame.cost(self.instance.least_extent()).area
    }

    fn first_bound_given(&self, layout: &Layout) -> i128 {
        let no_search = Options::new().with_effort(0);
        self.improve(self.spots_of(layout), 0, Limits::new(&no_search, Instant::now()), &mut |_| {}).bound
    }

    fn improve(&self, start: Spots, _: i128, limits: Limits, listener: &mut Listener<LeastArea>) -> Outcome<LeastArea> {
        let limits = if start.is_some() { limits } else { limits.share(SHARE_WITHOUT_A_BOX) };
        solvers::improve_box(&self.instance, start, limits, listener)
    }

    fn cost(&self, spots: &Spots) -> BoxCost {
        spots.as_ref().and_then(|spots| self.instance.cost(spots)).unwrap_or_else(|| self.instance.no_box())
    }

    fn improved_by(&self, spots: &Spots, layout: &Layout) -> Option<Spots> {
        let offered = self.spots_of(layout).filter(|offered| self.instance.cost(offered).is_some());
        Some(offered).filter(|offered| offered.is_some() && self.cost(offered) <= self.cost(spots))
    }

    fn cost_reaching(&self, objective: Objective, _: usize) -> i128 {
        let Objective::Area { width, length, .. } = objective else { return i128::MAX };
        self.squares_in(width, length)
    }

    fn bound_on(&self, layout: &Layout, bound: i128) -> (Length, BoundSource) {
        let (width, stated) = (layout.job.width(), layout.lower_bound());
        // A stated length may have more decimal places, and still mean no more squares.
        let least = if self.squares_in(width, stated) <= bound { stated } else { Length::ZERO };
        (self.length_holding(width, bound).max(least).min(layout.height), BoundSource::AllWidths)
    }

    fn figures(&self, news: News<LeastArea>) -> Option<Figures> {
        let [width, length] = self.sides(extent((news.solution)()?));
        let objective = Objective::Area { width, length, bound: self.length_holding(width, news.bound) };
        Some(Figures { objective, height: length, sheet_count: 1 })
    }

    fn layout(&self, spots: &Spots, bound: i128) -> Result<Layout, Error> {
        self.checked_layout(spots.as_deref().unwrap_or_default(), bound)
    }

    /// The layout has the width that the proposal states, or else that the job has, or else that its pieces take.
    fn checked(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
        let taken = proposal.placements.iter().map(|piece| piece.x() + piece.width() + job.side_margin()).max();
        let is_set = |width: &Length| *width > Length::ZERO;
        let width = proposal.width.or(Some(job.width()).filter(is_set)).or(taken).filter(is_set);
        // If the job does not allow that width, the checker names what lies outside the greatest that it does.
        let allowed = width.map(|width| job.at_width(width)).filter(|job| job.validate().is_ok());
        let job = allowed.unwrap_or_else(|| job.at_width(job.widest_box()));
        sawing::checked(&job, Proposal { certificate: None, ..proposal })
    }
}
