//! Guillotine cuts, with their numbers in the order of sawing.

use stripfit::{Cut, Direction, Job};

use super::canvas::{Anchor, Canvas, Point, Rectangle, Stroke, Text};
use super::colour::Colour;
use super::frame::Frame;
use super::label::text_width;

pub(super) const CUT_LINE: Stroke = Stroke::solid(Colour::CUT, 1.3);
/// A line is no thicker than this share of the mean length of all, so that many short ones do not hide the pieces.
const THICKEST_SHARE: f64 = 1.0 / 50.0;
/// What a tag adds to the width and the height of its number, at size 1.
const TAG_PADDING: [f64; 2] = [0.45, 0.25];
/// Between a tag and anything else.
const CLEARANCE: f64 = 1.0;
/// The places that are tried for a tag, as shares of the cut's length. Labels are most often level with its middle.
const PLACES: [f64; 13] = [0.5, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9, 0.15, 0.85, 0.05, 0.95];
/// Finding room takes quadratic time, and nobody saws so many cuts from one picture.
const MAX_NUMBERED: usize = 2000;

/// A cut with its place in the order of its sheet, from 1.
pub(crate) type Numbered<'a> = (usize, &'a Cut);

/// The numbers of the cuts that are in view, and their lines.
pub(super) fn lines(frame: &Frame, job: &Job, cuts: &[Numbered]) -> (Vec<usize>, Vec<Rectangle>) {
    cuts.iter().filter_map(|&(number, cut)| Some((number, place(frame, job, cut)?))).unzip()
}

/// Draws the numbers that have room clear of what is `taken`, of other cuts and of each other. Each is set in the first
/// of the `sizes` that has room.
pub(super) fn draw_numbers(
    canvas: &mut impl Canvas,
    (numbers, lines): &(Vec<usize>, Vec<Rectangle>),
    mut taken: Vec<Rectangle>,
    sizes: &[f64],
) {
    if lines.len() > MAX_NUMBERED {
        return;
    }
    for (index, number) in numbers.iter().map(usize::to_string).enumerate() {
        let others = || lines[..index].iter().chain(&lines[index + 1..]).chain(&taken).copied();
        let fit = |size| Some((size, room_for_tag(lines[index], text_width(&number), size, others())?));
        let Some((size, tag)) = sizes.iter().copied().find_map(fit) else { continue };
        draw_tag(canvas, tag, &number, size);
        taken.push(tag);
    }
}

/// A cut's tag is dark, which tells it from the number of a part without colour.
pub(super) fn draw_tag(canvas: &mut impl Canvas, tag: Rectangle, number: &str, size: f64) {
    let [x, y] = tag.centre();
    canvas.rectangles(&[tag], Colour::CUT, None);
    canvas.text(number, [x, y + 0.36 * size], Text::new(size, Colour::PAPER, Anchor::Middle));
}

/// The middle of the blade as a rectangle without width or without height, as far as it is in view. On a bar, the ends of
/// the pieces show the cuts.
pub(super) fn place(frame: &Frame, job: &Job, cut: &Cut) -> Option<Rectangle> {
    let middle = cut.position().to_f64() + job.spacing().to_f64() / 2.0;
    let [from, to] = [cut.from().to_f64(), cut.to().to_f64()];
    let [[left, right], [low, high]] = match cut.direction() {
        Direction::Across => [[from, to], [middle; 2]],
        Direction::Along => [[middle; 2], [from, to]],
    };
    // The blade may overhang the edge of the sheet, and is then drawn on it.
    let overhang = job.spacing().to_f64() * frame.scale / 2.0;
    let area = frame.area;
    let is_in_view = frame.y(low) >= area.top - overhang && frame.y(high) <= area.bottom() + overhang;
    let [left, right] = [left, right].map(|x| (area.left + x * frame.scale).min(area.right()).max(area.left));
    let [top, bottom] = [high, low].map(|y| frame.y(y).min(area.bottom()).max(area.top));
    (is_in_view && !frame.is_bar).then_some(Rectangle { left, top, width: right - left, height: bottom - top })
}

pub(super) fn draw_lines(canvas: &mut impl Canvas, lines: &[Rectangle]) {
    if lines.is_empty() {
        return;
    }
    let mean_length = lines.iter().map(|line| line.width + line.height).sum::<f64>() / lines.len() as f64;
    let ends = |line: &Rectangle| -> [Point; 2] { [[line.left, line.top], [line.right(), line.bottom()]] };
    let stroke = Stroke { width: CUT_LINE.width.min(THICKEST_SHARE * mean_length), ..CUT_LINE };
    canvas.segments(&lines.iter().map(ends).collect::<Vec<_>>(), stroke);
}

/// A tag on the line, within its ends, for a text that is `width` wide at size 1.
pub(super) fn room_for_tag(
    line: Rectangle,
    width: f64,
    size: f64,
    others: impl Iterator<Item = Rectangle>,
) -> Option<Rectangle> {
    let half = [width + TAG_PADDING[0], 1.0 + TAG_PADDING[1]].map(|side| side * size / 2.0);
    let reach = half.map(|side| side + CLEARANCE);
    let (length, needed) = if line.width > line.height { (line.width, reach[0]) } else { (line.height, reach[1]) };
    if length < 2.0 * needed {
        return None;
    }
    let near: Vec<Rectangle> = others.filter(|other| other.overlaps(line.grown(reach))).collect();
    let centres = PLACES.into_iter().filter(|share| share.min(1.0 - share) * length >= needed).map(|share| Rectangle {
        left: line.left + share * line.width,
        top: line.bottom() - share * line.height,
        width: 0.0,
        height: 0.0,
    });
    let mut free = centres.filter(|centre| !near.iter().any(|other| other.overlaps(centre.grown(reach))));
    free.next().map(|centre| centre.grown(half))
}
