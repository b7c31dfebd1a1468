//! Pieces that have a place.

use super::geometry::{Size, Spot, extent};

/// A piece of some item type, and where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Placed {
    pub item_type: u32,
    pub spot: Spot,
}

pub(crate) fn height_of(placed: &[Placed]) -> i64 {
    placed.iter().map(|piece| piece.spot.top()).max().unwrap_or(0)
}

/// How far the pieces reach from the corner.
pub(crate) fn extent_of(placed: &[Placed]) -> Size {
    extent(placed.iter().map(|piece| piece.spot))
}

pub(crate) fn area_of(placed: &[Placed]) -> i128 {
    placed.iter().map(|piece| piece.spot.size.area()).sum()
}
