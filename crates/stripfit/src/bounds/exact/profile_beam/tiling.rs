//! The second step: given each piece's start, is there a place across the axis for each?
//!
//! The starts tell how much stays empty at each position. The search fills a valley of the outline: either some piece is
//! the first that rests on its floor, or none is, and what that leaves empty must be there to spare. It finds a tiling
//! far sooner than [`stacking`](super::super::stacking) does, but it takes a coarse grid.

use std::ops::Range;

use super::score::Profile;
use crate::problem::Spot;
use crate::runtime::Meter;

/// The work of a node, and what each position and each piece adds to that.
const NODE_WORK: u64 = 30;
const CELL_WORK: u64 = 1;

/// Sets the x of each spot, whose y is its start, and says whether that was done before the work was spent. `empty` is
/// what the spots leave free on an axis of the given length.
pub(super) fn tile<const N: usize>(spots: &mut [Spot], empty: &Profile<N>, axis: usize, meter: &mut Meter) -> bool {
    let waiting = (1 << spots.len()) - 1;
    Tiler { spots, axis }.extend(Outline { reach: [0; N], empty: *empty }, waiting, meter)
}

/// A bit for each piece.
type PieceSet = u128;

#[derive(Clone, Copy)]
struct Outline<const N: usize> {
    /// For each position, how far it is tiled, and how much beyond that stays empty.
    reach: Profile<N>,
    empty: Profile<N>,
}

impl<const N: usize> Outline<N> {
    /// Leaves so much of a stretch empty, if that is there to spare.
    fn lifted(mut self, stretch: Range<usize>, by: u8) -> Option<Self> {
        for position in stretch {
            self.empty[position] = self.empty[position].checked_sub(by)?;
            self.reach[position] += by;
        }
        Some(self)
    }

    /// The valley with the least to spare, and the levels of its walls.
    fn valley(&self, axis: usize) -> (Range<usize>, [u8; 2]) {
        let mut best = (u8::MAX, usize::MAX, 0..axis, [u8::MAX; 2]);
        let mut start = 0;
        let mut before = u8::MAX;
        for run in self.reach[..axis].chunk_by(|first, second| first == second) {
            let end = start + run.len();
            let after = if end < axis { self.reach[end] } else { u8::MAX };
            if run[0] < before.min(after) {
                let spare = self.empty[start..end].iter().copied().min().unwrap_or(0);
                if (spare, run.len()) < (best.0, best.1) {
                    best = (spare, run.len(), start..end, [before, after]);
                }
            }
            before = run[0];
            start = end;
        }
        (best.2, best.3)
    }
}

struct Tiler<'a> {
    spots: &'a mut [Spot],
    axis: usize,
}

impl Tiler<'_> {
    fn extend<const N: usize>(&mut self, outline: Outline<N>, waiting: PieceSet, meter: &mut Meter) -> bool {
        if waiting == 0 {
            return true;
        }
        if !meter.spend(NODE_WORK + CELL_WORK * (self.spots.len() + self.axis) as u64) {
            return false;
        }
        let (valley, walls) = outline.valley(self.axis);
        let level = outline.reach[valley.start];
        let lies_within = |piece: &usize| {
            let spot = self.spots[*piece];
            waiting >> piece & 1 == 1 && spot.position.y >= valley.start as i64 && spot.top() <= valley.end as i64
        };
        let mut inside: smallvec::SmallVec<[usize; 16]> = (0..self.spots.len()).filter(lies_within).collect();
        inside.sort_by_key(|&piece| self.spots[piece].position.y);
        inside.dedup_by_key(|piece| (self.spots[*piece].position.y, self.spots[*piece].size));
        // A piece that fits into what would stay empty might as well lie there.
        let leaves_a_hole = |spots: &[Spot], end: usize, depth: u8| {
            inside.iter().any(|&other| spots[other].top() <= end as i64 && spots[other].size.width <= depth.into())
        };
        for &piece in &inside {
            let spot = self.spots[piece];
            let [start, end] = [spot.position.y, spot.top()].map(|position| position as usize);
            let load = spot.size.width as u8;
            let depth = load.min(walls[0] - level);
            let Some(mut next) = outline.lifted(valley.start..start, depth) else { continue };
            next.reach[start..end].fill(level + load);
            self.spots[piece].position.x = level.into();
            if !leaves_a_hole(self.spots, start, depth) && self.extend(next, waiting & !(1 << piece), meter) {
                return true;
            }
        }
        let depth = walls[0].min(walls[1]) - level;
        !leaves_a_hole(self.spots, valley.end, depth)
            && outline.lifted(valley, depth).is_some_and(|next| self.extend(next, waiting, meter))
    }
}
