//! Finds pieces that overlap or are too close, by a sweep along the strip in O(n log n).

use std::collections::BTreeMap;

use super::fault::{FaultKind, Faults};
use crate::{Length, Placement};

/// What the sweep keeps of a piece: its extent with the spacing added on the right and on top.
#[derive(Clone, Copy)]
struct Reach {
    right: Length,
    top: Length,
    index: usize,
}

pub(super) fn check(placements: &[Placement], spacing: Length, faults: &mut Faults) {
    let mut by_bottom: Vec<(Length, usize)> = placements.iter().map(Placement::y).zip(0..).collect();
    by_bottom.sort_unstable();
    // Pieces by left edge, disjoint in x. One that the sweep has passed stays until another takes its place.
    let mut latest: BTreeMap<Length, Reach> = BTreeMap::new();
    'pieces: for (bottom, index) in by_bottom {
        let piece = &placements[index];
        let reach = Reach { right: piece.x() + piece.width() + spacing, top: bottom + piece.height() + spacing, index };
        while let Some((&left, &other)) = latest.range(..reach.right).next_back()
            && other.right > piece.x()
        {
            if other.top > bottom {
                report(placements, [other.index, index], spacing, faults);
                continue 'pieces;
            }
            latest.remove(&left);
            if left <= piece.x() {
                break;
            }
        }
        latest.insert(piece.x(), reach);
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
