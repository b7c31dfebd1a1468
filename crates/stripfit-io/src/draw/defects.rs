//! Defects. They alone are dark, which tells them from pieces, offcuts and waste without colour.

use stripfit::{Defect, Job};

use super::canvas::{Canvas, Point, Rectangle, Stroke};
use super::colour::Colour;
use super::frame::Frame;
use crate::text::Lengths;

const CROSS: Stroke = Stroke::solid(Colour::PAPER, 0.9);
const RING: Stroke = Stroke::solid(Colour::DEFECT, 1.0);
/// A speck or a pulled thread is drawn at least this wide and high.
const LEAST_SIDE: f64 = 2.5;
/// With both sides this long a defect has room for a cross. With neither it is easily missed, and gets a ring.
const CROSSED_SIDE: f64 = 7.0;
const RING_RADIUS: f64 = 7.0;
const RING_CORNERS: usize = 20;
/// More rings on one sheet would hide its pieces.
const MAX_RINGS: usize = 100;
/// Above this many in a picture, defects are drawn as one object and have no hints, so that viewers stay quick.
const MAX_SEPARATE: usize = 5000;

/// `defect_count` is that of the whole picture. Returns the room that they take.
pub(super) fn draw(
    canvas: &mut impl Canvas,
    frame: &Frame,
    job: &Job,
    defects: &[Defect],
    defect_count: usize,
) -> Vec<Rectangle> {
    let (shown, areas): (Vec<&Defect>, Vec<Rectangle>) =
        defects.iter().filter_map(|defect| Some((defect, place(frame, defect)?))).unzip();
    if defect_count <= MAX_SEPARATE {
        for (defect, &area) in shown.into_iter().zip(&areas) {
            canvas.rectangle(area, Colour::DEFECT, None, Some(&hint(job, defect)));
        }
    } else {
        canvas.rectangles(&areas, Colour::DEFECT, None);
    }
    draw_crosses(canvas, &areas);
    let specks: Vec<&Rectangle> = areas.iter().filter(|area| area.width.max(area.height) < CROSSED_SIDE).collect();
    if specks.len() <= MAX_RINGS && defect_count <= MAX_SEPARATE {
        specks.into_iter().for_each(|speck| canvas.line(&ring(speck.centre()), RING));
    }
    areas
}

/// Draws a defect for a legend.
pub(super) fn draw_sample(canvas: &mut impl Canvas, area: Rectangle) {
    canvas.rectangles(&[area], Colour::DEFECT, None);
    draw_crosses(canvas, &[area]);
}

/// Large enough to be seen, and still on the material.
fn place(frame: &Frame, defect: &Defect) -> Option<Rectangle> {
    let exact = frame.place([defect.x(), defect.y(), defect.width(), defect.height()])?;
    let material = frame.area;
    let [x, y] = exact.centre();
    let width = exact.width.max(LEAST_SIDE).min(material.width);
    let height = exact.height.max(LEAST_SIDE).min(material.height);
    let left = (x - width / 2.0).min(material.right() - width).max(material.left);
    let top = (y - height / 2.0).min(material.bottom() - height).max(material.top);
    Some(Rectangle { left, top, width, height })
}

fn hint(job: &Job, defect: &Defect) -> String {
    let lengths = Lengths::of(job);
    let size = lengths.size(defect.width(), defect.height());
    format!("defect: {size} at ({}, {})", lengths.bare(defect.x()), lengths.bare(defect.y()))
}

fn draw_crosses(canvas: &mut impl Canvas, areas: &[Rectangle]) {
    let diagonals = areas.iter().filter(|area| area.width.min(area.height) >= CROSSED_SIDE).flat_map(|area| {
        let [top_left, top_right, bottom_right, bottom_left, _] = area.grown([-CROSS.width; 2]).outline();
        [[top_left, bottom_right], [top_right, bottom_left]]
    });
    canvas.segments(&diagonals.collect::<Vec<_>>(), CROSS);
}

fn ring([x, y]: Point) -> Vec<Point> {
    let corner = |index: usize| {
        let (sine, cosine) = (std::f64::consts::TAU * (index % RING_CORNERS) as f64 / RING_CORNERS as f64).sin_cos();
        [x + RING_RADIUS * cosine, y + RING_RADIUS * sine]
    };
    (0..=RING_CORNERS).map(corner).collect()
}
