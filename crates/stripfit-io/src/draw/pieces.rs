//! The material and the pieces on it.

use std::collections::BTreeMap;

use stripfit::{Job, Length, Placement};

use super::frame::Frame;
use super::label::{self, LabelSizes};
use super::{Canvas, Colour, Point, Rectangle, Stroke};
use crate::write::Lengths;

/// Above this many pieces, those of one colour are drawn as one object and have no hints, so that viewers stay quick.
const MOST_SEPARATE: usize = 5000;
/// Only the largest pieces of a huge job are labelled.
const MOST_LABELS: usize = 10_000;
const LABEL_SIZES: LabelSizes = LabelSizes { smallest: 3.5, largest: 16.0 };

/// The unused material of a strip or sheet of the given length, with its margins a shade darker.
pub(crate) fn draw_material(canvas: &mut impl Canvas, frame: &Frame, job: &Job, length: Length) {
    let (side, end) = (job.side_margin(), job.end_margin());
    canvas.rectangles(&[frame.area], Colour::MARGIN, None);
    let usable = frame.place([side, end, job.width() - side - side, length - end - end]);
    canvas.rectangles(usable.as_slice(), Colour::WASTE, None);
}

/// The pieces, each in its item's colour, with labels and with a corner marked on those that are turned.
pub(crate) fn draw<'a>(
    canvas: &mut impl Canvas,
    frame: &Frame,
    job: &Job,
    placements: impl Iterator<Item = &'a Placement>,
) {
    let mut shown: Vec<(&Placement, Rectangle)> =
        placements.filter_map(|placement| Some((placement, frame.place_piece(placement)?))).collect();
    let lengths = Lengths::of(job);
    let size = |placement: &Placement| lengths.size(placement.width(), placement.height());
    let id = |placement: &Placement| job.items()[placement.item()].id().filter(|id| !id.trim().is_empty());

    let shapes = shown.iter().map(|(placement, area)| (*area, Colour::of_item(placement.item())));
    draw_shapes(canvas, shapes, |index| {
        let placement = shown[index].0;
        let name = id(placement).map_or_else(|| format!("item {}", placement.item()), str::to_owned);
        let (x, y) = (lengths.bare(placement.x()), lengths.bare(placement.y()));
        format!("{name}: {} at ({x}, {y}){}", size(placement), if placement.rotated() { ", turned" } else { "" })
    });
    let marks: Vec<_> =
        shown.iter().filter(|(placement, _)| placement.rotated()).map(|(_, area)| turn_mark(*area)).collect();
    canvas.triangles(&marks, Colour::MUTED);

    if shown.len() > MOST_LABELS {
        shown.select_nth_unstable_by(MOST_LABELS, |(_, first), (_, second)| {
            shorter_side(*second).total_cmp(&shorter_side(*first))
        });
        shown.truncate(MOST_LABELS);
    }
    for (placement, area) in shown {
        match id(placement) {
            Some(id) => label::draw(canvas, area, id, Some(&size(placement)), LABEL_SIZES),
            None => label::draw_whole(canvas, area, &size(placement), LABEL_SIZES),
        }
    }
}

/// Outlined rectangles. `hint` describes the one with the given index.
pub(crate) fn draw_shapes(
    canvas: &mut impl Canvas,
    shapes: impl ExactSizeIterator<Item = (Rectangle, Colour)> + Clone,
    hint: impl Fn(usize) -> String,
) {
    let typical_side = shapes.clone().map(|(area, _)| shorter_side(area)).sum::<f64>() / shapes.len().max(1) as f64;
    let stroke = Some(Stroke::solid(Colour::INK, (typical_side / 40.0).min(0.8)));
    if shapes.len() <= MOST_SEPARATE {
        shapes
            .enumerate()
            .for_each(|(index, (area, colour))| canvas.rectangle(area, colour, stroke, Some(&hint(index))));
    } else {
        let mut by_colour: BTreeMap<Colour, Vec<Rectangle>> = BTreeMap::new();
        shapes.for_each(|(area, colour)| by_colour.entry(colour).or_default().push(area));
        by_colour.iter().for_each(|(colour, areas)| canvas.rectangles(areas, *colour, stroke));
    }
}

/// A triangle in the top left corner.
pub(crate) fn turn_mark(area: Rectangle) -> [Point; 3] {
    let side = (shorter_side(area) / 4.0).min(12.0);
    [[area.left, area.top], [area.left + side, area.top], [area.left, area.top + side]]
}

fn shorter_side(area: Rectangle) -> f64 {
    area.width.min(area.height)
}
