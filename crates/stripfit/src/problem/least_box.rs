//! Pieces for a box whose width and length are both open, in steps of the grid.

use super::geometry::{Size, Spot, extent};
use super::instance::{Instance, Piece};
use super::material::Material;
use crate::model::{Direction, Guillotine};

/// What a search for the least box minimises, in steps of the fine grid. Of equal areas the squarer box comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BoxCost {
    pub area: i128,
    pub longer_side: i128,
}

/// How the outside of a box follows from the extent of its pieces. Margins need not lie on the grid of the pieces, so
/// the outside is measured on a finer one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// The fine steps in one step.
    pub scale: i128,
    /// What the width and the length have beyond the extent: two margins, less the spacing that no piece follows.
    pub overheads: [i128; 2],
}

impl Frame {
    pub fn cost(self, extent: Size) -> BoxCost {
        let [width, length] = self.outside(extent);
        BoxCost { area: width * length, longer_side: width.max(length) }
    }

    pub fn outside(self, extent: Size) -> [i128; 2] {
        let [across, along] = self.overheads;
        [i128::from(extent.width) * self.scale + across, i128::from(extent.height) * self.scale + along]
    }

    /// The greatest height at which an extent of this width costs less than `to_beat`.
    pub fn ceiling(self, width: i64, to_beat: BoxCost) -> i64 {
        let length = to_beat.area / self.outside(Size::new(width, 0))[0];
        let height =
            (length - self.overheads[1]).div_euclid(self.scale).clamp(0, crate::model::MAX_STEPS.into()) as i64;
        height - i64::from(self.cost(Size::new(width, height)) >= to_beat)
    }
}

/// Each piece fits the `limit` as it lies, and also turned if it may turn.
#[derive(Clone, Debug)]
pub(crate) struct BoxInstance {
    pub pieces: Vec<Piece>,
    pub guillotine: Option<Guillotine>,
    /// The greatest extent.
    pub limit: Size,
    pub frame: Frame,
}

impl BoxInstance {
    pub fn area(&self) -> i128 {
        self.pieces.iter().map(|piece| piece.size.area()).sum()
    }

    /// The least extent that takes each piece alone.
    pub fn least_extent(&self) -> Size {
        let larger =
            |first: Size, second: Size| Size::new(first.width.max(second.width), first.height.max(second.height));
        self.pieces.iter().map(|piece| piece.core()).fold(Size::default(), larger)
    }

    /// `None` if the spots reach beyond the limit.
    pub fn cost(&self, spots: &[Spot]) -> Option<BoxCost> {
        Some(extent(spots.iter().copied()))
            .filter(|extent| extent.fits(self.limit))
            .map(|extent| self.frame.cost(extent))
    }

    /// Just above the cost of every box.
    pub fn no_box(&self) -> BoxCost {
        BoxCost { area: self.frame.cost(self.limit).area + 1, longer_side: 0 }
    }

    /// Mirrored in the diagonal.
    pub fn transposed(&self) -> Self {
        let [across, along] = self.frame.overheads;
        let other = |direction| if direction == Direction::Across { Direction::Along } else { Direction::Across };
        Self {
            pieces: self.pieces.iter().map(|&piece| Piece { size: piece.size.turned(), ..piece }).collect(),
            guillotine: self.guillotine.map(|cuts| Guillotine { first_cut: cuts.first_cut.map(other), ..cuts }),
            limit: self.limit.turned(),
            frame: Frame { overheads: [along, across], ..self.frame },
        }
    }

    /// The pieces on a roll that is no narrower than the [least extent](Self::least_extent).
    pub fn on_strip(&self, width: i64) -> Instance {
        let fitted = |piece: &Piece| {
            let size = if piece.size.width <= width { piece.size } else { piece.size.turned() };
            Piece { size, may_turn: piece.may_turn && size.height <= width }
        };
        Instance::plain(Material::Roll { width }, self.pieces.iter().map(fitted).collect(), self.guillotine)
    }
}
