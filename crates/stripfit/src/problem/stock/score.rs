//! How good a plan is, and how good any can be.

use std::iter::Sum;

use crate::model::BoundSource;

/// What a search on stock minimises, in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    pub missing_value: i128,
    /// A piece may be worth nothing, and is still placed if there is room.
    pub missing_pieces: u64,
    pub cost: i128,
    /// Where remnants come first, the area of the pieces on the sheets that cost something.
    pub area_bought: i128,
    pub sheets: u64,
    /// The area of the sheets that cost nothing, so that a large remnant is not cut up where a small one does.
    pub remnant_area: i128,
}

impl Score {
    pub fn is_complete(self) -> bool {
        self.missing_pieces == 0
    }

    /// Whether no plan leaves out less value, or if this one leaves out nothing, costs less.
    pub fn meets(self, bound: StockBound) -> bool {
        if self.is_complete() {
            self.cost <= bound.cost
        } else {
            bound.is_short && self.missing_value <= bound.missing_value
        }
    }
}

impl Sum for Score {
    fn sum<I: Iterator<Item = Self>>(scores: I) -> Self {
        scores.fold(Self::default(), |sum, score| Self {
            missing_value: sum.missing_value + score.missing_value,
            missing_pieces: sum.missing_pieces + score.missing_pieces,
            cost: sum.cost + score.cost,
            area_bought: sum.area_bought + score.area_bought,
            sheets: sum.sheets + score.sheets,
            remnant_area: sum.remnant_area + score.remnant_area,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StockBound {
    /// Whether it is proven that no plan has every piece.
    pub is_short: bool,
    /// Every plan leaves out at least this much.
    pub missing_value: i128,
    /// Every plan that has every piece costs at least this much.
    pub cost: i128,
    pub source: BoundSource,
}

impl StockBound {
    /// What holds for any problem.
    pub const ZERO: Self = Self { is_short: false, missing_value: 0, cost: 0, source: BoundSource::Area };

    /// All that the two say together. The source is that of the stronger one, or of this one if they are equal.
    pub fn or_better(self, other: Self) -> Self {
        let strength = |bound: Self| (bound.is_short, if bound.is_short { bound.missing_value } else { bound.cost });
        Self {
            is_short: self.is_short || other.is_short,
            missing_value: self.missing_value.max(other.missing_value),
            cost: self.cost.max(other.cost),
            source: if strength(other) > strength(self) { other.source } else { self.source },
        }
    }
}

/// Adds the bounds of problems that share neither pieces nor sheets. The source is the first that is more than the
/// area.
impl Sum for StockBound {
    fn sum<I: Iterator<Item = Self>>(bounds: I) -> Self {
        bounds.fold(Self::ZERO, |sum, bound| Self {
            is_short: sum.is_short || bound.is_short,
            missing_value: sum.missing_value + bound.missing_value,
            cost: sum.cost + bound.cost,
            source: if sum.source == BoundSource::Area { bound.source } else { sum.source },
        })
    }
}
