//! The parts into which the cuts have divided a sheet.

use crate::model::{Direction, Length};

/// The low and the high edges, each as x and y.
pub(super) type Edges = [[Length; 2]; 2];

/// A part comes after the one that it was cut from, and the side below or to the left of a cut before the other.
pub(super) struct Part {
    pub edges: Edges,
    pub parent: Option<u32>,
    /// The stage and the direction of the cut that made the part.
    pub stage: u32,
    pub made_by: Option<Direction>,
    /// The direction of the cut that has divided the part, if one has.
    pub cut_by: Option<Direction>,
    /// The index of the placement that the part is exactly.
    pub piece: Option<u32>,
}
