//! Fillers and priorities, which put a job's items into tiers.

use std::collections::BTreeSet;

use super::error::{ItemError, ItemProblem};
use super::item::Item;
use super::job::Job;
use super::layout::Layout;
use super::length::Length;
use super::sheet::Sheet;

/// The items of one tier get their room before those of any later tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tier {
    pub is_optional: bool,
    urgency: u64,
}

impl Item {
    /// The priority, with none as the least urgent.
    pub(crate) fn urgency(&self) -> u64 {
        self.priority().map_or(u64::MAX, u64::from)
    }

    pub(crate) fn tier(&self) -> Tier {
        Tier { is_optional: self.is_optional(), urgency: self.urgency() }
    }
}

impl Job {
    /// The most different priorities among the pieces that may be left out. Each takes a search of its own.
    pub const MAX_PRIORITIES: usize = 100;

    /// Whether any item is a [filler](Item::with_optional).
    pub fn has_fillers(&self) -> bool {
        self.items().iter().any(Item::is_optional)
    }

    /// Whether the job has grain runs, fillers or priorities, which no solver knows of.
    pub(crate) fn has_steps(&self) -> bool {
        self.items().iter().any(|item| item.run().is_some() || item.is_optional() || item.priority().is_some())
    }

    pub(crate) fn tiers(&self) -> BTreeSet<Tier> {
        self.items().iter().filter(|item| item.quantity() > 0).map(Item::tier).collect()
    }

    pub(super) fn tier_error(&self) -> Option<ItemError> {
        let mut known = BTreeSet::new();
        let mut ranked = self.items().iter().enumerate().filter(|(_, item)| self.partial() || item.is_optional());
        let (index, item) = ranked.find(|(_, item)| {
            item.priority().is_some_and(|priority| known.insert(priority)) && known.len() > Self::MAX_PRIORITIES
        })?;
        Some(ItemError::new(index, item, ItemProblem::TooManyPriorities))
    }

    /// For each item, the number of its copies that are kept. The kept pieces are known to be valid.
    pub(crate) fn kept_quantities(&self) -> Vec<u64> {
        let mut quantities = vec![0; self.items().len()];
        self.kept().iter().for_each(|piece| quantities[piece.item()] += 1);
        quantities
    }

    pub(crate) fn without_priorities(&self) -> Self {
        self.with_items(self.items().iter().cloned().map(Item::without_priority).collect())
    }

    /// The job without its priorities, and without the fillers that are not kept. Those that are kept
    /// are worth nothing. All items keep their indices.
    pub(crate) fn required(&self) -> Self {
        let required = |(item, kept): (&Item, u64)| {
            let own = item.clone().without_priority().into_required();
            if item.is_optional() { own.with_quantity(kept).with_exact_worth(Some(Length::ZERO)) } else { own }
        };
        self.with_items(self.items().iter().zip(self.kept_quantities()).map(required).collect())
    }
}

impl Layout {
    /// For each item, the number of its copies that are placed.
    pub(crate) fn placed_quantities(&self) -> Vec<u64> {
        let mut quantities = Vec::from_iter(self.job.items().iter().map(Item::quantity));
        self.unplaced.iter().for_each(|&(item, count)| quantities[item] -= count);
        quantities
    }

    /// For each sheet, the least [urgency](Item::urgency) of its pieces. `None` for a sheet that has its place in the
    /// order from kept pieces or from the defects of a roll.
    pub(crate) fn urgency_of_sheets(&self) -> Vec<Option<u64>> {
        let is_free = |rank: Option<usize>| rank.is_none() && self.sheet_starts.is_empty();
        let mut sheets = Vec::from_iter(self.kept_ranks().into_iter().map(|rank| is_free(rank).then_some(u64::MAX)));
        for piece in self.placements() {
            sheets[piece.sheet()] = sheets[piece.sheet()].min(Some(self.job.items()[piece.item()].urgency()));
        }
        sheets
    }

    /// For each sheet, whether it costs something and holds nothing but fillers.
    pub(crate) fn sheets_bought_for_fillers(&self) -> Vec<bool> {
        let is_paid = |(sheet, rank): (Sheet, Option<usize>)| {
            rank.is_none() && sheet.stock().is_none_or(|stock| stock.price() != Some(0.0))
        };
        let mut sheets = Vec::from_iter(self.each_sheet().zip(self.kept_ranks()).map(is_paid));
        let required = self.placements().iter().filter(|piece| !self.job.items()[piece.item()].is_optional());
        required.for_each(|piece| sheets[piece.sheet()] = false);
        sheets
    }
}
