//! The problem and its solutions as the solvers see them: integers, with no units, spacing or margins.

use crate::bottom_left;
use crate::geometry::{Point, Size};

/// One copy of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Piece {
    /// As the user gave it, or turned if it fits no other way.
    pub size: Size,
    /// Whether the other orientation is allowed, fits, and differs.
    pub may_turn: bool,
}

impl Piece {
    /// The largest rectangle that the piece contains whichever way it lies.
    pub fn core(self) -> Size {
        let shorter = self.size.width.min(self.size.height);
        if self.may_turn { Size::new(shorter, shorter) } else { self.size }
    }
}

/// Pieces that each fit a strip. The width, and the longer sides of all pieces together, are at most [`Self::LIMIT`].
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub width: i64,
    pub pieces: Vec<Piece>,
}

impl Instance {
    /// Leaves room to add four lengths in an `i64`, and to multiply an area by 32 in an `i128`.
    pub const LIMIT: i64 = 2 * 10_i64.pow(18);

    pub fn sizes(&self) -> Vec<Size> {
        self.pieces.iter().map(|piece| piece.size).collect()
    }

    /// One Bottom-Left pass over the pieces with the indices in `sequence`, which lists each once.
    pub fn bottom_left(&self, sequence: &[u32]) -> Packing {
        let sizes: Vec<Size> = sequence.iter().map(|&piece| self.pieces[piece as usize].size).collect();
        let positions = bottom_left::place_all(self.width, &sizes);
        let mut spots = vec![Spot::default(); sizes.len()];
        for ((&piece, size), position) in sequence.iter().zip(sizes).zip(positions) {
            spots[piece as usize] = Spot { position, size };
        }
        Packing::new(spots)
    }
}

/// Where a piece lies, and its size as it lies there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spot {
    pub position: Point,
    pub size: Size,
}

impl Spot {
    /// Mirrored in the diagonal.
    pub fn transposed(self) -> Self {
        Self { position: Point { y: self.position.x, x: self.position.y }, size: self.size.turned() }
    }

    pub fn right(self) -> i64 {
        self.position.x + self.size.width
    }

    pub fn top(self) -> i64 {
        self.position.y + self.size.height
    }
}

/// A spot for each piece of an instance, in the instance's order.
#[derive(Clone, Debug)]
pub(crate) struct Packing {
    pub spots: Vec<Spot>,
    pub height: i64,
}

impl Packing {
    pub fn new(spots: Vec<Spot>) -> Self {
        Self { height: spots.iter().map(|spot| spot.top()).max().unwrap_or(0), spots }
    }
}
