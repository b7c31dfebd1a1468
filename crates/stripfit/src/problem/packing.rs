//! A solution of an instance.

use super::geometry::Spot;
use super::material::{Cost, Material};

/// A spot for each piece of an instance, in the instance's order.
#[derive(Clone, Debug)]
pub(crate) struct Packing {
    pub spots: Vec<Spot>,
    /// The sheet of each piece, or nothing on a roll that is not cut.
    pub sheet_of: Vec<u32>,
    /// The place of each sheet of a cut roll with defects or kept pieces, and else nothing.
    pub places: Vec<SheetPlace>,
    pub cost: Cost,
}

/// Where a sheet lies on an uneven roll.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SheetPlace {
    pub start: i64,
    /// The sheet's rank among the sheets of kept pieces, if it is one.
    pub kept: Option<usize>,
}

impl Packing {
    pub fn new(material: Material, spots: Vec<Spot>, sheet_of: Vec<u32>) -> Self {
        debug_assert!(sheet_of.is_empty() || sheet_of.len() == spots.len(), "each piece has a sheet, or none has");
        Self { cost: material.cost(&spots, &sheet_of), spots, sheet_of, places: Vec::new() }
    }
}
