//! The checks that a job passes before it is packed.

use crate::{Error, Item, ItemError, ItemProblem, Job, Length};

impl Job {
    /// Checks the settings, the number of pieces, and that each item has a size and fits the strip.
    ///
    /// # Errors
    /// The first bad setting, or else every bad item.
    pub fn validate(&self) -> Result<(), Error> {
        if self.width() <= Length::ZERO {
            return Err(Error::WidthNotPositive { width: self.width() });
        }
        let gaps = [("spacing", self.spacing()), ("side margin", self.side_margin()), ("end margin", self.end_margin())];
        if let Some((setting, value)) = gaps.into_iter().find(|(_, value)| *value < Length::ZERO) {
            return Err(Error::NegativeSetting { setting, value });
        }
        if self.usable_width() <= Length::ZERO {
            return Err(Error::NoUsableWidth { width: self.width(), side_margin: self.side_margin() });
        }
        if self.piece_count() > Self::MAX_PIECES {
            let largest = self.items().iter().enumerate().max_by_key(|(_, item)| item.quantity());
            let (item, quantity) = largest.map_or((0, 0), |(index, item)| (index, item.quantity()));
            return Err(Error::TooManyPieces { count: self.piece_count(), item, quantity });
        }
        let errors: Vec<ItemError> = (self.items().iter().enumerate())
            .filter_map(|(index, item)| Some(ItemError::new(index, item, self.problem_with(item)?)))
            .collect();
        if errors.is_empty() { Ok(()) } else { Err(Error::BadItems(errors)) }
    }

    fn problem_with(&self, item: &Item) -> Option<ItemProblem> {
        let (width, height, usable_width) = (item.width(), item.height(), self.usable_width());
        if width <= Length::ZERO || height <= Length::ZERO {
            return Some(ItemProblem::SizeNotPositive { width, height });
        }
        let fits_turned = height <= usable_width;
        let fits = width <= usable_width || (fits_turned && self.may_turn(item));
        (!fits && item.quantity() > 0).then_some(ItemProblem::TooWide { width, height, usable_width, fits_turned })
    }
}
