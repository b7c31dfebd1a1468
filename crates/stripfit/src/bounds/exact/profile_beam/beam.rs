//! The beam: a level for each piece, in which each state is a profile.

use super::score::{Profile, Scorer, Weights};
use super::tiling::tile;
use crate::problem::{ItemType, Point, Size, Spot};
use crate::runtime::{FastSet, Meter, mix};

/// The most states that a profile beam keeps in a level, which bounds its memory.
const MAX_BEAM_WIDTH: usize = 200_000;
/// For each 16 positions of a profile: the work of a start that has room, and of each probe of it.
const START_WORK: u64 = 10;
const PROBE_WORK: u64 = 13;
/// The work of keeping a state.
const STATE_WORK: u64 = 200;

/// The work is shared out as if only so many percent of the pieces were left, since few states reach the last.
const LEVEL_PERCENT: u64 = 66;
/// The work that tiling a finished state may take.
const TILING_WORK: u64 = 100_000;

#[derive(Clone, Copy)]
struct Move {
    score: f32,
    parent: u32,
    start: u8,
    load: u8,
    length: u8,
}

impl Move {
    fn applied<const N: usize>(self, profile: &Profile<N>) -> Profile<N> {
        std::array::from_fn(|at| {
            profile[at] - if (at as u8).wrapping_sub(self.start) < self.length { self.load } else { 0 }
        })
    }

    fn spot(self) -> Spot {
        Spot { position: Point { y: self.start.into(), x: 0 }, size: Size::new(self.load.into(), self.length.into()) }
    }

    /// A total order, so that the result does not depend on how a sort treats ties.
    fn order(&self, other: &Self) -> std::cmp::Ordering {
        let rest = |choice: &Self| (choice.parent, choice.start, choice.load);
        self.score.total_cmp(&other.score).then_with(|| rest(self).cmp(&rest(other)))
    }
}

pub(super) struct Beam {
    room: Size,
    /// The pieces, by decreasing area.
    pieces: Vec<ItemType>,
    slack: i128,
    weights: Weights,
    /// For each piece so far, the move that made each state.
    history: Vec<Vec<Move>>,
    /// Whether every state that could lead to a packing is still there.
    pub is_exhaustive: bool,
}

impl Beam {
    pub fn new(room: Size, pieces: Vec<ItemType>, slack: i128, weights: Weights) -> Self {
        Self { room, pieces, slack, weights, history: Vec::new(), is_exhaustive: true }
    }

    /// The axis is shorter than `N`. Returns a spot for each piece.
    pub fn run<const N: usize>(&mut self, meter: &mut Meter) -> Option<Vec<Spot>> {
        let Size { width, height } = self.room;
        let mut states: Vec<Profile<N>> =
            vec![std::array::from_fn(|at| if at < height as usize { width as u8 } else { 0 })];
        let mut state_work = 0;
        for piece in 0..self.pieces.len() {
            let spent_before = meter.spent();
            let levels = (self.pieces.len() - piece) as u64 * LEVEL_PERCENT / 100 + 1;
            let beam_width =
                ((meter.remaining() / levels / state_work.max(N as u64 * N as u64)) as usize).clamp(1, MAX_BEAM_WIDTH);
            let moves = self.best_moves(&states, piece, 2 * beam_width, meter)?;
            state_work = (meter.spent() - spent_before) / states.len() as u64;
            states = self.next_states(&states, moves, beam_width, meter);
            if states.is_empty() {
                return None;
            }
        }
        // A state stands for all with its profile, of which another might be tiled.
        self.is_exhaustive = false;
        for (choice, free) in self.history.pop()?.into_iter().zip(&states) {
            let mut spots = self.spots(choice);
            if meter.within(TILING_WORK, |meter| tile(&mut spots, free, height as usize, meter)) {
                return Some(spots);
            }
            meter.spend(0).then_some(())?;
        }
        None
    }

