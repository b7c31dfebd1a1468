//! What a layout is judged by.

use num_rational::BigRational;

use super::length::Length;

/// What the search optimises, how far a layout has come, and what no layout of the job can beat.
///
/// All numbers are exact decimals in the job's own units.
///
/// ```
/// use stripfit::{Item, Job, Objective, Options, Stock};
///
/// let job = Job::on_stock([Stock::new(10, 10).with_price(2.5)], [Item::new(6, 6).with_quantity(2)]);
/// let objective = stripfit::pack(&job, &Options::new())?.objective();
/// assert!(matches!(objective, Objective::Cost { .. }));
/// assert_eq!((objective.reached(), objective.bound(), objective.is_met()), (5.0, 5.0, true));
/// # Ok::<(), stripfit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The least length of a roll, cut or not.
    Length {
        /// The length used, end margins included.
        length: Length,
        /// No layout is shorter.
        bound: Length,
    },
    /// The least area of a [box](crate::Job::in_least_box). An area may be too large for a [`Length`], so it is given
    /// by its sides.
    Area {
        /// The width of the box.
        width: Length,
        /// The length of the box.
        length: Length,
        /// No box has less area than the width times this length.
        bound: Length,
    },
    /// The least cost of stock, where every piece is placed.
    Cost {
        /// The sum of the sheets' prices, or of their areas if they have none.
        cost: Length,
        /// No layout costs less.
        bound: Length,
    },
    /// The most value, where a [partial](crate::Job::with_partial) job leaves pieces out.
    Value {
        /// The value of the pieces placed.
        value: Length,
        /// No layout has more value.
        bound: Length,
    },
}

impl Objective {
    /// The length, the area, the cost or the value.
    pub fn reached(self) -> f64 {
        self.width().to_f64() * self.figures()[0].to_f64()
    }

    /// The bound, in the same measure as [`reached`](Self::reached).
    pub fn bound(self) -> f64 {
        self.width().to_f64() * self.figures()[1].to_f64()
    }

    /// Whether the layout meets the bound, and so is optimal.
    pub fn is_met(self) -> bool {
        let [reached, bound] = self.figures();
        reached == bound
    }

    /// The distance from the bound, as a share of that: 0.02 means at most 2 % from the optimum. Against a bound of
    /// zero it is 1.
    pub fn gap(self) -> f64 {
        match self.figures() {
            _ if self.is_met() => 0.0,
            [_, Length::ZERO] => 1.0,
            [reached, bound] => (reached - bound).to_f64().abs() / bound.to_f64(),
        }
    }

    /// What is reached, and the bound. For an area, both are lengths at its width.
    pub(crate) fn figures(self) -> [Length; 2] {
        let (Self::Length { length: reached, bound }
        | Self::Area { length: reached, bound, .. }
        | Self::Cost { cost: reached, bound }
        | Self::Value { value: reached, bound }) = self;
        [reached, bound]
    }

    fn width(self) -> Length {
        if let Self::Area { width, .. } = self { width } else { 1.into() }
    }

    fn with_figures(self, [reached, bound]: [Length; 2]) -> Self {
        match self {
            Self::Length { .. } => Self::Length { length: reached, bound },
            Self::Area { width, .. } => Self::Area { width, length: reached, bound },
            Self::Cost { .. } => Self::Cost { cost: reached, bound },
            Self::Value { .. } => Self::Value { value: reached, bound },
        }
    }

    pub(crate) fn with_bound(self, bound: Length) -> Self {
        self.with_figures([self.figures()[0], bound])
    }

    /// The objective of a layout that would just meet the bound.
    pub(crate) fn at_bound(self) -> Self {
        self.with_figures([self.figures()[1]; 2])
    }

    /// Whether this layout is better than another of the same pieces. One that places them all beats one that does not.
    pub(crate) fn beats(self, other: Self) -> bool {
        let exact = |length: Length| BigRational::from_integer(length.ticks().into());
        let [own, others] = [self, other].map(|each| exact(each.width()) * exact(each.figures()[0]));
        match (self, other) {
            (Self::Value { .. }, Self::Value { .. }) => own > others,
            (Self::Value { .. }, _) => false,
            (_, Self::Value { .. }) => true,
            _ => own < others,
        }
    }

    /// Whether its bound says more than that of another objective of the same layout.
    pub(crate) fn claims_more_than(self, other: Self) -> bool {
        other.at_bound().beats(self.at_bound())
    }

    /// The bound on the length, which is zero on stock.
    pub(crate) fn length_bound(self) -> Length {
        match self {
            Self::Length { bound, .. } | Self::Area { bound, .. } => bound,
            Self::Cost { .. } | Self::Value { .. } => Length::ZERO,
        }
    }
}
