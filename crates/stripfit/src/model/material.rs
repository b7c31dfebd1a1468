//! What the pieces are placed on.

use std::sync::Arc;

use super::length::Length;
use super::stock::Stock;

/// Each kind of material has its own objective, its own solver, and its own bounds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Material {
    /// The length used is minimised.
    Roll(Roll),
    /// A roll that is cut into sheets, each only as long as it needs to be. Their total length is minimised.
    CutRoll { roll: Roll, max_length: Length },
    /// The cost of the sheets is minimised, and then their number.
    Stock {
        entries: Arc<[Stock]>,
        /// A setting of rolls that the job was given. Building a job never fails, so validation reports it.
        misapplied: Option<&'static str>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Roll {
    pub width: Length,
    /// The price of one unit of length.
    pub price: Option<f64>,
}

impl Material {
    pub fn roll(&self) -> Option<Roll> {
        match *self {
            Self::Roll(roll) | Self::CutRoll { roll, .. } => Some(roll),
            Self::Stock { .. } => None,
        }
    }

    /// Applies a setting of rolls.
    pub fn change_roll(self, setting: &'static str, change: impl FnOnce(Roll, Option<Length>) -> Self) -> Self {
        match self {
            Self::Roll(roll) => change(roll, None),
            Self::CutRoll { roll, max_length } => change(roll, Some(max_length)),
            Self::Stock { entries, .. } => Self::Stock { entries, misapplied: Some(setting) },
        }
    }

    pub fn of_roll(roll: Roll, max_length: Option<Length>) -> Self {
        max_length.map_or(Self::Roll(roll), |max_length| Self::CutRoll { roll, max_length })
    }
}

/// Whether the width of a roll is chosen for the least area. The roll's own is zero until then.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WidthChoice {
    pub is_auto: bool,
    pub max_width: Option<Length>,
}
