//! The material and the pieces on it.

use std::collections::BTreeMap;

use stripfit::{Job, Placement, Sheet};

use super::canvas::{Canvas, Point, Rectangle, Stroke};
use super::colour::Colour;
use super::frame::Frame;
use super::label::{self, LabelSizes, Line};
use super::{banding, grain};
use crate::text::kept::KeptPieces;
use crate::text::{self, Lengths, isolated};

/// Above this many pieces, those of one colour are drawn as one object and have no hints, so that viewers stay quick.
const MAX_SEPARATE: usize = 5000;
/// Only the largest pieces of a huge job are labelled.
const MAX_LABELS: usize = 10_000;
pub(super) const LABEL_SIZES: LabelSizes = LabelSizes { smallest: 3.5, largest: 16.0 };
/// The inner frame of a kept piece is this far from its edge, or this share of its shorter side if that is less.
const KEPT_INSET: f64 = 3.0;
const KEPT_INSET_SHARE: f64 = 0.07;
const KEPT_FRAME: Stroke = Stroke::solid(Colour::INK, 0.9);

/// A piece with its place in a picture.
pub(super) type Shown<'a> = (&'a Placement, Rectangle);

/// The unused material of a strip or sheet, with its margins a shade darker.
pub(crate) fn draw_material(canvas: &mut impl Canvas, frame: &Frame, sheet: Sheet, waste: Colour) {
    let [side, end] = sheet.margins();
    canvas.rectangles(&[frame.area], Colour::MARGIN, None);
    let usable = frame.place([side, end, sheet.width() - side - side, sheet.length() - end - end]);
    canvas.rectangles(usable.as_slice(), waste, None);
}

pub(super) fn in_view<'a>(frame: &Frame, placements: &[&'a Placement]) -> Vec<Shown<'a>> {
    placements.iter().filter_map(|&placement| Some((placement, frame.place_piece(placement)?))).collect()
}

/// The pieces with their marks and labels. `piece_count` is that of the whole picture. Returns the room that the labels
/// take.
pub(crate) fn draw_at(
    canvas: &mut impl Canvas,
    job: &Job,
    mut shown: Vec<Shown>,
    kept: &KeptPieces,
    piece_count: usize,
) -> Vec<Rectangle> {
    draw_fills(canvas, job, &shown, kept, piece_count);
    draw_marks(canvas, job, &shown, kept);
    let most_labels = MAX_LABELS * shown.len() / piece_count.max(1);
    if shown.len() > most_labels {
        shown.select_nth_unstable_by(most_labels, |(_, first), (_, second)| {
            shorter_side(*second).total_cmp(&shorter_side(*first))
        });
        shown.truncate(most_labels);
    }
    let lines = shown.into_iter().flat_map(|(placement, area)| piece_label(job, placement, area, LABEL_SIZES));
    lines.inspect(|line| line.draw(canvas)).map(|line| line.area()).collect()
}

/// Each in its item's colour, and paler if it is kept.
pub(super) fn draw_fills(canvas: &mut impl Canvas, job: &Job, shown: &[Shown], kept: &KeptPieces, piece_count: usize) {
    let lengths = Lengths::of(job);
    let shapes = shown.iter().map(|(placement, area)| (*area, colour(placement, kept)));
    draw_shapes(canvas, shapes, piece_count, |index| {
        let placement = shown[index].0;
        let name = isolated(&name(job, placement));
        let size = lengths.of_piece(job, placement);
        let x = lengths.bare(placement.x());
        let y = lengths.bare(placement.y());
        let turned = if placement.rotated() { ", turned" } else { "" };
        let finished = text::banding::finished_words(job, &job.items()[placement.item()], placement.rotated())
            .map(|words| format!(", {words}"))
            .unwrap_or_default();
        format!(
            "{name}: {size} at ({x}, {y}){finished}{turned}{}",
            if kept.contains(placement) { ", kept" } else { "" }
        )
    });
}

