//! The moves of one level, of which the best are kept.

use super::room::Room;
use crate::problem::{Size, Spot};

/// Stands for no item type, no room and no piece.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub score: f32,
    pub parent: u32,
    /// [`NONE`] for a cut alone. The size is then that of the part before it.
    pub item_type: u32,
    pub size: Size,
    pub is_across: bool,
    /// Whether the piece is at the right side of the room, and at the top.
    pub corner: [bool; 2],
}

impl Move {
    /// Where its piece lies, and the rooms that it leaves.
    #[inline]
    pub fn outcome(self, room: Room) -> (Spot, [Room; 2]) {
        let rest = if self.item_type == NONE {
            room.cut(self.size, self.is_across)
        } else {
            room.split(self.size, self.is_across)
        };
        let mirrored = |spot: Spot| spot.mirrored(room.spot, self.corner);
        (mirrored(Spot { size: self.size, ..room.spot }), rest.map(|rest| Room { spot: mirrored(rest.spot), ..rest }))
    }
}

pub(super) struct Moves {
    pub list: Vec<Move>,
    pub most: usize,
    /// A move with this score or more is not among the best.
    pub threshold: f32,
}

impl Moves {
    /// A total order, so that the result does not depend on how the sort treats ties.
    fn order(first: &Move, second: &Move) -> std::cmp::Ordering {
        let rest = |choice: &Move| (choice.parent, choice.item_type, choice.size, choice.is_across, choice.corner);
        first.score.total_cmp(&second.score).then_with(|| rest(first).cmp(&rest(second)))
    }

    #[inline]
    pub fn offer(&mut self, choice: Move) {
        if choice.score < self.threshold {
            self.list.push(choice);
            if self.list.len() >= 2 * self.most {
                self.threshold = self.list.select_nth_unstable_by(self.most - 1, Self::order).1.score;
                self.list.truncate(self.most);
            }
        }
    }

    /// The best first.
    pub fn take(&mut self) -> impl Iterator<Item = Move> + '_ {
        self.list.sort_unstable_by(Self::order);
        self.threshold = f32::INFINITY;
        self.list.drain(..)
    }
}
