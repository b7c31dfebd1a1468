//! Offcuts. They are hatched, which tells them from pieces and from waste without colour.

use stripfit::{Job, Offcut};

use super::canvas::{Canvas, Point, Rectangle, Stroke};
use super::colour::Colour;
use super::frame::Frame;
use super::label::{self, LabelSizes};
use crate::text::Lengths;

const HATCHING: Stroke = Stroke::solid(Colour::HATCHING, 0.7);
const OUTLINE: Stroke = Stroke::solid(Colour::MUTED, 0.6);
/// The distance between two lines of hatching, along an edge.
const PITCH: f64 = 10.0;
/// A very long offcut is hatched more widely.
const MAX_LINES: f64 = 400.0;

/// Returns the room that their labels take.
pub(super) fn draw(
    canvas: &mut impl Canvas,
    frame: &Frame,
    job: &Job,
    offcuts: &[&Offcut],
    sizes: LabelSizes,
) -> Vec<Rectangle> {
    let mut labels = Vec::new();
    for offcut in offcuts {
        let Some(area) = frame.place([offcut.x(), offcut.y(), offcut.width(), offcut.height()]) else { continue };
        draw_hatched(canvas, area);
        let size = Lengths::of(job).on_bar(frame.is_bar).size(offcut.width(), offcut.height());
        let lines = label::set_whole(area, &size, Some("offcut"), sizes);
        if !lines.is_empty() {
            canvas.rectangles(&lines.iter().map(label::Line::area).collect::<Vec<_>>(), Colour::PAPER, None);
            lines.iter().for_each(|line| line.draw(canvas));
        }
        labels.extend(lines.iter().map(label::Line::area));
    }
    labels
}

pub(super) fn draw_hatched(canvas: &mut impl Canvas, area: Rectangle) {
    let span = area.width + area.height;
    let pitch = PITCH.max(span / MAX_LINES);
    let diagonal = |reach: f64| -> [Point; 2] {
        let [across, down] = [reach.min(area.width), reach.min(area.height)];
        [[area.left + across, area.top + reach - across], [area.left + reach - down, area.top + down]]
    };
    let lines: Vec<_> = (1..=(span / pitch) as usize).map(|line| diagonal(line as f64 * pitch)).collect();
    canvas.rectangles(&[area], Colour::PAPER, None);
    canvas.segments(&lines, HATCHING);
    canvas.line(&area.outline(), OUTLINE);
}