/// An inner frame on those that are kept, a corner on those that are turned, lines for tapes, and an arrow along the grain.
pub(super) fn draw_marks(canvas: &mut impl Canvas, job: &Job, shown: &[Shown], kept: &KeptPieces) {
    let framed = shown.iter().filter(|(placement, _)| kept.contains(placement));
    draw_kept_frames(canvas, &framed.map(|(_, area)| *area).collect::<Vec<_>>());
    let marks: Vec<_> =
        shown.iter().filter(|(placement, _)| placement.rotated()).map(|(_, area)| turn_mark(*area)).collect();
    canvas.triangles(&marks, Colour::MUTED);
    banding::draw_bars(canvas, job, shown);
    grain::draw_arrows(canvas, job, shown);
}

fn colour(placement: &Placement, kept: &KeptPieces) -> Colour {
    let colour = Colour::of_item(placement.item());
    if kept.contains(placement) { colour.paler() } else { colour }
}

fn draw_kept_frames(canvas: &mut impl Canvas, areas: &[Rectangle]) {
    let inset = |area: &Rectangle| KEPT_INSET.min(KEPT_INSET_SHARE * shorter_side(*area));
    let mean_inset = areas.iter().map(inset).sum::<f64>() / areas.len().max(1) as f64;
    let frames: Vec<Rectangle> = areas.iter().map(|area| area.grown([-inset(area); 2])).collect();
    canvas.outlines(&frames, Stroke { width: KEPT_FRAME.width.min(mean_inset / 2.0), ..KEPT_FRAME });
}

/// Draws the frame of a kept piece for a legend.
pub(super) fn draw_kept_sample(canvas: &mut impl Canvas, area: Rectangle) {
    canvas.outlines(&[area, area.grown([-KEPT_INSET; 2])], KEPT_FRAME);
}

pub(super) fn id<'a>(job: &'a Job, placement: &Placement) -> Option<&'a str> {
    job.items()[placement.item()]
        .id()
        .filter(|id| id.chars().take(label::LONGEST_NAME as usize).any(|letter| !letter.is_whitespace()))
}

/// The piece's id, or else the number of its item.
pub(crate) fn name(job: &Job, placement: &Placement) -> String {
    id(job, placement)
        .map_or_else(|| format!("item {}", placement.item() + 1), |id| label::shorten(id, label::LONGEST_NAME))
}

fn piece_label(job: &Job, placement: &Placement, area: Rectangle, sizes: LabelSizes) -> Vec<Line> {
    let size = Lengths::of(job).of_piece(job, placement);
    match id(job, placement) {
        // A short piece of a bar has room for one text, and the saw is set by the length.
        Some(id) if job.items()[placement.item()].is_bar() => label::set_whole(area, &size, Some(id), sizes),
        Some(id) => label::set(area, id, Some(&size), sizes),
        None => label::set_whole(area, &size, None, sizes),
    }
}

/// The label for a drawing at true size, where even the smallest piece is large enough to have one.
pub(crate) fn true_size_label(job: &Job, placement: &Placement, area: Rectangle, strip_width: f64) -> Vec<Line> {
    let largest = strip_width / 50.0;
    piece_label(job, placement, area, LabelSizes { smallest: shorter_side(area).min(5.0 * largest) / 20.0, largest })
}

/// Outlined rectangles. `hint` describes the one with the given index.
pub(crate) fn draw_shapes(
    canvas: &mut impl Canvas,
    shapes: impl ExactSizeIterator<Item = (Rectangle, Colour)> + Clone,
    piece_count: usize,
    hint: impl Fn(usize) -> String,
) {
    let typical_side = shapes.clone().map(|(area, _)| shorter_side(area)).sum::<f64>() / shapes.len().max(1) as f64;
    let stroke = Some(Stroke::solid(Colour::INK, (typical_side / 40.0).min(0.8)));
    if piece_count <= MAX_SEPARATE {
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

pub(super) fn shorter_side(area: Rectangle) -> f64 {
    area.width.min(area.height)
}