    /// Best first. `None` if the search is stopped.
    fn best_moves<const N: usize>(
        &mut self,
        states: &[Profile<N>],
        piece: usize,
        most: usize,
        meter: &mut Meter,
    ) -> Option<Vec<Move>> {
        let scorer = Scorer::new(&self.pieces[piece + 1..], self.slack, self.weights);
        let starts: Vec<(Size, Vec<bool>)> =
            self.pieces[piece].shapes().map(|size| (size, self.needed_starts(piece, size))).collect();
        let mut moves = Vec::new();
        let mut threshold = f32::INFINITY;
        for (free, parent) in states.iter().zip(0..) {
            let mut tried = 0;
            let mut probed = 0;
            for (size, is_needed) in &starts {
                let [load, length] = [size.width, size.height].map(|side| side as u8);
                let mut run = 0;
                for (end, &here) in (1..=u8::MAX).zip(&free[..self.room.height as usize]) {
                    run = if here >= load { run + 1 } else { 0 };
                    if run < length || !is_needed[usize::from(end - length)] {
                        continue;
                    }
                    tried += 1;
                    let choice = Move { score: 0.0, parent, start: end - length, load, length };
                    let score = scorer.score(&choice.applied(free), threshold, &mut probed);
                    moves.extend(score.filter(|&score| score < threshold).map(|score| Move { score, ..choice }));
                }
            }
            if moves.len() > 2 * most {
                threshold = moves.select_nth_unstable_by(most, Move::order).1.score;
                moves.truncate(most);
                self.is_exhaustive = false;
            }
            if !meter.charge(STATE_WORK + (START_WORK * tried + PROBE_WORK * probed) * N as u64 / 16) {
                self.is_exhaustive = false;
                return None;
            }
        }
        moves.sort_unstable_by(Move::order);
        Some(moves)
    }

    fn next_states<const N: usize>(
        &mut self,
        states: &[Profile<N>],
        moves: Vec<Move>,
        beam_width: usize,
        meter: &mut Meter,
    ) -> Vec<Profile<N>> {
        let mut seen = FastSet::default();
        let mut next = Vec::new();
        let mut made = Vec::new();
        for choice in moves {
            let free = choice.applied(&states[choice.parent as usize]);
            let hash = free.as_chunks().0.iter().fold(0, |hash, &word| mix(hash ^ u64::from_le_bytes(word)));
            if next.len() == beam_width || !meter.charge(STATE_WORK) {
                self.is_exhaustive = false;
                break;
            }
            if seen.insert(hash) {
                next.push(free);
                made.push(choice);
            }
        }
        self.history.push(made);
        next
    }

    /// The spots of the pieces in the history, and then of the next piece after the move `last`.
    fn spots(&self, last: Move) -> Vec<Spot> {
        let mut spots = vec![last.spot()];
        let mut parent = last.parent;
        for level in self.history.iter().rev() {
            spots.push(level[parent as usize].spot());
            parent = level[parent as usize].parent;
        }
        spots.reverse();
        spots
    }

    /// For each start, whether some packing needs it. Mirroring puts the first piece into the first half. And a piece
    /// might as well touch an end if all that could lie between them comes later, and finds room on its other side.
    fn needed_starts(&self, piece: usize, size: Size) -> Vec<bool> {
        let latest = self.room.height - size.height;
        let can_slide = |gap: i64| {
            let load = |other: &ItemType| {
                other.shapes().filter(|shape| shape.height <= gap).map(|shape| shape.width).max().unwrap_or(0)
            };
            let earlier: i64 = self.pieces[..piece].iter().map(load).sum();
            gap > 0 && earlier == 0 && self.pieces[piece + 1..].iter().map(load).sum::<i64>() <= size.width
        };
        (0..=latest).map(|start| (piece > 0 || 2 * start <= latest) && !can_slide(start.min(latest - start))).collect()
    }
}
