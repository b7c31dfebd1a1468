//! The number of a part: its row in the job, counted from 1. Drawings and labels show it in a white box.

use super::canvas::{Anchor, Canvas, Point, Rectangle, Stroke, Text};
use super::colour::Colour;
use super::label::text_width;

/// The height of the box, at size 1.
pub(super) const HEIGHT: f64 = 1.3;
const PADDING: f64 = 0.55;
const OUTLINE: f64 = 0.06;

pub(super) fn of(item: usize) -> String {
    (item + 1).to_string()
}

/// The width of the box, at size 1.
pub(super) fn width(number: &str) -> f64 {
    text_width(number) + PADDING
}

/// Returns the box.
pub(super) fn draw(canvas: &mut impl Canvas, number: &str, [x, y]: Point, size: f64, upright: bool) -> Rectangle {
    let [along, across] = [width(number), HEIGHT].map(|side| side * size / 2.0);
    let centre = Rectangle { left: x, top: y, width: 0.0, height: 0.0 };
    let area = centre.grown(if upright { [along, across] } else { [across, along] });
    canvas.rectangles(&[area], Colour::PAPER, Some(Stroke::solid(Colour::INK, OUTLINE * size)));
    let to_baseline = 0.36 * size;
    let position = if upright { [x, y + to_baseline] } else { [x + to_baseline, y] };
    canvas.text(number, position, Text { upright, ..Text::new(size, Colour::INK, Anchor::Middle) });
    area
}
