//! The lists beside the drawing of a pattern: its pieces, its offcuts and its cuts.

use std::collections::BTreeMap;

use stripfit::{Job, Offcut, Placement};

use super::table::{ReportColumn, ReportRow, ReportTable};
use crate::draw::patterns::{Pattern, Patterns};
use crate::draw::steps::{self, Step};
use crate::draw::{part_number, pieces};
use crate::text::Lengths;
use crate::text::kept::KeptPieces;
use crate::text::sheets::has_margins;
use crate::text::totals::Offcuts;

pub(super) fn of(patterns: &Patterns, pattern: &Pattern, all_offcuts: &Offcuts) -> [ReportTable; 3] {
    let job = patterns.layout.job();
    [pieces(job, pattern, &patterns.kept), offcuts(job, pattern, all_offcuts), cuts(job, pattern)]
}

/// Without cuts to follow, a person marks the pieces out by their places.
fn pieces(job: &Job, pattern: &Pattern, kept: &KeptPieces) -> ReportTable {
    let lengths = Lengths::of(job);
    let has_places = !job.guillotine();
    let mut by_item: BTreeMap<usize, Vec<&Placement>> = BTreeMap::new();
    let to_make = pattern.placements.iter().filter(|piece| !kept.is_done(piece));
    to_make.for_each(|piece| by_item.entry(piece.item()).or_default().push(piece));
    let place = |piece: &&Placement| {
        let turned = if piece.rotated() { " turned" } else { "" };
        format!("({}, {}){turned}", lengths.bare(piece.x()), lengths.bare(piece.y()))
    };
    let rows = by_item.into_iter().map(|(index, copies)| {
        let item = &job.items()[index];
        let name = pieces::id(job, copies[0]).unwrap_or_default().into();
        let cells = [part_number::of(index), name, lengths.size(item.width(), item.height()), copies.len().to_string()];
        match has_places {
            true => ReportRow { details: copies.iter().map(place).collect(), ..ReportRow::to_tick(cells) },
            false => ReportRow::of(cells),
        }
    });
    let columns = [
        ReportColumn::figures("No."),
        ReportColumn::words("Name"),
        ReportColumn::figures("Size"),
        ReportColumn::figures("Qty"),
    ];
    let note = if has_places { "With the lower left corner of each: (across, along)." } else { "" };
    ReportTable::new("Pieces", columns, rows).with_note(note.into())
}

fn offcuts(job: &Job, pattern: &Pattern, all: &Offcuts) -> ReportTable {
    let row = |offcut: &&Offcut| {
        ReportRow::to_tick([Lengths::of(job).size(offcut.width(), offcut.height()), all.kind_of(offcut).id.clone()])
    };
    ReportTable::new(
        "Offcuts to keep",
        [ReportColumn::figures(""), ReportColumn::words("")],
        pattern.offcuts.iter().map(row),
    )
}

fn cuts(job: &Job, pattern: &Pattern) -> ReportTable {
    let lengths = Lengths::of(job);
    let mut latest = None;
    let row = |Step { number, cut, fence, pieces, .. }| {
        let line = Some((cut.direction(), cut.from(), cut.to(), cut.stage()));
        let is_set_off = std::mem::replace(&mut latest, line) != line;
        let parts: Vec<String> = pieces.iter().map(|piece| part_number::of(piece.item())).collect();
        let fence = fence.map_or_else(|| "edge".into(), |fence| lengths.bare(fence));
        let cells =
            [number.to_string(), cut.direction().name().into(), fence, lengths.bare(cut.position()), parts.join(", ")];
        ReportRow { is_set_off, ..ReportRow::to_tick(cells) }
    };
    let note = if has_margins(pattern.sheet) { "Trim the margins first." } else { "" };
    let columns = ["Cut", "", "Fence", "At", "Part"].map(ReportColumn::figures);
    ReportTable::new("Cuts", columns, steps::of(job, pattern).into_iter().map(row)).with_note(note.into())
}
