//! Where everything is on a sheet, in pixels from its top left.

use stripfit::{Layout, Length, Placement, Sheet};

use super::snap::{Span, snap};
use super::survey::Survey;
use super::tiles::TileKey;
use crate::draw::{Marks, Point, by_sheet};
use crate::text::printing::PrintSettings;
use crate::write::print::sources::has_own_bleed;

pub(super) struct SheetPlan {
    pub size: [usize; 2],
    /// The pieces, from the top down.
    pub pieces: Vec<Piece>,
    pub bleed: usize,
    pub marks: Vec<Point>,
    pub mark_radius: f64,
}

pub(super) struct Piece {
    pub left: usize,
    pub top: usize,
    pub tile: TileKey,
}

/// `scale` is the pixels for each of the job's units.
pub(super) fn of(layout: &Layout, survey: &Survey, scale: f64) -> Vec<SheetPlan> {
    let plans =
        layout.each_sheet().zip(by_sheet(layout)).map(|(sheet, pieces)| plan(layout, sheet, &pieces, survey, scale));
    plans.collect()
}

fn plan(layout: &Layout, sheet: Sheet, placements: &[&Placement], survey: &Survey, scale: f64) -> SheetPlan {
    let job = layout.job();
    let pixels = |length: Length| length.to_f64() * scale;
    let size = [sheet.width(), sheet.length()].map(|side| (pixels(side).round() as usize).max(1));
    let bleed = pixels(job.bleed()).round() as usize;
    let pictured: Vec<(&Placement, usize)> =
        placements.iter().filter_map(|&piece| Some((piece, survey.sources.of_item[piece.item()]?))).collect();
    let spans = pictured.iter().map(|&(piece, source)| {
        let facts = &survey.facts[source];
        let [width, height] = [facts.region.width, facts.region.height];
        let own = if piece.rotated() { [height, width] } else { [width, height] };
        let is_unscaled = facts.is_raster
            && (pixels(piece.width()) - own[0]).abs() < 1.0
            && (pixels(piece.height()) - own[1]).abs() < 1.0;
        let wanted = own.map(|side| is_unscaled.then_some(side as usize));
        let bottom = sheet.length() - piece.y();
        (
            Span { start: piece.x(), end: piece.x() + piece.width(), wanted: wanted[0] },
            Span { start: bottom - piece.height(), end: bottom, wanted: wanted[1] },
        )
    });
    let (across, down): (Vec<Span>, Vec<Span>) = spans.unzip();
    let places = snap(&across, scale, size[0]).into_iter().zip(snap(&down, scale, size[1]));
    let visible = pictured.iter().zip(places).filter(|(_, (columns, rows))| !columns.is_empty() && !rows.is_empty());
    let mut pieces = Vec::from_iter(visible.map(|(&(piece, source), (columns, rows))| {
        let facts = &survey.facts[source];
        let item = &job.items()[piece.item()];
        let shares = [item.width(), item.height()].map(|side| job.bleed().to_f64() / side.to_f64());
        let border = if has_own_bleed(facts.region, facts.bleed_box, shares) { bleed } else { 0 };
        let tile = TileKey { source, size: [columns.len(), rows.len()], is_turned: piece.rotated(), border };
        Piece { left: columns.start, top: rows.start, tile }
    }));
    pieces.sort_by_key(|piece| piece.top);
    let marks = Marks::of(job);
    let centres = marks.into_iter().flat_map(|marks| marks.centres(sheet));
    SheetPlan {
        size,
        pieces,
        bleed,
        marks: centres.map(|[x, y]| [x * scale, pixels(sheet.length()) - y * scale]).collect(),
        mark_radius: marks.map_or(0.0, |marks| marks.radius() * scale),
    }
}
