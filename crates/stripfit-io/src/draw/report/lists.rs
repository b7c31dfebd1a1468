//! The lists beside the drawing of a pattern: its pieces, its offcuts and its cuts.

use std::collections::BTreeMap;

use stripfit::{Job, Length, Placement};

use super::table::{Column, Row, Table};
use crate::draw::patterns::Pattern;
use crate::draw::steps::{self, Step};
use crate::draw::{part_number, pieces};
use crate::text::Lengths;

pub(super) fn of(job: &Job, pattern: &Pattern) -> [Table; 3] {
    [pieces(job, pattern), offcuts(job, pattern), cuts(job, pattern)]
}

/// Without cuts to follow, a person marks the pieces out by their places.
fn pieces(job: &Job, pattern: &Pattern) -> Table {
    let lengths = Lengths::of(job);
    let has_places = !job.guillotine();
    let mut by_item: BTreeMap<usize, Vec<&Placement>> = BTreeMap::new();
    pattern.placements.iter().for_each(|piece| by_item.entry(piece.item()).or_default().push(piece));
    let place = |piece: &&Placement| {
        let turned = if piece.rotated() { " turned" } else { "" };
        format!("({}, {}){turned}", lengths.bare(piece.x()), lengths.bare(piece.y()))
    };
    let rows = by_item.into_iter().map(|(index, copies)| {
        let item = &job.items()[index];
        let name = pieces::id(job, copies[0]).unwrap_or_default().into();
        let cells = [part_number::of(index), name, lengths.size(item.width(), item.height()), copies.len().to_string()];
        match has_places {
            true => Row { details: copies.iter().map(place).collect(), ..Row::to_tick(cells) },
            false => Row::of(cells),
        }
    });
    let columns = [Column::figures("No."), Column::words("Name"), Column::figures("Size"), Column::figures("Qty")];
    let note = if has_places { "With the lower left corner of each: (across, along)." } else { "" };
    Table::new("Pieces", columns, rows).with_note(note.into())
}

fn offcuts(job: &Job, pattern: &Pattern) -> Table {
    let rows =
        pattern.offcuts.iter().map(|offcut| Row::to_tick([Lengths::of(job).size(offcut.width(), offcut.height())]));
    Table::new("Offcuts to keep", [Column::figures("")], rows)
}

fn cuts(job: &Job, pattern: &Pattern) -> Table {
    let lengths = Lengths::of(job);
    let mut latest = None;
    let row = |Step { number, cut, fence, pieces }| {
        let line = Some((cut.direction(), cut.from(), cut.to(), cut.stage()));
        let is_set_off = std::mem::replace(&mut latest, line) != line;
        let parts: Vec<String> = pieces.iter().map(|piece| part_number::of(piece.item())).collect();
        let fence = fence.map_or_else(|| "edge".into(), |fence| lengths.bare(fence));
        let cells =
            [number.to_string(), cut.direction().name().into(), fence, lengths.bare(cut.position()), parts.join(", ")];
        Row { is_set_off, ..Row::to_tick(cells) }
    };
    let has_margins = job.side_margin().max(job.end_margin()) > Length::ZERO;
    let note = if has_margins { "Trim the margins first." } else { "" };
    let columns = ["Cut", "", "Fence", "At", "Part"].map(Column::figures);
    Table::new("Cuts", columns, steps::of(job, pattern).into_iter().map(row)).with_note(note.into())
}
