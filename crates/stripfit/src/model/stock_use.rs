//! What a layout on stock has beyond its placements.

use super::length::Length;
use super::offcut::Offcut;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StockUse {
    pub sheet_stock: Vec<usize>,
    pub offcuts: Vec<Offcut>,
    /// The index of each item that has pieces left out, and their number.
    pub unplaced: Vec<(usize, u64)>,
    pub cost: Length,
    /// Of the pieces placed, in a partial job.
    pub value: Option<Length>,
    pub goal: Goal,
}

/// What is optimised, and the bound on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    LeastCost {
        cost: Length,
        bound: Length,
    },
    /// Where pieces are left out.
    MostValue {
        value: Length,
        bound: Length,
    },
}

impl Goal {
    pub fn is_met(self) -> bool {
        let (Self::LeastCost { cost: reached, bound } | Self::MostValue { value: reached, bound }) = self;
        reached == bound
    }

    /// The distance from the bound, as a share of that. Against a bound of zero it is a share of the cost.
    pub fn gap(self) -> f64 {
        match self {
            _ if self.is_met() => 0.0,
            Self::LeastCost { bound: Length::ZERO, .. } => 1.0,
            Self::LeastCost { cost, bound } => (cost - bound).to_f64() / bound.to_f64(),
            Self::MostValue { value, bound } => (bound - value).to_f64() / bound.to_f64(),
        }
    }

    pub fn cost_bound(self) -> Option<Length> {
        match self {
            Self::LeastCost { bound, .. } => Some(bound),
            Self::MostValue { .. } => None,
        }
    }

    /// Whether its bound says more than that of another goal of the same layout.
    pub fn claims_more_than(self, other: Self) -> bool {
        match (self, other) {
            (Self::LeastCost { bound, .. }, Self::LeastCost { bound: other, .. }) => bound > other,
            (Self::MostValue { bound, .. }, Self::MostValue { bound: other, .. }) => bound < other,
            _ => false,
        }
    }
}
