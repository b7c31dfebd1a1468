//! A state of the search, the moves that lead from one to the next, and the record of those moves.

use super::front::{Depth, Front};

pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    pub front: Front,
    /// The number of sheets that are begun or passed over.
    pub sheets: u32,
    pub frame: u32,
    /// The sums over the pieces placed.
    pub area: f64,
    pub worth: f64,
    pub value: u64,
    pub hash: u64,
    /// The index of its last move in the history.
    pub last_move: u32,
}

impl State {
    /// Whether it has used no material that the other has not.
    #[inline]
    pub fn has_used_less_than(&self, other: &Self) -> bool {
        self.sheets < other.sheets
            || ((self.sheets, self.frame) == (other.sheets, other.frame) && self.front.is_behind(&other.front))
    }
}

/// The next piece of a chain, in one of its shapes: twice the chain's index, plus one if the shape is the second.
pub(super) type Pick = u16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Move {
    pub depth: Depth,
    pub first: Pick,
    /// The piece beside the first.
    pub second: Option<Pick>,
    /// Which of the ways round a defect it takes.
    pub way: u8,
    /// For a new sheet: how many are passed over, and the rank of its frame.
    pub passed: u16,
    pub direction: u8,
}

/// The moves of all states, each with the index of the one before it.
#[derive(Default)]
pub(super) struct History {
    moves: Vec<(u32, Move)>,
    /// The number of moves that the last collection has left.
    kept: usize,
}

impl History {
    pub fn add(&mut self, before: u32, next: Move) -> u32 {
        self.moves.push((before, next));
        self.moves.len() as u32 - 1
    }

    pub fn path(&self, last: u32) -> Vec<Move> {
        let entries =
            std::iter::successors(self.moves.get(last as usize), |(before, _)| self.moves.get(*before as usize));
        let mut path = Vec::from_iter(entries.map(|&(_, each)| each));
        path.reverse();
        path
    }

    pub fn is_worth_collecting(&self) -> bool {
        const LEAST_GROWTH: usize = 1 << 18;
        self.moves.len() > 3 * self.kept + LEAST_GROWTH
    }

    /// Drops the moves that lead to none of the given ones, and renumbers those.
    pub fn collect(&mut self, mut lasts: Vec<&mut u32>) {
        let mut numbers = vec![NONE; self.moves.len()];
        for mut index in lasts.iter().map(|last| **last) {
            while let Some(number @ &mut NONE) = numbers.get_mut(index as usize) {
                *number = 0;
                index = self.moves[index as usize].0;
            }
        }
        self.kept = 0;
        for index in 0..numbers.len() {
            if numbers[index] != NONE {
                let (before, own) = self.moves[index];
                self.moves[self.kept] = (numbers.get(before as usize).copied().unwrap_or(NONE), own);
                numbers[index] = self.kept as u32;
                self.kept += 1;
            }
        }
        self.moves.truncate(self.kept);
        lasts.iter_mut().for_each(|last| **last = numbers.get(**last as usize).copied().unwrap_or(NONE));
    }
}
