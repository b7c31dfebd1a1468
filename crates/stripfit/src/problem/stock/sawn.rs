//! What the rules of a saw ask of the sheets of an instance.

use std::collections::HashSet;

use super::instance::StockInstance;
use super::plan::{Offer, Pattern, Plan};
use crate::model::{Guillotine, Length, pro_rata};
use crate::problem::geometry::{Size, Spot};
use crate::problem::obstacles::Obstacles;
use crate::problem::placed::Placed;
use crate::sawing::{Edges, Found, StackedPiece, find};

impl StockInstance {
    /// Whether the order of the sheets matters.
    pub fn is_ordered(&self) -> bool {
        self.in_order.is_some() || !self.stacks.is_empty()
    }

    /// The cuts that a bound which knows no rules of a saw may assume.
    pub fn plain_guillotine(&self) -> Option<Guillotine> {
        self.guillotine.map(|rules| self.saw.unwrap_or_default().relaxed(rules))
    }

    /// The number of stacks, and of the item types that are in none.
    pub fn chain_count(&self) -> usize {
        let stacks = self.stacks.iter().flatten().map(|place| place.stack);
        self.types.len() - stacks.clone().count() + HashSet::<u32>::from_iter(stacks).len()
    }

    /// Every piece, at its own value.
    pub fn all_offers(&self) -> Vec<Offer> {
        self.types.iter().zip(0..).map(|(each, index)| Offer::at_own_value(self, index, each.count)).collect()
    }

    /// Cuts that free some pieces from a sheet of this size and keep all rules, if any are found.
    pub fn cuts_for(&self, size: Size, obstacles: &Obstacles, pieces: &[Placed]) -> Option<Found<i64>> {
        let stacked = |piece: &Placed| StackedPiece {
            edges: piece.spot.edges(),
            place: self.stacks.get(piece.item_type as usize).copied().flatten(),
        };
        let pieces = Vec::from_iter(pieces.iter().map(stacked));
        let defects: Vec<Edges<i64>> = obstacles.spots().map(Spot::edges).collect();
        let (guillotine, sheet) = (self.guillotine.unwrap_or_default(), [[0, 0], [size.width, size.height]]);
        let rules = (self.saw.unwrap_or_default(), guillotine);
        guillotine.first_cuts().find_map(|first| find(rules, first, sheet, &pieces, &defects))
    }

    fn cuts_of(&self, pattern: &Pattern) -> Option<Found<i64>> {
        self.cuts_for(self.sheet_types[pattern.sheet_type].size, self.obstacles(pattern.sheet_type), &pattern.pieces)
    }

    /// Whether a pattern with guillotine cuts also keeps the rules of the saw.
    pub fn allows(&self, pattern: &Pattern) -> bool {
        self.saw.is_none() || self.cuts_of(pattern).is_some()
    }

    pub fn allows_plan(&self, plan: &Plan) -> bool {
        plan.runs.iter().all(|(pattern, _)| self.allows(pattern))
    }

    /// The price of a pattern's sheet if it is the last of a plan.
    pub fn price_as_last(&self, pattern: &Pattern) -> i128 {
        let end = self.in_order.as_ref().and_then(|_| self.cuts_of(pattern)).map(|found| found.end);
        end.map_or(self.price(pattern.sheet_type), |end| self.price_up_to(pattern.sheet_type, end))
    }

    /// Where sheets are taken in order, the price of the last if its last strip ends at this y.
    pub fn price_up_to(&self, sheet_type: usize, end: i64) -> i128 {
        let (price, supply) = (self.price(sheet_type), self.sheet_types[sheet_type].supply);
        self.in_order.as_ref().map_or(price, |in_order| {
            let [origin, height] = in_order.sheets[supply];
            pro_rata(price, origin + Length::from_ticks(i128::from(end) * in_order.step), height)
        })
    }
}
