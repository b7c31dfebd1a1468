//! Finds pieces that overlap or are too close, by a sweep along the strip in O(n log n).

use std::collections::BTreeMap;

use super::faults::Faults;
use super::sweep_order::sweep_order;
use crate::model::{FaultKind, Length, Placement};

const BATCH: usize = 256;
/// A lane is at least so many times as wide as the mean piece, so few pieces lie in two.
const PIECES_ACROSS_LANE: usize = 6;

/// A piece or a defect with the spacing added on the right and on top.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub left: Length,
    pub right: Length,
    pub bottom: Length,
    pub top: Length,
    pub index: usize,
}

pub(super) fn check(placements: &[Placement], spacing: Length, faults: &mut Faults) {
    for_each_clash(placements, spacing, |pair| report(placements, pair, spacing, faults));
}

/// Gives the indices of two pieces that are too close, the lower piece first. If there are any, it finds some.
pub(super) fn for_each_clash(placements: &[Placement], spacing: Length, mut on_clash: impl FnMut([usize; 2])) {
    let mut lanes = Lanes::new(placements, spacing);
    let mut sheet = 0;
    let mut pieces = Vec::new();
    // Pieces are fetched many at a time, so that their cache misses overlap.
    for batch in sweep_order(placements).chunks(BATCH) {
        pieces.extend(batch.iter().map(|&index| placements[index as usize]));
        for (piece, &index) in pieces.drain(..).zip(batch) {
            if std::mem::replace(&mut sheet, piece.sheet()) != piece.sheet() {
                lanes.fronts.iter_mut().for_each(|front| front.0.clear());
            }
            let right = piece.x() + piece.width() + spacing;
            let top = piece.y() + piece.height() + spacing;
            let extent = Extent { left: piece.x(), right, bottom: piece.y(), top, index: index as usize };
            if let Err(other) = lanes.add(extent) {
                on_clash([other, extent.index]);
            }
        }
    }
}

/// The strip in lanes side by side, each with a small front of its own. Two pieces that clash share a lane.
struct Lanes {
    fronts: Vec<Front>,
    /// A lane is two to this power ticks wide.
    shift: u32,
}

impl Lanes {
    fn new(placements: &[Placement], spacing: Length) -> Self {
        let mut total: i128 = 0;
        let mut reach = 0;
        let mut sheets = 1;
        for piece in placements {
            total = total.saturating_add((piece.width() + spacing).ticks().max(0));
            reach = piece.x().ticks().max(reach);
            sheets = sheets.max(piece.sheet() + 1);
        }
        let most_lanes = (placements.len() / sheets / PIECES_ACROSS_LANE + 1) as i128;
        let mean_width = if total == i128::MAX { total } else { total / placements.len().max(1) as i128 };
        let lane = mean_width.saturating_mul(PIECES_ACROSS_LANE as i128).max(reach / most_lanes);
        let shift = i128::BITS - lane.leading_zeros();
        Self { fronts: (0..=reach >> shift).map(|_| Front::default()).collect(), shift }
    }

    fn add(&mut self, piece: Extent) -> Result<(), usize> {
        let lane = |x: Length| (x.ticks() >> self.shift).clamp(0, self.fronts.len() as i128 - 1) as usize;
        let first = lane(piece.left);
        let last = lane(piece.right).max(first);
        self.fronts[first..=last].iter_mut().try_for_each(|front| front.add(piece))
    }
}

/// The right edge, top and index of pieces, by their left edge, disjoint in x. A piece that the sweep has passed stays
/// until another takes its place.
#[derive(Default)]
struct Front(BTreeMap<Length, (Length, Length, usize)>);

impl Front {
    /// Adds a piece that starts no lower than any before it, or returns the index of one that is in its way.
    fn add(&mut self, piece: Extent) -> Result<(), usize> {
        while let Some((&left, &(right, top, index))) = self.0.range(..piece.right).next_back()
            && right > piece.left
        {
            if top > piece.bottom {
                return Err(index);
            }
            if left != piece.left {
                self.0.remove(&left);
            }
            if left <= piece.left {
                break;
            }
        }
        self.0.insert(piece.left, (piece.right, piece.top, piece.index));
        Ok(())
    }
}

fn report(placements: &[Placement], pair: [usize; 2], spacing: Length, faults: &mut Faults) {
    let [lower, upper] = pair.map(|index| &placements[index]);
    let across = (lower.x() - upper.x() - upper.width()).max(upper.x() - lower.x() - lower.width());
    let gap = across.max(upper.y() - lower.y() - lower.height());
    if gap < Length::ZERO {
        faults.add(FaultKind::Overlap, &pair, || "overlap".into());
    } else {
        faults.add(FaultKind::TooClose, &pair, || format!("are {gap} apart and the spacing is {spacing}"));
    }
}
