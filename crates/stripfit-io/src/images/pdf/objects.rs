//! The objects of a PDF, for copying its pages into another.

use std::sync::Arc;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Rect;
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
        let (width, height) = page.render_dimensions();
        let whole = Region::whole([width.into(), height.into()]);
        let Some(bleed) = page.raw().get::<Rect>(b"BleedBox") else { return Some(whole) };
        let [a, b, c, d, e, f] = page.initial_transform(true).as_coeffs();
        let seen = |x: f64, y: f64| [a * x + c * y + e, b * x + d * y + f];
        Region::between(seen(bleed.x0, bleed.y0), seen(bleed.x1, bleed.y1)).intersection(whole)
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
