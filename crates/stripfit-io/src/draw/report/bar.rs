//! The drawing of a bar in a report.

use super::piece_label;
use super::sheet::OFFCUT_LABEL;
use crate::draw::canvas::{Canvas, Point};
use crate::draw::colour::Colour;
use crate::draw::frame::Frame;
use crate::draw::patterns::Patterns;
use crate::draw::{defects, offcuts, pieces};

pub(super) const THICKNESS: f64 = 26.0;

pub(super) fn draw(canvas: &mut impl Canvas, patterns: &Patterns, index: usize, corner: Point, scale: f64) {
    let (job, pattern) = (patterns.layout.job(), &patterns.all[index]);
    let frame = &Frame::of_bar(corner, pattern.sheet.length(), scale, THICKNESS);
    pieces::draw_material(canvas, frame, pattern.sheet, Colour::PAPER);
    let mut taken = offcuts::draw(canvas, frame, job, &pattern.offcuts, OFFCUT_LABEL);
    let shown = pieces::in_view(frame, &pattern.placements);
    pieces::draw_fills(canvas, job, &shown, &patterns.kept, shown.len());
    pieces::draw_marks(canvas, job, &shown, &patterns.kept);
    taken.extend(defects::draw(canvas, frame, job, &pattern.defects, pattern.defects.len()));
    frame.draw_outline(canvas);
    piece_label::draw_all(canvas, job, &shown, &mut taken);
}
