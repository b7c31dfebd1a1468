//! Beam search over load profiles, for a tight box on a coarse grid.
//!
//! As in the [schedule](super::schedule), a piece's width is its load and its height its length. But here the pieces get
//! their starts by decreasing area, anywhere along the axis (Simonis and O'Sullivan 2008), so the large ones meet both
//! ends of the box before a small one is spent. A beam that has dropped no state proves that there is no packing.

mod beam;
mod score;
mod tiling;

use std::cmp::Reverse;

use beam::Beam;
use rand::Rng;
use score::Weights;

use crate::problem::{ItemType, Size, Spot};
use crate::runtime::Meter;

/// The longest side of a room, in steps.
const MAX_SIDE: i64 = u8::MAX as i64;

/// The most pieces that a profile beam takes.
const MAX_PROFILE_PIECES: usize = 60;

pub(super) enum BeamVerdict {
    /// Each piece's item type and place.
    Found(Vec<(usize, Spot)>),
    Impossible,
    Unknown,
}

pub(in crate::bounds) fn suits(room: Size, pieces: usize) -> bool {
    room.width.max(room.height) <= MAX_SIDE && pieces <= MAX_PROFILE_PIECES
}

/// One beam, as wide as the allowance permits. Each shape of each item type fits the room, which [`suits`].
pub(super) fn search(room: Size, types: &[ItemType], random: &mut impl Rng, meter: &mut Meter) -> BeamVerdict {
    let mut order: Vec<usize> =
        (0..types.len()).flat_map(|index| std::iter::repeat_n(index, types[index].count as usize)).collect();
    order.sort_by_key(|&index| Reverse(types[index].size.area()));
    let pieces: Vec<ItemType> = order.iter().map(|&index| ItemType { count: 1, ..types[index] }).collect();
    let slack = room.area() - pieces.iter().map(|piece| piece.area()).sum::<i128>();
    if slack < 0 {
        return BeamVerdict::Impossible;
    }
    let mut beam = Beam::new(room, pieces, slack, Weights::drawn(random));
    let spots = match room.height {
        ..64 => beam.run::<64>(meter),
        64..96 => beam.run::<96>(meter),
        96..128 => beam.run::<128>(meter),
        128..192 => beam.run::<192>(meter),
        _ => beam.run::<256>(meter),
    };
    match spots {
        Some(spots) => BeamVerdict::Found(order.into_iter().zip(spots).collect()),
        None if beam.is_exhaustive => BeamVerdict::Impossible,
        None => BeamVerdict::Unknown,
    }
}
