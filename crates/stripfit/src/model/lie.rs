//! The ways in which rotation and grain let a piece lie.

use super::grain::Grain;
use super::item::Item;
use super::job::Job;
use super::length::Length;
use super::rules::Rotation;

/// The ways in which a piece may lie on some material.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lie {
    AsGiven,
    Turned,
    Either,
}

impl Lie {
    /// The sizes across and along that something with these sides can take.
    pub fn shapes<T: Copy>(self, [width, height]: [T; 2]) -> impl Iterator<Item = [T; 2]> + Clone {
        let as_given = (self != Self::Turned).then_some([width, height]);
        as_given.into_iter().chain((self != Self::AsGiven).then_some([height, width]))
    }
}

impl Job {
    /// Gives this grain to each item that may not turn and has none of its own. A cut list's Length runs with the
    /// grain in this way, until its pieces are allowed to turn.
    #[must_use]
    pub fn with_grain(mut self, grain: Grain) -> Self {
        self.rules.grain = grain;
        self
    }

    /// The [grain](Self::with_grain) of the items that may not turn and have none of their own.
    pub fn grain(&self) -> Grain {
        self.rules.grain
    }

    /// The grain that an item has in this job.
    pub fn grain_of(&self, item: &Item) -> Grain {
        match (item.grain(), self.rules.grain) {
            _ if item.is_bar() => Grain::None,
            (Grain::None, Grain::None) if item.run().is_some() => Grain::Height,
            (Grain::None, implied) if item.run().is_some() => implied,
            // On a roll, this is just a piece that does not turn.
            (Grain::None, Grain::Height) if !self.is_on_stock() => Grain::None,
            (Grain::None, implied) if !self.may_turn(item) => implied,
            (own, _) => own,
        }
    }

    /// Whether `item` may lie either way under this job's [`Rotation`]. One with a grain of its own follows the grain
    /// of the material instead.
    pub fn may_turn(&self, item: &Item) -> bool {
        let is_allowed = match self.rules.rotation {
            Rotation::PerItem => item.rotate() == Some(true),
            Rotation::Allowed => item.rotate() != Some(false),
            Rotation::Forbidden => false,
        };
        is_allowed && item.grain() == Grain::None && !item.is_bar() && item.run().is_none()
    }

    pub(crate) fn lie(&self, item: &Item, material: Grain) -> Lie {
        match (self.grain_of(item), material) {
            (Grain::None, _) if self.may_turn(item) => Lie::Either,
            (Grain::None, _) => Lie::AsGiven,
            (_, Grain::None) => Lie::Either,
            (own, _) if own == material => Lie::AsGiven,
            _ => Lie::Turned,
        }
    }

    /// The sizes across and along that an item can take on material of this grain.
    pub fn shapes(&self, item: &Item, material: Grain) -> impl Iterator<Item = [Length; 2]> + Clone + use<> {
        self.lie(item, material).shapes([item.width(), item.height()])
    }

    /// Whether a piece that lies with this width is turned. A square is, if its grain needs that.
    pub(crate) fn is_turned(&self, item: &Item, width: Length, material: Grain) -> bool {
        width != item.width() || self.lie(item, material) == Lie::Turned
    }
}
