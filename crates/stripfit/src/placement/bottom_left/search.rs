//! What the pass asks of an index of the floors.

use super::cells::Cells;
use super::climb::Climber;
use crate::problem::{Point, Size};

pub(super) trait FloorSearch<X> {
    /// The Bottom-Left position of the next piece, with its route left in the climber. It first lists the new floors.
    fn lowest(&mut self, cells: &mut Cells<X>, climber: &mut Climber<X>, piece: Size) -> Option<Point>;
}
