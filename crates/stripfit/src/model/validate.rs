//! The checks that a job passes before it is packed.

use super::amount::{PRICES_OF_LENGTH, times};
use super::cut::Direction;
use super::error::{Error, ItemError, ItemProblem};
use super::grain::Grain;
use super::grid::{MAX_STEPS, MAX_STEPS_WITH_SHEETS, common_step};
use super::item::Item;
use super::job::Job;
use super::length::Length;
use super::number::Number;
use super::problems::{LargestPart, PriceProblem, StagesProblem};

impl Job {
    /// Checks the settings, the number of pieces, that each item has a size and fits the strip, and that nothing
    /// overflows.
    ///
    /// # Errors
    /// The first bad setting, or else every bad item.
    pub fn validate(&self) -> Result<(), Error> {
        self.validated_step().map(drop)
    }

    /// For a valid job, the largest number of ticks that measures the usable width and each side, spacing included.
    pub(crate) fn validated_step(&self) -> Result<i128, Error> {
        self.check_gaps()?;
        self.check_tapes()?;
        if self.stages() == Some(0) {
            return Err(Error::BadStages(StagesProblem::Zero));
        }
        self.check_width_choice()?;
        self.check_saw_rules()?;
        if self.has_auto_width() {
            return self.validated_box_step();
        }
        if self.is_on_stock() {
            return self.validated_stock_step();
        }
        self.check_roll()?;
        self.check_defects()?;
        self.check_items(|item| self.problem_on_roll(item))?;
        self.check_one_material()?;
        self.check_one_row()?;
        let grown = |length: Length| (length + self.spacing()).ticks();
        let sides =
            self.items().iter().filter(|item| item.quantity() > 0).flat_map(|item| [item.width(), item.height()]);
        let step = sides.fold(grown(self.usable_width()), |step, side| common_step(grown(side), step));
        let step = self.max_length().map_or(step, |_| common_step(self.overhead().ticks().abs(), step));
        let step = self
            .obstacle_edges()
            .chain(self.saw_lengths())
            .fold(step, |step, edge| common_step(edge.ticks().abs(), step));
        check_range(self, step)?;
        Ok(step)
    }

    /// The step is that of the chosen width, or else of the widest.
    fn validated_box_step(&self) -> Result<i128, Error> {
        let widest = self.clone().with_width(self.widest_box());
        let step = widest.validated_step()?;
        if self.piece_count() > 0 {
            let fine_step = self.box_steps()[1];
            check_range(&widest, fine_step)?;
            let margin = self.side_margin().max(self.end_margin());
            if margin.ticks() / fine_step > MAX_STEPS.into() {
                return Err(Error::Overflow {
                    largest: LargestPart::Margin(margin).into(),
                    step: Length::from_ticks(fine_step),
                });
            }
        }
        if self.width() == Length::ZERO { Ok(step) } else { self.clone().with_width(self.width()).validated_step() }
    }

    fn check_gaps(&self) -> Result<(), Error> {
        let gaps =
            [("spacing", self.spacing()), ("side margin", self.side_margin()), ("end margin", self.end_margin())];
        if let Some((setting, value)) = gaps.into_iter().find(|(_, value)| *value < Length::ZERO) {
            return Err(Error::NegativeSetting { setting, value });
        }
        Ok(())
    }

    fn check_roll(&self) -> Result<(), Error> {
        if self.width() <= Length::ZERO {
            return Err(Error::WidthNotPositive { width: self.width() });
        }
        let for_stock = [
            ("partial", self.partial()),
            ("remnants first", self.remnants_first()),
            ("in order", self.in_order()),
            ("least offcut", self.least_offcut().is_some()),
        ];
        if let Some((setting, _)) = for_stock.into_iter().find(|(_, is_set)| *is_set) {
            return Err(Error::Misapplied { setting, is_for_stock: true });
        }
        if self.usable_width() <= Length::ZERO {
            return Err(Error::NoUsableWidth { width: self.width(), side_margin: self.side_margin() });
        }
        if let Some(max_length) = self.max_length().filter(|_| self.usable_length() <= Some(Length::ZERO)) {
            return Err(Error::NoUsableLength { max_length, end_margin: self.end_margin() });
        }
        if let Some(price) = self.price().filter(|price| !PRICES_OF_LENGTH.contains(price)) {
            return Err(Error::BadPrice(PriceProblem::OutOfRange { price: Number(price) }));
        }
        Ok(())
    }

    /// One stage of cuts along an uncut roll leaves a single row.
    fn check_one_row(&self) -> Result<(), Error> {
        if self.has_sheets() || self.stages() != Some(1) || self.first_cut() != Some(Direction::Along) {
            return Ok(());
        }
        let narrowest =
            |item: &Item| self.shapes(item, Grain::Height).fold(Length::MAX, |least, [width, _]| least.min(width));
        let widths = self.items().iter().map(|item| times(narrowest(item) + self.spacing(), item.quantity()));
        let needed = widths.fold(Length::ZERO, |sum, width| sum + width) - self.spacing();
        if needed <= self.usable_width() {
            return Ok(());
        }
        Err(Error::BadStages(StagesProblem::RowTooWide { needed, usable_width: self.usable_width() }))
    }

