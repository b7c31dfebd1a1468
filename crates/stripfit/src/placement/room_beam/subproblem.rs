//! What a beam search is to fill, and what that costs.

use super::room::Room;
use crate::problem::ItemType;

/// The work of a state, and what each item type and each move offered add to it.
pub(super) const STATE_WORK: u64 = 150;
pub(super) const TYPE_WORK: u64 = 3;
pub(super) const MOVE_WORK: u64 = 25;

/// Pieces for some rooms.
pub(crate) struct Subproblem<'a> {
    pub rooms: &'a [Room],
    pub types: &'a [ItemType],
    /// For each item type, its value for each unit of its area. Wasted area counts as a density of 1.
    pub densities: &'a [f64],
    pub max_stages: u32,
}

impl Subproblem<'_> {
    /// About the work for each unit of beam width.
    pub fn cost(&self) -> u64 {
        let pieces: f64 = self.types.iter().map(|item_type| f64::from(item_type.count)).sum();
        let area: f64 = self.types.iter().map(|item_type| item_type.area() as f64).sum();
        let room: f64 = self.rooms.iter().map(|room| room.spot.size.rough_area()).sum();
        ((pieces * (room / area).min(1.0)) as u64 + 1)
            * (STATE_WORK + (TYPE_WORK + MOVE_WORK / 2) * self.types.len() as u64)
    }
}
