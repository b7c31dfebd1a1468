//! What a search minimises. The scheduler needs no more of it than this.

use crate::problem::{Bound, BoxCost, Cost, Packing, Plan, Score, Spot, StockBound};

pub(crate) trait Goal: Copy {
    type Cost: Copy + Ord;
    type Bound: Copy + PartialEq;
    type Solution: Clone;

    /// The cost and the bound as numbers, for statistics.
    fn values(cost: Self::Cost, bound: Self::Bound) -> [i128; 2];
    /// Whether the bound allows a solution of this cost.
    fn is_consistent(cost: Self::Cost, bound: Self::Bound) -> bool;
}

/// The goal on a roll, cut or not.
#[derive(Clone, Copy)]
pub(crate) struct LeastLength;

impl Goal for LeastLength {
    type Cost = Cost;
    type Bound = Bound;
    type Solution = Packing;

    fn values(cost: Cost, bound: Bound) -> [i128; 2] {
        [cost.value.into(), bound.value.into()]
    }

    fn is_consistent(cost: Cost, bound: Bound) -> bool {
        bound.value <= cost.value
    }
}

/// The goal on stock, whose solution has a plan for each part of the job.
#[derive(Clone, Copy)]
pub(crate) struct LeastCost;

impl Goal for LeastCost {
    type Cost = Score;
    type Bound = StockBound;
    type Solution = Vec<Plan>;

    fn values(score: Score, bound: StockBound) -> [i128; 2] {
        [score.cost, bound.cost]
    }

    fn is_consistent(score: Score, bound: StockBound) -> bool {
        bound.missing_value <= score.missing_value
            && !(score.is_complete() && (bound.is_short || bound.cost > score.cost))
    }
}

/// The goal in a box whose width is open. The solution has a spot for each piece, if a box has been found.
#[derive(Clone, Copy)]
pub(crate) struct LeastArea;

impl Goal for LeastArea {
    type Cost = BoxCost;
    type Bound = i128;
    type Solution = Option<Vec<Spot>>;

    fn values(cost: BoxCost, bound: i128) -> [i128; 2] {
        [cost.area, bound]
    }

    fn is_consistent(cost: BoxCost, bound: i128) -> bool {
        bound <= cost.area
    }
}
