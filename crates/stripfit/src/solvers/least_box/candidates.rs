//! The best box, and the widths that may still beat it.

use crate::bounds::{self, WidthRange};
use crate::problem::{BoxCost, BoxInstance, Spot};

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// Whether its width runs along the job's strip.
    pub is_transposed: bool,
    pub range: WidthRange,
    /// The greatest height at which the widest box of the range would be the best.
    pub ceiling: i64,
}

impl Candidate {
    /// A range may be open for its narrower boxes alone, and then only keeps the bound down.
    pub fn is_worth_searching(self) -> bool {
        self.range.least_height <= self.ceiling
    }
}

pub(super) struct Candidates<'a> {
    /// The instance as given, and transposed.
    instances: [&'a BoxInstance; 2],
    area: i128,
    /// The candidates of each instance, by increasing width.
    all: Vec<Candidate>,
    /// The indices of those that their bounds have not ruled out.
    pub open: Vec<usize>,
    pub best: Option<Vec<Spot>>,
    pub cost: BoxCost,
    /// No box has less area.
    pub bound: i128,
}

impl<'a> Candidates<'a> {
    pub fn new(instances: [&'a BoxInstance; 2], start: Option<Vec<Spot>>) -> Self {
        let cost = start.as_ref().and_then(|spots| instances[0].cost(spots));
        let best = start.filter(|_| cost.is_some());
        let cost = cost.unwrap_or_else(|| instances[0].no_box());
        let directions = [false, true].into_iter().take(if bounds::is_symmetric(instances[0]) { 1 } else { 2 });
        let candidates = directions.flat_map(|is_transposed| {
            let ranges = bounds::width_ranges(instances[usize::from(is_transposed)], cost);
            ranges.into_iter().map(move |range| Candidate { is_transposed, range, ceiling: 0 })
        });
        let all: Vec<Candidate> = candidates.collect();
        let mut candidates =
            Self { instances, area: instances[0].area(), open: (0..all.len()).collect(), all, best, cost, bound: 0 };
        candidates.review();
        candidates
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, index: usize) -> Candidate {
        self.all[index]
    }

    pub fn instance(&self, index: usize) -> &'a BoxInstance {
        self.instances[usize::from(self.all[index].is_transposed)]
    }

    pub fn piece_count(&self) -> usize {
        self.instances[0].pieces.len()
    }

    pub fn bound_of(&self, index: usize) -> BoxCost {
        self.all[index].range.bound(self.instance(index).frame, self.area)
    }

    /// Takes a packing of a candidate's strip if its box is the best so far, and says whether it is.
    pub fn offer(&mut self, index: usize, spots: &[Spot]) -> bool {
        let Some(cost) = self.instance(index).cost(spots).filter(|&cost| cost < self.cost) else { return false };
        let is_transposed = self.all[index].is_transposed;
        self.best = Some(spots.iter().map(|&spot| if is_transposed { spot.transposed() } else { spot }).collect());
        self.cost = cost;
        self.review();
        true
    }

    /// A bound on the height of a strip holds for each narrower one too. Says whether it is news.
    pub fn raise_bound(&mut self, index: usize, height: i64) -> bool {
        let Candidate { is_transposed, range, .. } = self.all[index];
        if height <= range.least_height {
            return false;
        }
        for narrower in self.all[..=index].iter_mut().filter(|other| other.is_transposed == is_transposed) {
            narrower.range.least_height = narrower.range.least_height.max(height);
        }
        self.review();
        true
    }

    /// Closes the candidates that cannot win, and renews the ceilings and the bound.
    fn review(&mut self) {
        let mut open = std::mem::take(&mut self.open);
        self.bound = self.cost.area;
        open.retain(|&index| {
            let BoxInstance { frame, limit, .. } = *self.instance(index);
            let bound = self.bound_of(index);
            let candidate = &mut self.all[index];
            candidate.ceiling = frame.ceiling(candidate.range.widest, self.cost).min(limit.height);
            let is_open = bound < self.cost && candidate.range.least_height <= limit.height;
            if is_open {
                self.bound = self.bound.min(bound.area);
            }
            is_open
        });
        self.open = open;
    }
}
