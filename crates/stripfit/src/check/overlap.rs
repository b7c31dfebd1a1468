//! Finds pieces that overlap or are too close, by a sweep along the strip in O(n log n).

use std::collections::BTreeMap;

use super::faults::Faults;
use crate::model::{FaultKind, Length, Placement};

/// Pieces are fetched this many at a time, so that their cache misses overlap.
const BATCH: usize = 256;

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
    let mut order: Vec<(Length, usize, usize)> =
        placements.iter().enumerate().map(|(index, piece)| (piece.y(), piece.sheet(), index)).collect();
    order.sort_unstable_by_key(|&(bottom, sheet, _)| (sheet, bottom));
    for sheet in order.chunk_by(|first, second| first.1 == second.1) {
        check_sheet(placements, sheet, spacing, &mut on_clash);
    }
}

fn check_sheet(
    placements: &[Placement],
    by_bottom: &[(Length, usize, usize)],
    spacing: Length,
    on_clash: &mut impl FnMut([usize; 2]),
) {
    let mut front = Front::default();
    let mut batch = Vec::with_capacity(BATCH.min(by_bottom.len()));
    for chunk in by_bottom.chunks(BATCH) {
        batch.extend(chunk.iter().map(|&(bottom, _, index)| {
            let piece = &placements[index];
            let right = piece.x() + piece.width() + spacing;
            let top = bottom + piece.height() + spacing;
            Extent { left: piece.x(), right, bottom, top, index }
        }));
        for extent in batch.drain(..) {
            if let Err(other) = front.add(extent) {
                on_clash([other, extent.index]);
            }
        }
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
