//! A sheet or a bar of the overview, with its pieces, ruler and dimensions.

use stripfit::Layout;

use super::canvas::{Canvas, Stroke};
use super::colour::Colour;
use super::frame::Frame;
use super::patterns::{Counts, Pattern, Patterns};
use super::{cuts, defects, offcuts, pieces};
use crate::text::Lengths;
use crate::text::sheets::is_on_stock;

pub(crate) const BOUND_LINE: Stroke = Stroke { colour: Colour::BOUND, width: 1.5, dash: Some(6.0) };
/// The number of a cut is set in the first of these for which there is room.
const NUMBER_SIZES: [f64; 2] = [9.0, 6.5];
/// Nobody saws so many pieces from one picture.
const MAX_PIECES_FOR_NUMBERS: usize = 10_000;
/// Room for a dimension line and its text.
pub(crate) const DIMENSION: f64 = 40.0;

/// The bound is a line only where it is on the length of one strip.
pub(crate) fn has_bound_line(layout: &Layout) -> bool {
    layout.sheets().len() == 1 && !is_on_stock(layout.job())
}

pub(crate) fn draw(canvas: &mut impl Canvas, frame: &Frame, patterns: &Patterns, pattern: &Pattern, counts: Counts) {
    let layout = patterns.layout;
    let job = layout.job();
    let area = frame.area;
    let lengths = Lengths::of(job);
    pieces::draw_material(canvas, frame, pattern.sheet, Colour::WASTE);
    let mut taken = offcuts::draw(canvas, frame, job, &pattern.offcuts, pieces::LABEL_SIZES);
    let shown = pieces::in_view(frame, &pattern.placements);
    taken.extend(pieces::draw_at(canvas, job, shown, &patterns.kept, counts.pieces));
    taken.extend(defects::draw(canvas, frame, job, &pattern.defects, counts.defects));
    frame.draw_outline(canvas);
    if frame.is_bar {
        return;
    }
    let lines = cuts::lines(frame, job, &pattern.cuts);
    cuts::draw_lines(canvas, &lines.1);
    if counts.pieces <= MAX_PIECES_FOR_NUMBERS {
        cuts::draw_numbers(canvas, &lines, taken, &NUMBER_SIZES);
    }
    frame.draw_ruler(canvas, 1.0);
    frame.draw_width(canvas, &lengths.with_unit(pattern.sheet.width()), 1.0);
    let scrap = layout.sheet_starts().first().copied().unwrap_or_default();
    let bound = frame.y((layout.lower_bound() - scrap).to_f64());
    if has_bound_line(layout) && (area.top - 0.01..=area.bottom()).contains(&bound) {
        canvas.line(&[[area.left, bound], [area.right(), bound]], BOUND_LINE);
    }
    frame.draw_length(canvas, &lengths.with_unit(pattern.sheet.length()));
}
