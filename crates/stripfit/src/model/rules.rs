//! Where and how pieces may lie.

use super::cut::Direction;
use super::grain::Grain;
use super::length::Length;

/// Which pieces may turn by 90 degrees. It has no say over those with a [grain](crate::Item::with_grain).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rotation {
    /// Only the pieces whose item says yes may turn.
    #[default]
    PerItem,
    /// All pieces may turn but those whose item says no.
    Allowed,
    /// No piece may turn, whatever its item says.
    Forbidden,
}

/// The reduction takes this apart field by field, so a new rule does not compile until it is handled there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rules {
    pub spacing: Length,
    pub side_margin: Length,
    pub end_margin: Length,
    pub rotation: Rotation,
    /// The grain of the pieces that may not turn and have none of their own.
    pub grain: Grain,
    pub partial: bool,
    pub remnants_first: bool,
    pub roll_per_material: bool,
    pub guillotine: Option<Guillotine>,
    /// None is set without a guillotine.
    pub saw: SawRules,
}

/// Every cut runs from edge to edge of the part in hand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Guillotine {
    /// Cuts after so many stages may only trim a part that holds one piece.
    pub stages: Option<u32>,
    pub first_cut: Option<Direction>,
}

impl Guillotine {
    pub const OF_BARS: Self = Self { stages: Some(1), first_cut: Some(Direction::Across) };

    pub fn max_stages(self) -> u32 {
        self.stages.unwrap_or(u32::MAX)
    }

    /// The directions that stage 1 may have.
    pub fn first_cuts(self) -> impl Iterator<Item = Direction> + Clone {
        [Direction::Across, Direction::Along]
            .into_iter()
            .filter(move |&each| self.first_cut.is_none_or(|first| first == each))
    }
}

/// What a saw or a glass table can do, beyond cutting from edge to edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SawRules {
    pub least_strip: Option<Length>,
    pub max_strip: Option<Length>,
    pub least_waste: Option<Length>,
    pub avoid_defects: bool,
    pub final_cut: bool,
    pub in_order: bool,
}

/// The place of an item in its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StackPlace {
    pub stack: u32,
    /// A piece of a lower rank comes off first.
    pub rank: u32,
}
