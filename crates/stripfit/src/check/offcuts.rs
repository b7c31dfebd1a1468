//! An offcut is a free part of a stock sheet, as far from the pieces and from other offcuts as a piece would be.

use super::faults::Faults;
use super::{defects, overlap};
use crate::model::{FaultKind, Job, Length, Offcut, Ordinal, Placement, Stock};

/// `entries` has the stock of each sheet.
pub(super) fn check(job: &Job, placements: &[Placement], offcuts: &[Offcut], entries: &[&Stock], faults: &mut Faults) {
    if offcuts.is_empty() || !faults.is_empty() {
        return;
    }
    let name = |index: usize| {
        let offcut = &offcuts[index];
        format!("offcut {}, at ({}, {}) of sheet {},", Ordinal(index), offcut.x(), offcut.y(), Ordinal(offcut.sheet()))
    };
    let mut has_offcuts = vec![false; entries.len()];
    for (index, offcut) in offcuts.iter().enumerate() {
        let is_inside = entries.get(offcut.sheet()).is_some_and(|stock| {
            let [side_margin, end_margin] = job.margins_on(Some(stock));
            offcut.width().min(offcut.height()) > Length::ZERO
                && offcut.x() >= side_margin
                && offcut.y() >= end_margin
                && offcut.x() + offcut.width() + side_margin <= stock.width()
                && offcut.y() + offcut.height() + end_margin <= stock.height()
        });
        if !is_inside {
            faults
                .add(FaultKind::WrongOffcut, &[], || format!("{} is not within a stock sheet's margins", name(index)));
            return;
        }
        has_offcuts[offcut.sheet()] = true;
    }
    let as_piece = |offcut: &Offcut| {
        Placement::new(0, offcut.x(), offcut.y(), offcut.width(), offcut.height()).with_sheet(offcut.sheet())
    };
    let pieces = placements.iter().filter(|piece| has_offcuts[piece.sheet()]).copied();
    let all: Vec<Placement> = offcuts.iter().map(as_piece).chain(pieces).collect();
    defects::for_each_hit(job, &all[..offcuts.len()], entries, &[], |offcut, _, defect| {
        faults.add(FaultKind::WrongOffcut, &[], || {
            format!("{} is on the defect {defect}, or nearer to it than the spacing", name(offcut))
        });
    });
    overlap::for_each_clash(&all, job.spacing(), |pair| {
        faults.add(FaultKind::WrongOffcut, &[], || {
            let other = &all[pair[0].max(pair[1])];
            let kind = if pair[0].max(pair[1]) < offcuts.len() { "offcut" } else { "piece" };
            format!(
                "{} overlaps the {kind} at ({}, {}), or is nearer to it than the spacing; correct the offcuts, or leave them out",
                name(pair[0].min(pair[1])), other.x(), other.y()
            )
        });
    });
}
