//! A box seen from one of its four sides.

use crate::problem::{ItemType, Obstacles, Placed, Size, Spot};

/// One of the four sides of the box taken as its floor.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub is_transposed: bool,
    pub is_flipped: bool,
    /// The box as seen in this view.
    pub size: Size,
}

impl View {
    pub fn new(size: Size, is_transposed: bool, is_flipped: bool) -> Self {
        Self { is_transposed, is_flipped, size: if is_transposed { size.turned() } else { size } }
    }

    pub fn item_type(self, (index, item_type): (u32, ItemType)) -> (u32, ItemType) {
        (index, if self.is_transposed { item_type.transposed() } else { item_type })
    }

    pub fn enter(self, piece: Placed) -> Placed {
        Placed { spot: self.flip(self.transpose(piece.spot)), ..piece }
    }

    pub fn obstacles(self, obstacles: &Obstacles) -> Obstacles {
        obstacles.map(|spot| self.flip(self.transpose(spot)))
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
