//! An open sheet with guillotine cuts: a tree with pieces as its leaves and no coordinates (Gardeyn and Wauters 2022).
//!
//! A group lays its children one after another, and the direction alternates from level to level, so a limit on the
//! stages is a limit on the depth. Every node is only as large as its pieces. Free space is not stored: it is what the
//! [rooms] can still grow into, and so it merges by itself when a piece goes.

mod building;
mod easy;
mod rooms;
mod sheet;
mod tree;

use rand::Rng;

pub(crate) use easy::EasySheet;
pub(crate) use sheet::CutTree;

use crate::model::{Direction, Guillotine};
use crate::problem::{Obstacles, Placed};

/// A direction of stage 1 in which pieces that keep the rules do so.
pub(crate) fn first_cut_of(pieces: &[Placed], guillotine: Guillotine, random: &mut impl Rng) -> Direction {
    let drawn = if random.random() { Direction::Across } else { Direction::Along };
    let keeps_rules =
        || guillotine.stages.is_none() || has_cuts(pieces, Guillotine { first_cut: Some(drawn), ..guillotine });
    guillotine.first_cut.unwrap_or_else(|| if keeps_rules() { drawn } else { drawn.other() })
}

/// Whether the pieces have cuts that keep the rules. More than a tree takes are never opened, and count as having them.
pub(crate) fn has_cuts(pieces: &[Placed], guillotine: Guillotine) -> bool {
    pieces.len() > tree::MAX_PIECES || building::tree_of(pieces, guillotine).is_some()
}

/// The item type that stands for a kept piece.
pub(crate) const KEPT: u32 = u32::MAX - 1;

pub(crate) fn kept_pieces(obstacles: &Obstacles) -> impl Iterator<Item = Placed> + '_ {
    obstacles.kept_spots().map(|spot| Placed { item_type: KEPT, spot })
}

/// As [`has_cuts`], together with the kept pieces among the obstacles.
pub(crate) fn has_cuts_with_kept(pieces: &[Placed], obstacles: &Obstacles, guillotine: Guillotine) -> bool {
    has_cuts(&Vec::from_iter(kept_pieces(obstacles).chain(pieces.iter().copied())), guillotine)
}

/// Whether pieces that a beam has placed keep to the stages, which can fail only where the beam trims a defect off a
/// room that has kept pieces.
pub(crate) fn keeps_stages(pieces: &[Placed], obstacles: &Obstacles, guillotine: Guillotine) -> bool {
    guillotine.stages.is_none()
        || obstacles.kept_spots().next().is_none()
        || has_cuts_with_kept(pieces, obstacles, guillotine)
}
