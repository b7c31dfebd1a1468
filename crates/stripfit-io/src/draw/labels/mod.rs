//! A label for each piece that is still to be made and for each offcut, in the order of cutting. A pixel is a point.

mod face;
mod stationery;

use std::rc::Rc;

use face::{Face, Subject};
pub(crate) use stationery::Stationery;
use stripfit::Layout;

use super::canvas::{Canvas, Picture};
use super::paper::MILLIMETRE;
use super::patterns::Patterns;
use super::{heading, steps};
use crate::text::order::OrderWords;
use crate::text::totals::Offcuts;

/// The print keeps this far from the edges of a label, or this share of its shorter side if that is less.
const PADDING: f64 = 2.5 * MILLIMETRE;
const PADDING_SHARE: f64 = 0.08;

pub(crate) struct Labels<'a> {
    layout: &'a Layout,
    stationery: Stationery,
    faces: Vec<Face<'a>>,
}

struct Page<'a> {
    labels: &'a Labels<'a>,
    faces: &'a [Face<'a>],
}

impl<'a> Labels<'a> {
    /// All sheets of a pattern come before the next pattern, as in the report.
    pub fn new(layout: &'a Layout, stationery: Stationery) -> Self {
        let job = layout.job();
        let mut copies = vec![0; job.items().len()];
        let mut faces = Vec::with_capacity(layout.placements().len());
        let (patterns, offcuts) = (Patterns::of(layout), Offcuts::of(layout));
        let order = Rc::new(OrderWords::of(job));
        layout.done().iter().for_each(|&index| copies[layout.placements()[index].item()] += 1);
        for pattern in &patterns.all {
            let mut pieces = steps::cutting_order(job, pattern);
            pieces.retain(|piece| !patterns.kept.is_done(piece));
            for &index in &pattern.indices {
                let face =
                    |subject| Face { subject, sheet: pattern.sheet, sheet_number: index + 1, order: order.clone() };
                for &piece in &pieces {
                    copies[piece.item()] += 1;
                    faces.push(face(Subject::Piece { piece, copy_number: copies[piece.item()] }));
                }
                for &offcut in &pattern.offcuts {
                    let id = offcuts.kind_of(offcut).id.clone();
                    faces.push(face(Subject::Offcut { offcut, id, shows_grain: patterns.has_grain }));
                }
            }
        }
        Self { layout, stationery, faces }
    }

    /// A file needs a page, so a layout without pieces gets an empty one.
    pub fn pages(&self) -> impl Iterator<Item = impl Picture> {
        let blank = self.faces.is_empty().then_some(&[][..]);
        self.faces.chunks(self.stationery.labels_on_a_page()).chain(blank).map(|faces| Page { labels: self, faces })
    }
}

impl Picture for Page<'_> {
    fn title(&self) -> String {
        format!("Labels: {}", heading::title(self.labels.layout))
    }

    fn size(&self) -> [f64; 2] {
        self.labels.stationery.page
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let Labels { layout, stationery, .. } = self.labels;
        for (index, face) in self.faces.iter().enumerate() {
            let label = stationery.area(index);
            let padding = PADDING.min(PADDING_SHARE * label.width.min(label.height));
            face.draw(canvas, layout.job(), stationery.printable(label.grown([-padding; 2])));
        }
    }
}
