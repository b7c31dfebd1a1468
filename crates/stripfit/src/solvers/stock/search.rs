//! The parts of a job share one budget. Those that can still cost less get most of it.

use super::part::{Finding, PartSearch};
use super::strategy::Strategy;
use crate::problem::{Plan, Score, StockBound, StockInstance};
use crate::runtime::{LeastCost, Limits, Search, Task};

/// The share of a part whose cost is proven, against one of a part whose cost is not.
const PROVEN_PART_SHARE: f64 = 0.2;

pub(super) struct StockSearch<'a> {
    parts: Vec<PartSearch<'a>>,
    /// For each part, the work that it has had, divided by its share at the time.
    used: Vec<f64>,
}

impl<'a> StockSearch<'a> {
    pub fn new(strategies: &[Strategy], parts: &'a [StockInstance], starts: Vec<Plan>, limits: Limits) -> Self {
        let searches = parts.iter().zip(starts).map(|(part, start)| PartSearch::new(strategies, part, start, limits));
        Self { parts: searches.collect(), used: vec![0.0; parts.len()] }
    }
}

impl<'a> Search<'a, LeastCost> for StockSearch<'a> {
    type Finding = (usize, Finding);
    const NAME: &'static str = "stock";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Self::Finding>> {
        let mut open: Vec<usize> = (0..self.parts.len()).filter(|&index| !self.parts[index].is_settled()).collect();
        open.sort_by(|&first, &second| self.used[first].total_cmp(&self.used[second]));
        open.into_iter().find_map(|index| {
            let part = &mut self.parts[index];
            let Task { strategy, allowance, run } = part.next_task(allowance, max_allowance)?;
            self.used[index] += allowance as f64 / if part.is_proven() { PROVEN_PART_SHARE } else { 1.0 };
            Some(Task { strategy, allowance, run: Box::new(move |meter| (index, run(meter))) })
        })
    }

    fn learn(&mut self, (index, finding): Self::Finding) {
        self.parts[index].learn(finding);
    }

    fn cost(&self) -> Score {
        self.parts.iter().map(|part| part.incumbent.merit.score).sum()
    }

    fn bound(&self) -> StockBound {
        self.parts.iter().map(|part| part.bound).sum()
    }

    fn solution(&self) -> Vec<Plan> {
        self.parts.iter().map(|part| Plan::clone(&part.incumbent.plan)).collect()
    }

    fn is_settled(&self) -> bool {
        self.parts.iter().all(PartSearch::is_settled)
    }
}
