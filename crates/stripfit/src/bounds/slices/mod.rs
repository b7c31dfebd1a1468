//! The relaxation in which pieces may be cut into horizontal slices: the cutting stock program of Gilmore and Gomory
//! (1961), solved by column generation with smoothed duals.
//!
//! The linear program only suggests values for the widths. An exact knapsack then finds what a row can be worth, which
//! makes a valid [conservative scale](super::scale) of any suggestion, so no rounding error can reach a bound.

mod classes;
mod knapsack;
mod patterns;
mod program;

pub(crate) use patterns::Pattern;
pub(crate) use program::SliceRelaxation;

use crate::problem::{Feature, Scope};

pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation, Feature::Obstacles]);
