//! The pieces and the material, in steps of the grid.

use super::features::{Feature, Features};
use super::geometry::Size;
use super::material::Material;
use super::transient::transient;
use super::uneven::Uneven;
use crate::model::{Guillotine, Job, StackPlace};
use crate::sawing::Saw;

// Solvers number the pieces, and count the copies of an item type, in 32 bits.
const _: () = assert!(Job::MAX_PIECES <= u32::MAX as u64);

/// One copy of an item. It is packed, since there may be millions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed)]
pub(crate) struct Piece {
    /// The size as the user gave it, or turned if the piece fits no other way.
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

/// Pieces that each fit the material, and that keep within the [range of the grid](crate::model::MAX_STEPS).
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub material: Material,
    pub pieces: Vec<Piece>,
    pub guillotine: Option<Guillotine>,
    pub saw: Option<Saw>,
    /// The place of each piece in its stack, or nothing if no piece has one.
    pub stacks: Vec<Option<StackPlace>>,
    pub uneven: Uneven,
}

impl Instance {
    /// An instance with no obstacles and no rules of a saw.
    pub fn plain(material: Material, pieces: Vec<Piece>, guillotine: Option<Guillotine>) -> Self {
        Self { material, pieces, guillotine, saw: None, stacks: Vec::new(), uneven: Uneven::default() }
    }

    pub fn features(&self) -> Features {
        // Nothing is left out of these patterns, so that a new field does not compile until it has its feature.
        let Self { material, pieces, guillotine, saw, stacks, uneven } = self;
        let features = Features::default().with(match material {
            Material::Roll { width: _ } => Feature::Roll,
            Material::CutRoll(_) => Feature::CutRoll,
        });
        let has_rotation = pieces.iter().any(|&Piece { size: _, may_turn }| may_turn);
        let features =
            features.with_if(has_rotation, Feature::Rotation).with_if(!uneven.is_empty(), Feature::Obstacles);
        features
            .with_if(guillotine.is_some(), Feature::Guillotine)
            .with_if(saw.is_some(), Feature::SawRules)
            .with_if(!stacks.is_empty(), Feature::Stacks)
    }

    pub fn width(&self) -> i64 {
        self.material.width()
    }

    pub fn sizes(&self) -> Vec<Size> {
        transient(self.pieces.len(), self.pieces.iter().map(|piece| piece.size))
    }

    /// The number of pieces that may turn.
    pub fn turning_pieces(&self) -> usize {
        self.pieces.iter().filter(|piece| piece.may_turn).count()
    }

    /// An instance of the same pieces on a roll that is not cut, where they may lie anywhere.
    pub fn uncut(&self) -> Self {
        Self::plain(Material::Roll { width: self.width() }, self.pieces.clone(), None)
    }

    /// An instance whose cuts may be any guillotine ones. Its bounds hold for this instance too.
    pub fn without_saw_rules(&self) -> Self {
        let guillotine = self.guillotine.map(|rules| self.saw.unwrap_or_default().relaxed(rules));
        Self { uneven: self.uneven.clone(), ..Self::plain(self.material, self.pieces.clone(), guillotine) }
    }

    /// An instance without defects that has the same pieces, and after them the kept ones as they are turned. Its
    /// bounds hold for this instance too.
    pub fn even(&self) -> Self {
        debug_assert!(self.saw.is_none());
        let kept = self.uneven.kept.iter().flat_map(|sheet| sheet.pieces.kept_spots());
        let pieces = self.pieces.iter().copied().chain(kept.map(|spot| Piece { size: spot.size, may_turn: false }));
        Self::plain(self.material, pieces.collect(), self.guillotine)
    }
}
