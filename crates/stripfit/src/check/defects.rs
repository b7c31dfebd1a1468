//! No piece lies on a defect, or closer to it than the spacing.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::overlap::Extent;
use crate::model::{Defect, FaultKind, Job, Length, Ordinal, Placement, Stock};

/// `entries` has the stock of each sheet, and `starts` where each begins on a cut roll.
pub(super) fn check(job: &Job, placements: &[Placement], entries: &[&Stock], starts: &[Length], faults: &mut Faults) {
    for_each_hit(job, placements, entries, starts, |piece, index, defect| {
        faults.add(FaultKind::OnDefect, &[piece], || {
            let near = if job.spacing() > Length::ZERO {
                format!(", or nearer to it than the spacing {}", job.spacing())
            } else {
                String::new()
            };
            let start = starts.get(placements[piece].sheet()).filter(|&&start| start > Length::ZERO);
            let sheet = start.map(|start| format!("; its sheet begins at {start} of the roll")).unwrap_or_default();
            format!("is on defect {}, {defect}{near}{sheet}", Ordinal(index))
        });
    });
}

/// Gives the index of a piece with that of a defect, and the defect. If there are any such pairs, it finds some.
pub(super) fn for_each_hit(
    job: &Job,
    placements: &[Placement],
    entries: &[&Stock],
    starts: &[Length],
    mut on_hit: impl FnMut(usize, usize, &Defect),
) {
    let defects_of = |sheet: usize| entries.get(sheet).map_or(job.defects(), |stock| stock.defects());
    let mut order: Vec<usize> =
        (0..placements.len()).filter(|&index| !defects_of(placements[index].sheet()).is_empty()).collect();
    order.sort_unstable_by_key(|&index| placements[index].sheet());
    let grown = |x: Length, y: Length, width: Length, height: Length, index: usize| Extent {
        left: x,
        right: x + width + job.spacing(),
        bottom: y,
        top: y + height + job.spacing(),
        index,
    };
    // The sheets of a roll are swept together, as they lie on it.
    let on_sheets =
        order.chunk_by(|&first, &second| entries.is_empty() || placements[first].sheet() == placements[second].sheet());
    for indices in on_sheets {
        let piece = |&index: &usize| {
            let piece = &placements[index];
            let start = starts.get(piece.sheet()).copied().unwrap_or_default();
            grown(piece.x(), start + piece.y(), piece.width(), piece.height(), index)
        };
        let defects = defects_of(placements[indices[0]].sheet());
        let flaws = defects
            .iter()
            .enumerate()
            .map(|(index, defect)| grown(defect.x(), defect.y(), defect.width(), defect.height(), index));
        sweep(indices.iter().map(piece).collect(), flaws.collect(), |piece, defect| {
            on_hit(piece, defect, &defects[defect])
        });
    }
}

/// Finds pieces that overlap defects: whichever of the two begins later meets the other on the sweep line.
fn sweep(pieces: Vec<Extent>, defects: Vec<Extent>, mut on_hit: impl FnMut(usize, usize)) {
    let mut all: Vec<(Extent, bool)> = pieces
        .into_iter()
        .map(|piece| (piece, true))
        .chain(defects.into_iter().map(|defect| (defect, false)))
        .collect();
    all.sort_unstable_by_key(|(extent, is_piece)| (extent.bottom, *is_piece, extent.index));
    let mut pieces = Envelope::default();
    let mut defects = Envelope::default();
    for (extent, is_piece) in all {
        if is_piece {
            defects.met_by(extent).into_iter().for_each(|defect| on_hit(extent.index, defect));
            pieces.add(extent);
        } else {
            pieces.met_by(extent).into_iter().for_each(|piece| on_hit(piece, extent.index));
            defects.add(extent);
        }
    }
}

/// For stretches of x, by their left ends, the extent that reaches highest there.
#[derive(Default)]
struct Envelope(BTreeMap<Length, Extent>);

impl Envelope {
    fn under(&self, extent: Extent) -> impl Iterator<Item = Extent> + '_ {
        self.0.range(..extent.right).rev().map(|(_, known)| *known).take_while(move |known| known.right > extent.left)
    }

    /// Stretches that the sweep has passed are forgotten on the way.
    fn met_by(&mut self, extent: Extent) -> Option<usize> {
        loop {
            let known = self.under(extent).next()?;
            if known.top > extent.bottom {
                return Some(known.index);
            }
            self.0.remove(&known.left);
        }
    }

    fn add(&mut self, extent: Extent) {
        let mut right = extent.right;
        let mut stretches = Vec::new();
        for known in self.under(extent).collect::<Vec<_>>() {
            if known.top >= extent.top {
                stretches.push(Extent { left: known.right, right, ..extent });
                right = known.left;
            } else {
                self.0.remove(&known.left);
                stretches.extend([Extent { right: extent.left, ..known }, Extent { left: extent.right, ..known }]);
            }
        }
        stretches.push(Extent { right, ..extent });
        self.0.extend(stretches.into_iter().filter(|each| each.left < each.right).map(|each| (each.left, each)));
    }
}
