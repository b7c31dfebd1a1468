//! Beam search over skylines: fills a box from a given floor, one piece per level, keeping the most promising states.
//!
//! Each state branches at one gap only. Its score is the area wasted or certain to be, plus a penalty for a ragged
//! skyline, less a reward for the awkward pieces that it has got rid of.

mod expand;
mod gap;
mod level;
mod sums;
mod taste;

use expand::{Expander, Move};
use level::Level;
pub(super) use taste::Taste;

use super::skyline::Segment;
use crate::budget::Meter;
use crate::catalogue::{Kind, Placed};

/// Closing the gaps of a floor takes time in the square of its segments, and cannot be interrupted.
const MOST_SEGMENTS: usize = 2000;

/// About the work for each unit of breadth, or `None` if counts or kinds do not fit the 16 bits that they are held in.
pub(super) fn cost(kinds: impl ExactSizeIterator<Item = Kind> + Clone) -> Option<u64> {
    let (count, shapes) = (kinds.len(), kinds.clone().map(|kind| 1 + u64::from(kind.may_turn)).sum::<u64>());
    let pieces = kinds.map(|kind| u16::try_from(kind.count).ok().map(u64::from)).sum::<Option<u64>>()?;
    (count <= u16::MAX.into()).then_some(pieces.max(1) * (300 + 4 * shapes))
}

/// Pieces to fit between a floor and a level ceiling.
pub(super) struct Puzzle {
    pub floor: Vec<Segment>,
    pub ceiling: i64,
    /// A filling that leaves out more area than this is of no use.
    pub most_missing: i128,
    /// Each with its index in the catalogue, by increasing width.
    pub kinds: Vec<(u32, Kind)>,
}

impl Puzzle {
    pub fn new(floor: Vec<Segment>, ceiling: i64, kinds: impl Iterator<Item = (u32, Kind)>) -> Self {
        let mut kinds: Vec<(u32, Kind)> = kinds.filter(|(_, kind)| kind.count > 0).collect();
        kinds.sort_by_key(|(_, kind)| kind.size.width);
        Self { floor, ceiling, kinds, most_missing: i128::MAX }
    }

    pub fn piece_count(&self) -> usize {
        self.kinds.iter().map(|(_, kind)| kind.count as usize).sum()
    }

    /// As [`cost`], and `None` too if the floor is too ragged.
    pub fn cost(&self) -> Option<u64> {
        cost(self.kinds.iter().map(|(_, kind)| *kind)).filter(|_| self.floor.len() <= MOST_SEGMENTS)
    }
}

/// The filling of a puzzle that leaves out the least area, among those that the beam reaches.
pub(super) fn fill(puzzle: &Puzzle, taste: &Taste, breadth: usize, meter: &mut Meter) -> Vec<Placed> {
    // The history has an entry for every state kept.
    let breadth = breadth.clamp(1, (3_000_000 / puzzle.piece_count().max(1)).max(1));
    let mut expander = Expander::new(puzzle, taste, breadth);
    let (mut level, mut next) = (Level::first(puzzle), Level::default());
    let mut history: Vec<(u32, Placed)> = Vec::new();
    let mut best = (0.0, level::NO_HISTORY);
    while !level.states.is_empty() {
        for index in 0..level.states.len() {
            let state = &level.states[index];
            if state.filled > best.0 || state.stock.is_empty() {
                best = (if state.stock.is_empty() { f64::INFINITY } else { state.filled }, state.history);
            }
            if !meter.charge(expander.expand(&mut level, index)) {
                return Vec::new();
            }
        }
        next.clear();
        for Move { parent, entry, spot, .. } in expander.take_moves() {
            if next.states.len() == breadth {
                break;
            }
            if let Some(kind) = next.add_child(&level, parent as usize, entry, spot, &expander, history.len() as u32) {
                history.push((level.states[parent as usize].history, Placed { kind: puzzle.kinds[kind].0, spot }));
            }
        }
        std::mem::swap(&mut level, &mut next);
    }
    std::iter::successors(history.get(best.1 as usize), |(before, _)| history.get(*before as usize))
        .map(|(_, placed)| *placed)
        .collect()
}
