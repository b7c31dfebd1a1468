//! The heavy line along an edge that gets tape.

use stripfit::{Edge, Job, Placement};

use super::canvas::{Canvas, Rectangle, Stroke};
use super::colour::Colour;

/// A line is this thick, or this share of its piece's shorter side if that is less.
const THICKNESS: f64 = 2.2;
const THICKNESS_SHARE: f64 = 0.12;
/// A line keeps so many times its thickness from the edge, so that it is not taken for the neighbour's, or for a cut.
const INSET: f64 = 0.9;

/// The line inside one edge of a piece.
pub(super) fn bar(area: Rectangle, edge: Edge) -> Rectangle {
    let thickness = THICKNESS.min(THICKNESS_SHARE * area.width.min(area.height));
    let inner = area.grown([-INSET * thickness; 2]);
    match edge {
        Edge::Left => Rectangle { width: thickness, ..inner },
        Edge::Right => Rectangle { left: inner.right() - thickness, width: thickness, ..inner },
        Edge::Bottom => Rectangle { top: inner.bottom() - thickness, height: thickness, ..inner },
        Edge::Top => Rectangle { height: thickness, ..inner },
    }
}

pub(super) fn draw_bars(canvas: &mut impl Canvas, job: &Job, shown: &[(&Placement, Rectangle)]) {
    let bars = shown.iter().flat_map(|&(piece, area)| job.tapes_on(piece).map(move |(edge, _)| bar(area, edge)));
    let bars = Vec::from_iter(bars);
    if !bars.is_empty() {
        canvas.rectangles(&bars, Colour::TAPE, None);
    }
}

/// Draws a piece with one banded edge, for a legend.
pub(super) fn draw_sample(canvas: &mut impl Canvas, area: Rectangle) {
    canvas.outlines(&[area], Stroke::solid(Colour::INK, 0.5));
    canvas.rectangles(&[bar(area, Edge::Left)], Colour::TAPE, None);
}
