//! Grain runs: pieces that follow one another up the grain.

use std::collections::HashMap;

use super::error::{ItemError, ItemProblem};
use super::grain::Grain;
use super::item::Item;
use super::job::Job;
use super::length::Length;

impl Job {
    /// The indices of the items of each [grain run](Item::with_run), in the order of the items.
    pub fn runs(&self) -> Vec<Vec<usize>> {
        let (mut runs, mut known) = (Vec::new(), HashMap::new());
        for (index, name) in self.items().iter().enumerate().filter_map(|(index, item)| Some((index, item.run()?))) {
            let run = *known.entry(name).or_insert(runs.len());
            runs.resize(runs.len().max(run + 1), Vec::new());
            runs[run].push(index);
        }
        runs
    }

    pub(crate) fn has_runs(&self) -> bool {
        self.items().iter().any(|item| item.run().is_some())
    }

    /// An item's side across its grain, and its side along it.
    pub(crate) fn sides_in_run(&self, item: &Item) -> [Length; 2] {
        if self.grain_of(item) == Grain::Width { [item.height(), item.width()] } else { [item.width(), item.height()] }
    }

    /// The least rectangle that holds a run, as one item with its grain along its height.
    pub(crate) fn joined_item(&self, run: &[usize]) -> Item {
        let members = || run.iter().map(|&index| &self.items()[index]);
        let first = &self.items()[run[0]];
        let sides = || members().map(|item| self.sides_in_run(item));
        let width = sides().map(|[across, _]| across).max().unwrap_or_default();
        let height = sides().map(|[_, along]| along + self.spacing()).sum::<Length>() - self.spacing();
        let mut item =
            if first.is_bar() { Item::bar(height) } else { Item::new(width, height).with_grain(Grain::Height) };
        item = first.material().into_iter().fold(item, Item::with_material);
        item = first.priority().into_iter().fold(item, Item::with_priority);
        let worth = members().map(Item::worth).sum();
        item.with_quantity(first.quantity()).with_optional(first.is_optional()).with_exact_worth(worth)
    }

    /// The faults of the runs, for items that are valid on their own. `misfit` says why an item has no room.
    pub(super) fn run_errors(&self, misfit: impl Fn(&Item) -> Option<ItemProblem>) -> Vec<ItemError> {
        let error = |run: Vec<usize>| {
            let first = &self.items()[run[0]];
            let name = || first.run().unwrap_or_default().to_owned();
            let unlike = run.iter().find_map(|&index| Some((index, difference(first, &self.items()[index])?)));
            let (index, problem) = match unlike {
                Some((index, property)) => (index, ItemProblem::UnlikeItsRun { run: name(), property }),
                None if first.quantity() == 0 => return None,
                None => {
                    let joined = self.joined_item(&run);
                    misfit(&joined)?;
                    (run[0], ItemProblem::RunTooLarge { run: name(), width: joined.width(), length: joined.height() })
                }
            };
            Some(ItemError::new(index, &self.items()[index], problem))
        };
        self.runs().into_iter().filter_map(error).collect()
    }
}

/// The first thing that the items of a run must share, and these two do not.
fn difference(first: &Item, other: &Item) -> Option<&'static str> {
    let properties = [
        ("quantity", first.quantity() == other.quantity()),
        ("material", (first.material(), first.is_bar()) == (other.material(), other.is_bar())),
        ("priority", first.priority() == other.priority()),
        ("answer to \"optional\"", first.is_optional() == other.is_optional()),
    ];
    properties.into_iter().find(|(_, is_shared)| !is_shared).map(|(name, _)| name)
}
