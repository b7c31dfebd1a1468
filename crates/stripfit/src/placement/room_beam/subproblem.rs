//! What a beam search is to fill, and what that costs.

use super::room::Room;
use crate::problem::{ItemType, Obstacle};

/// The work of a state, and what each item type and each move offered add to it.
pub(super) const STATE_WORK: u64 = 150;
pub(super) const TYPE_WORK: u64 = 3;
pub(super) const MOVE_WORK: u64 = 25;
/// The work that each obstacle in a room adds to a move there.
pub(super) const OBSTACLE_WORK: u64 = 12;
/// The work that each obstacle in a room adds to checking that a move leaves enough stages for the kept pieces.
pub(super) const STAGES_WORK: u64 = 80;
/// About how many moves each obstacle brings about for one item type.
const FLAWED_MOVES: u64 = 4;

/// A room with more obstacles takes no piece, and is only cut.
pub(super) const MAX_OBSTACLES_FOR_PIECES: usize = 3;

/// Pieces for some rooms.
pub(crate) struct Subproblem<'a> {
    pub rooms: &'a [Room],
    /// For each room, those that overlap it. It may be empty if none has any.
    pub obstacles: &'a [Vec<Obstacle>],
    pub types: &'a [ItemType],
    /// For each item type, its value for each unit of its area. Wasted area counts as a density of 1.
    pub densities: &'a [f64],
    pub max_stages: u32,
}

impl Subproblem<'_> {
    pub(super) fn obstacle_count(&self) -> usize {
        self.obstacles.iter().map(Vec::len).sum()
    }

    /// About the work for each unit of beam width.
    pub fn cost(&self) -> u64 {
        let pieces: f64 = self.types.iter().map(|item_type| f64::from(item_type.count)).sum();
        let area: f64 = self.types.iter().map(|item_type| item_type.area() as f64).sum();
        let room: f64 = self.rooms.iter().map(|room| room.spot.size.rough_area()).sum();
        let levels = (pieces * (room / area).min(1.0)) as u64 + 1;
        let obstacles = self.obstacle_count() as u64;
        let types = self.types.len() as u64;
        let among_obstacles =
            FLAWED_MOVES * (MOVE_WORK + OBSTACLE_WORK * obstacles.min(MAX_OBSTACLES_FOR_PIECES as u64)) * (types + 1);
        levels * (STATE_WORK + (TYPE_WORK + MOVE_WORK / 2) * types) + obstacles * among_obstacles
    }
}
