//! Some of the pieces in a box of a target height. The search works to leave out less and less.

use crate::catalogue::{Catalogue, Kind, Placed, area_of};
use crate::geometry::Size;
use crate::instance::Spot;

#[derive(Clone)]
pub(super) struct Draft {
    pub ceiling: i64,
    pub placed: Vec<Placed>,
    /// The area of the pieces left out.
    pub missing: i128,
}

impl Draft {
    /// Leaves out the pieces that reach above the ceiling.
    pub fn new(catalogue: &Catalogue, ceiling: i64, mut placed: Vec<Placed>) -> Self {
        placed.retain(|piece| piece.spot.top() <= ceiling);
        let missing = catalogue.area() - area_of(&placed);
        Self { ceiling, placed, missing }
    }
}

/// Each kind with its index, and with the count of its pieces that are not among `placed`.
pub(super) fn remaining(catalogue: &Catalogue, placed: &[Placed]) -> impl Iterator<Item = (u32, Kind)> + use<> {
    let mut kinds = catalogue.kinds.clone();
    placed.iter().for_each(|piece| kinds[piece.kind as usize].count -= 1);
    (0..).zip(kinds).filter(|(_, kind)| kind.count > 0)
}

/// One of the four sides of the box taken as its floor.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub is_transposed: bool,
    pub is_flipped: bool,
    /// The box as seen in this view.
    pub size: Size,
}

impl View {
    pub fn new(size: Size, is_transposed: bool, is_flipped: bool) -> Self {
        Self { is_transposed, is_flipped, size: if is_transposed { size.turned() } else { size } }
    }

    pub fn kind(self, (index, kind): (u32, Kind)) -> (u32, Kind) {
        (index, if self.is_transposed { kind.transposed() } else { kind })
    }

    pub fn enter(self, piece: Placed) -> Placed {
        Placed { spot: self.flip(self.transpose(piece.spot)), ..piece }
    }

    pub fn leave(self, piece: Placed) -> Placed {
        Placed { spot: self.transpose(self.flip(piece.spot)), ..piece }
    }

    fn transpose(self, spot: Spot) -> Spot {
        if self.is_transposed { spot.transposed() } else { spot }
    }

    fn flip(self, mut spot: Spot) -> Spot {
        if self.is_flipped {
            spot.position.y = self.size.height - spot.top();
        }
        spot
    }
}
