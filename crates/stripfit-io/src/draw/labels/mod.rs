//! A label for each piece, in the order of cutting. A pixel is a point.

mod face;
mod stationery;

use face::Face;
pub(crate) use stationery::Stationery;
use stripfit::Layout;

use super::canvas::{Canvas, Picture};
use super::paper::MILLIMETRE;
use super::patterns::Patterns;
use super::{heading, steps};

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
        for pattern in &Patterns::of(layout).all {
            let pieces = steps::cutting_order(job, pattern);
            for (sheet, &piece) in
                pattern.indices.iter().flat_map(|sheet| pieces.iter().map(move |piece| (sheet, piece)))
            {
                copies[piece.item()] += 1;
                faces.push(Face {
                    piece,
                    sheet: pattern.sheet,
                    sheet_number: sheet + 1,
                    copy_number: copies[piece.item()],
                });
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
