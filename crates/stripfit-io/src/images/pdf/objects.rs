//! The objects of a PDF, for copying its pages into another.

use std::sync::Arc;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Rect;
use hayro::hayro_syntax::page::Page;
use hayro_write::{ChunkSettings, ExtractionQuery};
use pdf_writer::{Chunk, Ref};

use super::file::parse;
use crate::error::Error;
use crate::images::failure::{broken, guarded};
use crate::images::region::Region;

pub(crate) struct PdfObjects(pub(super) Arc<Pdf>);

impl PdfObjects {
    pub fn new(bytes: Vec<u8>) -> Result<Self, Error> {
        guarded(|| parse(bytes).map(Self))
    }

    /// How far a page's artwork goes on beyond its trim box. `None` if it has no trim box.
    pub fn bleed_box(&self, index: usize) -> Option<Region> {
        let page = self.0.pages().get(index).filter(|page| page.raw().contains_key(b"TrimBox"))?;
        page.raw().get(b"BleedBox").map_or(Some(Region::whole(size_of_page(page))), |bleed| region_of_box(page, bleed))
    }

    /// The pages as form objects, upright and with their lower left corner at the origin. What they share is copied once.
    pub fn as_forms(&self, indices: &[usize], next: &mut Ref) -> Result<(Chunk, Vec<Ref>), Error> {
        guarded(|| {
            let queries: Vec<_> = indices.iter().map(|&index| ExtractionQuery::new_xobject(index)).collect();
            // With no colour space for its group, a page's inks do not pass through RGB.
            let copied =
                hayro_write::extract(&self.0, Box::new(|| next.bump()), ChunkSettings::default(), |_| {}, &queries);
            let forms =
                copied.and_then(|copied| Ok((copied.chunk, copied.root_refs.into_iter().collect::<Result<_, _>>()?)));
            forms.map_err(|_| broken("a page cannot be copied"))
        })
    }
}

/// The size of the crop box after the page's rotation, which is what krilla draws.
pub(super) fn size_of_page(page: &Page<'_>) -> [f64; 2] {
    let (width, height) = page.render_dimensions();
    [width.into(), height.into()]
}

/// The part of the drawn page that one of its boxes covers, if any.
pub(super) fn region_of_box(page: &Page<'_>, area: Rect) -> Option<Region> {
    let [a, b, c, d, e, f] = page.initial_transform(true).as_coeffs();
    let seen = |x: f64, y: f64| [a * x + c * y + e, b * x + d * y + f];
    Region::between(seen(area.x0, area.y0), seen(area.x1, area.y1)).intersection(Region::whole(size_of_page(page)))
}
