//! Jobs whose width is chosen too.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::amount::times;
use super::error::Error;
use super::grain::Grain;
use super::grid::common_step;
use super::item::Item;
use super::job::Job;
use super::layout::Layout;
use super::length::Length;
use super::material::WidthChoice;
use super::objective::Objective;
use super::problems::WidthProblem;

impl Job {
    /// A job for the box of least area, margins included, that holds the items. Of equal boxes the squarer one is
    /// preferred. The [job of its layout](Layout::job) has the chosen [width](Self::width).
    ///
    /// With a [maximum length](Self::with_max_length), the box is no longer than that. If no such box is found within
    /// the [maximum width](Self::with_max_width), the pieces go on several sheets of that width.
    ///
    /// ```
    /// use stripfit::{Item, Job, Options};
    ///
    /// let job = Job::in_least_box((1..=10).map(|side| Item::new(side, side))).with_max_width(20);
    /// let layout = stripfit::pack(&job, &Options::new())?;
    /// assert_eq!((layout.job().width(), layout.height()), (15.into(), 27.into()));
    /// # Ok::<(), stripfit::Error>(())
    /// ```
    pub fn in_least_box(items: impl IntoIterator<Item = Item>) -> Self {
        let mut job = Self::new(0, items);
        job.width_choice.is_auto = true;
        job
    }

    /// Sets the greatest width of a [least box](Self::in_least_box), side margins included.
    #[must_use]
    pub fn with_max_width(mut self, max_width: impl Into<Length>) -> Self {
        self.width_choice.max_width = Some(max_width.into());
        self
    }

    /// Whether the job is for a [least box](Self::in_least_box).
    pub fn has_auto_width(&self) -> bool {
        self.width_choice.is_auto
    }

    /// The greatest width of a least box, if it is set.
    pub fn max_width(&self) -> Option<Length> {
        self.width_choice.max_width
    }

    /// Still for a least box, and with this width chosen.
    pub(crate) fn at_width(&self, width: Length) -> Self {
        let mut job = self.clone().with_width(width);
        job.width_choice = self.width_choice;
        job
    }

    /// The greatest width that a least box may have, and of use to it: with all pieces in one row.
    pub(crate) fn widest_box(&self) -> Length {
        let across =
            |item: &Item| self.shapes(item, Grain::Height).fold(Length::ZERO, |most, [width, _]| most.max(width));
        let pieces = self.items().iter().map(|item| times(across(item) + self.spacing(), item.quantity()));
        let row = pieces.fold(Length::ZERO, |sum, width| sum + width) - self.spacing();
        let width = if row > Length::ZERO { row } else { 1.into() } + self.side_margin() + self.side_margin();
        self.max_width().map_or(width, |max_width| max_width.min(width))
    }

    /// What the width and the length of a box have beyond its pieces, each grown by the spacing.
    pub(crate) fn box_overheads(&self) -> [Length; 2] {
        [self.side_margin() + self.side_margin() - self.spacing(), self.overhead()]
    }

    /// The largest number of ticks that measures each side with the spacing, and that which measures a box too.
    pub(crate) fn box_steps(&self) -> [i128; 2] {
        let sides =
            self.items().iter().filter(|item| item.quantity() > 0).flat_map(|item| [item.width(), item.height()]);
        let step = sides.fold(0, |step, side| common_step((side + self.spacing()).ticks(), step)).max(1);
        [step, self.box_overheads().iter().fold(step, |step, overhead| common_step(overhead.ticks().abs(), step))]
    }

    pub(crate) fn check_width_is_known(&self) -> Result<(), Error> {
        if self.has_auto_width() && self.width() == Length::ZERO {
            return Err(Error::BadWidth(WidthProblem::NotKnown));
        }
        Ok(())
    }

    pub(super) fn check_width_choice(&self) -> Result<(), Error> {
        let WidthChoice { is_auto, max_width } = self.width_choice;
        let tied_to_width = [
            (self.price().is_some(), "a price of length"),
            (!self.defects().is_empty(), "defects"),
            (!self.kept().is_empty(), "kept pieces"),
            (self.roll_per_material(), "a roll for each material"),
            (is_auto && self.has_runs(), "grain runs"),
        ];
        let fault = match (max_width, tied_to_width.iter().find(|(is_set, _)| *is_set)) {
            (Some(max_width), _) if !is_auto => WidthProblem::MaximumWithoutAuto { max_width },
            (Some(max_width), _) if max_width <= Length::ZERO => WidthProblem::MaximumNotPositive { max_width },
            (Some(max_width), _) if self.width() > max_width => {
                WidthProblem::AboveMaximum { width: self.width(), max_width }
            }
            (_, Some(&(_, setting))) if is_auto => WidthProblem::AutoWith { setting },
            _ => return Ok(()),
        };
        Err(Error::BadWidth(fault))
    }
}

impl Layout {
    /// For a [least box](Job::in_least_box) on one sheet: no box that holds the job has less area than this. The
    /// [lower bound](Self::lower_bound) is this area divided by the width.
    pub fn area_bound(&self) -> Option<f64> {
        let Objective::Area { width, bound, .. } = self.objective else { return None };
        // A box has a whole number of squares of the fine grid.
        let step = self.job.box_steps()[1];
        let squares = exact(squares_in(width, bound, step));
        (squares * exact(step).pow(2) / exact(Length::from(1).ticks()).pow(2)).to_f64()
    }
}

/// The least number of squares with a side of `step` ticks that have the area of a box.
pub(crate) fn squares_in(width: Length, length: Length, step: i128) -> i128 {
    (exact(width.ticks()) * exact(length.ticks()) / exact(step).pow(2)).ceil().to_i128().unwrap_or(i128::MAX)
}

pub(crate) fn exact(number: i128) -> BigRational {
    BigRational::from_integer(number.into())
}
