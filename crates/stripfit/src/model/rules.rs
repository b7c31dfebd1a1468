//! Where and how pieces may lie.

use super::length::Length;

/// Which pieces may turn by 90 degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rotation {
    /// Only those whose item says yes.
    #[default]
    PerItem,
    /// All but those whose item says no.
    Allowed,
    /// None, whatever their item says.
    Forbidden,
}

/// The reduction takes this apart field by field, so a new rule does not compile until it is handled there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rules {
    pub spacing: Length,
    pub side_margin: Length,
    pub end_margin: Length,
    pub rotation: Rotation,
    pub partial: bool,
    pub roll_per_material: bool,
}
