//! Rooms that are too small for every piece so far wait here until one is due that they might hold. In an order that
//! begins with the large pieces, those are nearly all rooms.

use super::chunk::Room;
use super::grades::{Grade, Grades, Table};

/// The number of consecutive pieces whose waiting rooms fall due together.
const PIECES_PER_TURN: usize = 128;

pub(super) struct Calendar {
    /// The first turn that has a piece of these grades or lower ones.
    first_turns: Table<u32>,
    by_turn: Vec<Vec<Room>>,
    turns_begun: usize,
}

impl Calendar {
    pub fn new(grades: &Grades, pieces: &[Grade]) -> Self {
        let mut first_turns = grades.table(u32::MAX);
        for (index, &piece) in pieces.iter().enumerate().rev() {
            *first_turns.at(piece) = (index / PIECES_PER_TURN) as u32;
        }
        first_turns.spread(u32::min);
        Self { first_turns, by_turn: vec![Vec::new(); pieces.len().div_ceil(PIECES_PER_TURN)], turns_begun: 0 }
    }

    /// Says whether the room waits, or is too small for all pieces.
    #[inline]
    pub fn puts_off(&mut self, room: Room, grade: Grade) -> bool {
        let turn = *self.first_turns.at(grade) as usize;
        if let Some(waiting) = self.by_turn.get_mut(turn).filter(|_| turn >= self.turns_begun) {
            waiting.push(room);
        }
        turn >= self.turns_begun
    }

    /// Adds the rooms that have waited for the piece with this index.
    #[inline]
    pub fn add_due(&mut self, piece: usize, rooms: &mut Vec<Room>) {
        if piece.is_multiple_of(PIECES_PER_TURN) {
            rooms.extend(std::mem::take(&mut self.by_turn[self.turns_begun]));
            self.turns_begun += 1;
        }
    }
}