    fn check_one_material(&self) -> Result<(), Error> {
        let mut materials = self.items().iter().filter(|item| item.quantity() > 0).filter_map(Item::material);
        let first = materials.next().filter(|_| !self.roll_per_material());
        match first.and_then(|first| Some((first, materials.find(|&other| other != first)?))) {
            Some((first, second)) => Err(Error::SeveralMaterials { first: first.into(), second: second.into() }),
            None => Ok(()),
        }
    }

    /// `misfit` says why an item with copies has no room.
    pub(super) fn check_items(&self, misfit: impl Fn(&Item) -> Option<ItemProblem>) -> Result<(), Error> {
        if self.piece_count() > Self::MAX_PIECES {
            let largest = self.items().iter().enumerate().max_by_key(|(_, item)| item.quantity());
            let (item, quantity) = largest.map_or((0, 0), |(index, item)| (index, item.quantity()));
            return Err(Error::TooManyPieces { count: self.piece_count(), item, quantity });
        }
        // A filler that is too large is only left out.
        let misfit = |item: &Item| misfit(item).filter(|problem| !(item.is_optional() && problem.is_of_size()));
        let problem = |item: &Item| match item.value() {
            _ if item.width() <= Length::ZERO || item.height() <= Length::ZERO => {
                Some(ItemProblem::SizeNotPositive { width: item.width(), height: item.height() })
            }
            Some(value) if item.worth().is_none() => Some(ItemProblem::BadValue { value: Number(value) }),
            _ if item.quantity() == 0 => None,
            _ => misfit(item),
        };
        let mut errors: Vec<ItemError> = (self.items().iter().enumerate())
            .filter_map(|(index, item)| Some(ItemError::new(index, item, problem(item)?)))
            .collect();
        if errors.is_empty() && self.has_steps() {
            errors.extend(self.run_errors(misfit).into_iter().chain(self.tier_error()));
        }
        if errors.is_empty() && self.has_saw_rules() {
            errors = self.saw_errors();
        }
        if errors.is_empty() { Ok(()) } else { Err(Error::BadItems(errors)) }
    }

    fn problem_on_roll(&self, item: &Item) -> Option<ItemProblem> {
        let width = item.width();
        let height = item.height();
        if item.is_bar() {
            return Some(ItemProblem::NeedsBars { length: height });
        }
        let usable_width = self.usable_width();

        let fits = |[across, along]: [Length; 2]| {
            across <= usable_width && self.usable_length().is_none_or(|most| along <= most)
        };
        if self.shapes(item, Grain::Height).any(fits) {
            return None;
        }
        let fits_turned = fits([height, width]) || fits([width, height]);
        let would_lie = self.shapes(item, Grain::Height).any(|[across, _]| across <= usable_width);
        Some(match self.usable_length().filter(|_| would_lie) {
            Some(usable_length) => ItemProblem::TooLong { width, height, usable_length, fits_turned },
            None => ItemProblem::TooWide { width, height, usable_width, fits_turned },
        })
    }
}

/// Makes sure that no packing, however poor, leaves the range of the solver's integers or of a [`Length`].
fn check_range(job: &Job, step: i128) -> Result<(), Error> {
    let (steps, overhead) = job
        .max_length()
        .map_or((MAX_STEPS, Length::ZERO), |_| (MAX_STEPS_WITH_SHEETS, job.overhead().max(Length::ZERO)));
    let limit = step.saturating_mul(steps.into()).min(Length::MAX.ticks());
    // Each piece may get a strip of its own, with waste on both sides.
    let padding = job.least_strip().max(job.least_waste()).map_or(Length::ZERO, |least| times(least, 3));
    let extent = |item: &Item| {
        (item.width().max(item.height()) + job.spacing() + overhead + padding)
            .ticks()
            .saturating_mul(i128::from(item.quantity()))
    };
    let total = job.items().iter().map(extent).fold(0, i128::saturating_add);
    let reach = job.obstacle_edges().max().unwrap_or_default();
    let margins = job.end_margin() + job.end_margin();
    let largest = if (job.usable_width() + job.spacing()).ticks() > limit {
        LargestPart::StripWidth(job.width())
    } else if let Some((index, item)) =
        (total > limit).then(|| job.items().iter().enumerate().max_by_key(|(_, item)| extent(item))).flatten()
    {
        let (id, quantity) = (item.id().map(str::to_owned), item.quantity());
        LargestPart::Item { index, id, quantity, width: item.width(), height: item.height() }
    } else if total.saturating_add(reach.ticks()) > limit {
        LargestPart::Obstacle(reach + job.end_margin() - job.spacing())
    } else if Length::from_ticks(total) + margins > Length::MAX {
        LargestPart::Margin(job.end_margin())
    } else {
        return Ok(());
    };
    Err(Error::Overflow { largest: largest.into(), step: Length::from_ticks(step) })
}
