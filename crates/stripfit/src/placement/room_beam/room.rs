//! An empty part of a sheet.

use crate::model::Direction;
use crate::problem::{Point, Size, Spot};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub spot: Spot,
    pub sheet: u32,
    /// The stage and the direction of the cut that made it.
    pub stage: u32,
    pub made_by: Option<Direction>,
}

impl Room {
    /// A whole sheet.
    pub fn whole(sheet: u32, size: Size, first_cut: Option<Direction>) -> Self {
        Self {
            spot: Spot { position: Point::default(), size },
            sheet,
            stage: u32::from(first_cut.is_some()),
            made_by: first_cut,
        }
    }

    /// The part at this spot that a cut leaves.
    #[inline]
    pub fn after_cut(self, direction: Direction, spot: Spot) -> Self {
        Self { spot, stage: self.stage + u32::from(self.made_by != Some(direction)), made_by: Some(direction), ..self }
    }

    /// The two sides of a cut, of which the first has the given size.
    pub(super) fn cut(self, first: Size, is_across: bool) -> [Self; 2] {
        let [rest, _] = self.split(first, is_across);
        [Self { spot: Spot { size: first, ..self.spot }, ..rest }, rest]
    }

    /// The rooms that a piece in the corner leaves: what the first cut takes off, and what the second takes off the
    /// piece's part.
    #[inline]
    pub(super) fn split(self, piece: Size, is_across: bool) -> [Self; 2] {
        let Spot { position: Point { y, x }, size: Size { width, height } } = self.spot;
        let above =
            |width| Spot { position: Point { y: y + piece.height, x }, size: Size::new(width, height - piece.height) };
        let beside =
            |height| Spot { position: Point { y, x: x + piece.width }, size: Size::new(width - piece.width, height) };
        if is_across {
            let first = self.after_cut(Direction::Across, above(width));
            [first, first.after_cut(Direction::Along, beside(piece.height))]
        } else {
            let first = self.after_cut(Direction::Along, beside(height));
            [first, first.after_cut(Direction::Across, above(piece.width))]
        }
    }
}
