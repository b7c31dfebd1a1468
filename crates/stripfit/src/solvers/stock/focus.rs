//! Where a step works on a sheet with obstacles.

use rand::Rng;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::draft::Draft;
use super::parameters::PARAMETERS;
use crate::problem::{Spot, StockInstance};
use crate::solvers::ruin_and_recreate::windows;

/// A place for one of the waiting pieces, or a free point.
pub(super) fn focus(own: &StockInstance, draft: &Draft, waiting: &[u32], random: &mut impl Rng) -> Spot {
    let piece = waiting.choose(random).filter(|_| random.random_bool(PARAMETERS.waiting_focus_chance));
    let shape = piece.and_then(|&piece| own.types[piece as usize].shapes().choose(random));
    windows::focus(draft.size, &draft.pieces, &draft.obstacles, shape, random)
}
