//! A sheet, or a part of one, with its pieces, ruler and dimensions.

use stripfit::{Defect, Layout, Placement};

use super::canvas::{Canvas, Stroke};
use super::colour::Colour;
use super::cuts::{self, Numbered};
use super::frame::Frame;
use super::patterns::{Counts, Pattern, Patterns};
use super::{defects, offcuts, pieces};
use crate::text::Lengths;
use crate::text::sheets::is_on_stock;

pub(crate) const BOUND_LINE: Stroke = Stroke { colour: Colour::BOUND, width: 1.5, dash: Some(6.0) };
/// Room for a dimension line and its text.
pub(crate) const DIMENSION: f64 = 40.0;

/// The bound is a line only where it is on the length of one strip.
pub(crate) fn has_bound_line(layout: &Layout) -> bool {
    layout.sheets().len() == 1 && !is_on_stock(layout.job())
}

/// Of a pattern, all that a frame may show.
#[derive(Clone, Copy)]
pub(crate) struct Contents<'a> {
    pub placements: &'a [&'a Placement],
    pub cuts: &'a [Numbered<'a>],
    pub defects: &'a [Defect],
}

/// Draws what `frame` shows of a pattern.
pub(crate) fn draw(
    canvas: &mut impl Canvas,
    frame: &Frame,
    patterns: &Patterns,
    pattern: &Pattern,
    contents: Contents,
    counts: Counts,
) {
    let layout = patterns.layout;
    let job = layout.job();
    let area = frame.area;
    let lengths = Lengths::of(layout.job());
    let length = pattern.sheet.length;
    pieces::draw_material(canvas, frame, job, &pattern.sheet);
    let mut taken = offcuts::draw(canvas, frame, job, &pattern.offcuts);
    taken.extend(pieces::draw(canvas, frame, job, contents.placements, &patterns.kept, counts.pieces));
    taken.extend(defects::draw(canvas, frame, job, contents.defects, counts.defects));
    frame.draw_outline(canvas);
    cuts::draw(canvas, frame, job, contents.cuts, taken, counts.pieces);
    frame.draw_ruler(canvas);
    frame.draw_width(canvas, &lengths.with_unit(pattern.sheet.width));
    let mut across = |y: f64, stroke| canvas.line(&[[area.left, y], [area.right(), y]], stroke);
    // A broken edge says that the sheet goes on.
    let breaks = [(frame.start > 0.0, area.bottom()), (frame.y(length.to_f64()) < area.top - 0.01, area.top)];
    for (_, y) in breaks.into_iter().filter(|(goes_on, _)| *goes_on) {
        across(y, Stroke { colour: Colour::PAPER, width: 2.0, dash: Some(4.0) });
    }
    let scrap = layout.sheet_starts().first().copied().unwrap_or_default();
    let bound = frame.y((layout.lower_bound() - scrap).to_f64());
    if has_bound_line(layout) && (area.top - 0.01..=area.bottom()).contains(&bound) {
        across(bound, BOUND_LINE);
    }
    if breaks.iter().all(|(goes_on, _)| !goes_on) {
        frame.draw_length(canvas, &lengths.with_unit(length));
    }
}
