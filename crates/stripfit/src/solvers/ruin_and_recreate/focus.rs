//! Where a step works on a sheet with obstacles.

use rand::Rng;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::draft::Draft;
use super::windows;
use crate::problem::{Spot, StockInstance};

/// The chance that a focus is a place for a waiting piece, and not a free point.
const WAITING_FOCUS_CHANCE: f64 = 0.5;

/// A place for one of the waiting pieces, or a free point.
pub(super) fn focus(own: &StockInstance, draft: &Draft, waiting: &[u32], random: &mut impl Rng) -> Spot {
    let piece = waiting.choose(random).filter(|_| random.random_bool(WAITING_FOCUS_CHANCE));
    let shape = piece.and_then(|&piece| own.types[piece as usize].shapes().choose(random));
    windows::focus(draft.size, &draft.pieces, &draft.obstacles, shape, random)
}
