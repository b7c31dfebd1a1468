//! Jobs whose width is chosen too.

use super::amount::{area, times};
use super::error::Error;
use super::grid::common_step;
use super::item::Item;
use super::job::Job;
use super::layout::Layout;
use super::length::Length;
use super::material::WidthChoice;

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
        let across = |item: &Item| if self.may_turn(item) { item.width().max(item.height()) } else { item.width() };
        let pieces = self.items().iter().map(|item| times(across(item) + self.spacing(), item.quantity()));
        let row = pieces.fold(Length::ZERO, |sum, width| sum + width) - self.spacing();
        let width = if row > Length::ZERO { row } else { 1.into() } + self.side_margin() + self.side_margin();
        self.max_width().map_or(width, |max_width| max_width.min(width))
    }

    pub(super) fn check_width_choice(&self) -> Result<(), Error> {
        let WidthChoice { is_auto, max_width } = self.width_choice;
        let tied_to_width = [
            (self.price().is_some(), "a price of length"),
            (!self.defects().is_empty(), "defects"),
            (!self.kept().is_empty(), "kept pieces"),
            (self.roll_per_material(), "a roll for each material"),
        ];
        let fault = match (max_width, tied_to_width.iter().find(|(is_set, _)| *is_set)) {
            (Some(max_width), _) if !is_auto => {
                format!(
                    "the maximum width {max_width} is for a width that is chosen; leave it out, or make the width auto"
                )
            }
            (Some(max_width), _) if max_width <= Length::ZERO => {
                format!("the maximum width is {max_width}; give a width above zero")
            }
            (_, Some((_, setting))) if is_auto => {
                format!("the width is auto, and a job with {setting} needs a known one; give the width of the roll")
            }
            _ => return Ok(()),
        };
        Err(Error::BadWidth(fault))
    }
}

impl Layout {
    /// For a [least box](Job::in_least_box): no box that holds the job has less area than this.
    pub fn area_bound(&self) -> Option<f64> {
        let job = &self.job;
        job.has_auto_width().then(|| {
            // The lower bound is rounded down, but the area of a least box is a whole number of the grid's squares.
            let sides = job.items().iter().flat_map(|item| [item.width(), item.height()]);
            let lengths = sides.chain([job.spacing(), job.side_margin(), job.end_margin()]);
            let step = Length::from_ticks(lengths.fold(0, |step, length| common_step(length.ticks(), step)));
            match area(job.width(), self.lower_bound).zip(area(step, step).filter(|&square| square > Length::ZERO)) {
                Some((bound, square)) => {
                    Length::from_ticks(num_integer::Integer::next_multiple_of(&bound.ticks(), &square.ticks())).to_f64()
                }
                None => job.width().to_f64() * self.lower_bound.to_f64(),
            }
        })
    }
}
