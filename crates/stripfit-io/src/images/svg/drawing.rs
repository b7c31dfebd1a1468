//! A parsed SVG.

use std::path::{Path, PathBuf};

use image::RgbaImage;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::Tree;

use super::parse::{Parsed, parse};
use crate::error::Error;
use crate::images::failure::{broken, check_pixels, guarded};
use crate::images::opaque::demultiply;
use crate::images::region::Region;

pub(crate) struct Svg {
    path: PathBuf,
    parsed: Box<Parsed>,
}

impl Svg {
    /// The path is for messages.
    pub(in crate::images) fn new(bytes: &[u8], path: &Path) -> Result<Self, Error> {
        Ok(Self { path: path.to_owned(), parsed: Box::new(parse(bytes)?) })
    }

    pub fn tree(&self) -> &Tree {
        &self.parsed.tree
    }

    pub(in crate::images) fn size(&self) -> [f64; 2] {
        [self.tree().size().width().into(), self.tree().size().height().into()]
    }

    pub(in crate::images) fn units_per_inch(&self) -> [f64; 2] {
        self.parsed.scale.units_per_inch(self.size())
    }

    /// The pixels to the inch that are assumed, if the file gives its size in no real unit.
    pub fn assumed_dpi(&self) -> Option<f64> {
        self.parsed.scale.assumed_dpi()
    }

    /// Holds all that is drawn, and perhaps shapes that do not show.
    pub(in crate::images) fn bounds(&self) -> Region {
        let corners = self.tree().root().abs_layer_bounding_box().map(|bounds| {
            Region::between(
                [bounds.left(), bounds.top()].map(f64::from),
                [bounds.right(), bounds.bottom()].map(f64::from),
            )
        });
        corners.unwrap_or(Region::whole(self.size()))
    }

    /// A region as so many pixels, with straight alpha, on nothing. The region may reach beyond the picture.
    pub fn rasterize(&self, region: Region, width: u32, height: u32) -> Result<RgbaImage, Error> {
        let draw = || {
            check_pixels(width, height)?;
            let failed = || broken("it cannot be drawn at this size");
            let mut pixmap = Pixmap::new(width, height).ok_or_else(failed)?;
            let (scale, shift) = region.onto(width, height);
            let transform = Transform::from_scale(scale[0] as f32, scale[1] as f32);
            resvg::render(
                self.tree(),
                transform.post_translate(shift[0] as f32, shift[1] as f32),
                &mut pixmap.as_mut(),
            );
            let mut samples = pixmap.take();
            samples.as_chunks_mut::<4>().0.iter_mut().for_each(demultiply);
            RgbaImage::from_raw(width, height, samples).ok_or_else(failed)
        };
        guarded(draw).map_err(|error| error.in_file(&self.path))
    }
}
