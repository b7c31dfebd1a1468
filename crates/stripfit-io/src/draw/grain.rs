//! The double arrow that shows the grain of a piece.

use stripfit::{Grain, Job, Placement};

use super::canvas::{Canvas, Point, Rectangle, Stroke};
use super::colour::Colour;
use crate::text::grain;

const ARROW: Stroke = Stroke::solid(Colour::INK, 0.6);
/// An arrow is this long, or this share of its piece's shorter side if that is less. A shorter one is left out.
const LENGTH: f64 = 16.0;
const LENGTH_SHARE: f64 = 0.55;
const LEAST_LENGTH: f64 = 4.0;
/// In multiples of its length: each barb along and across it, and its distance from the edges of the piece.
const BARB: [f64; 2] = [0.25, 0.14];
const INSET: f64 = 0.3;

/// The grain of a piece as it lies.
pub(super) fn as_placed(job: &Job, piece: &Placement) -> Grain {
    let grain = grain::of_item(job, &job.items()[piece.item()]);
    if piece.rotated() { grain.turned() } else { grain }
}

/// In the lower right corner of each piece that has a grain.
pub(super) fn draw_arrows(canvas: &mut impl Canvas, job: &Job, shown: &[(&Placement, Rectangle)]) {
    let arrows = shown.iter().filter_map(|&(piece, area)| {
        let length = LENGTH.min(LENGTH_SHARE * area.width.min(area.height));
        let grain = Some(as_placed(job, piece)).filter(|&grain| grain != Grain::None && length >= LEAST_LENGTH)?;
        let [along, across] = [INSET + 0.5, INSET].map(|share| share * length);
        let [left, up] = if grain == Grain::Width { [along, across] } else { [across, along] };
        Some(arrow([area.right() - left, area.bottom() - up], length, grain))
    });
    let lines: Vec<[Point; 2]> = arrows.flatten().collect();
    if !lines.is_empty() {
        canvas.segments(&lines, ARROW);
    }
}

/// Draws the arrow of the grain for a legend.
pub(super) fn draw_sample(canvas: &mut impl Canvas, area: Rectangle) {
    canvas.segments(&arrow(area.centre(), area.height, Grain::Height), ARROW);
}

fn arrow([x, y]: Point, length: f64, grain: Grain) -> [[Point; 2]; 5] {
    let at = |along: f64, across: f64| match grain {
        Grain::Width => [x + along * length, y + across * length],
        _ => [x + across * length, y + along * length],
    };
    let barb = |end: f64, side: f64| [at(0.5 * end, 0.0), at((0.5 - BARB[0]) * end, BARB[1] * side)];
    [[at(-0.5, 0.0), at(0.5, 0.0)], barb(1.0, 1.0), barb(1.0, -1.0), barb(-1.0, 1.0), barb(-1.0, -1.0)]
}
