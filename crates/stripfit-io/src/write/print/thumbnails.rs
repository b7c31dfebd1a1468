//! Small copies of the pictures, for the report and the page.

use std::io;

use krilla::geom::{Path, PathBuilder, Rect, Size, Transform};
use krilla::image::Image;
use krilla::paint::FillRule;
use krilla::surface::Surface;
use stripfit::Layout;

use super::pixels::Rendering;
use super::sources::{Opener, Sources};
use crate::draw::Rectangle;
use crate::error::Error;
use crate::images::{Picture, Region};
use crate::schema::album::Album;
use crate::text::printing::PrintSettings;

/// All thumbnails together have about so many pixels at most, which keeps a report small enough to mail.
const TOTAL_PIXELS: f64 = 3e6;
/// The limits of the longer side, in pixels.
const MIN_SIDE: f64 = 32.0;
const MAX_SIDE: f64 = 320.0;

/// For each item. A picture that cannot be printed has none, since the report is of use without it.
#[derive(Default)]
pub(in crate::write) struct Thumbnails(Vec<Option<Image>>);

impl Thumbnails {
    pub fn of(layout: &Layout, album: Option<&Album>) -> Self {
        let sources = Sources::of(layout, album);
        let side = (TOTAL_PIXELS / sources.all.len() as f64).sqrt().clamp(MIN_SIDE, MAX_SIDE);
        let mut opener = Opener::default();
        let images = sources.all.iter().enumerate().map(|(index, &source)| {
            let picture = opener.open(source).ok()?;
            let region = sources.region(index, &picture, layout.job().trim()).ok()?;
            let (pixels, [width, height]) = thumbnail(&picture, region, side).ok()?;
            Some(Image::from_rgba8(pixels, width as u32, height as u32))
        });
        let images: Vec<_> = images.collect();
        Self(sources.of_item.iter().map(|source| images[(*source)?].clone()).collect())
    }

    pub fn has(&self, item: usize) -> bool {
        self.0.get(item).is_some_and(Option::is_some)
    }

    /// Over `area`, as far as that lies in `view`.
    pub fn draw(&self, surface: &mut Surface, item: usize, area: Rectangle, view: Rectangle, is_turned: bool) {
        let Some(Some(image)) = self.0.get(item) else { return };
        let Some(view) = outline(view) else { return };
        let [left, top, width, height] = [area.left, area.top, area.width, area.height].map(|number| number as f32);
        surface.push_clip_path(&view, &FillRule::NonZero);
        surface.push_transform(&if is_turned {
            Transform::from_row(0.0, -height, width, 0.0, left, top + height)
        } else {
            Transform::from_row(width, 0.0, 0.0, height, left, top)
        });
        surface.draw_image(image.clone(), Size::from_wh(1.0, 1.0).expect("a square has a size"));
        surface.pop();
        surface.pop();
    }
}

impl Album {
    /// The number of pages of a picture.
    ///
    /// # Errors
    /// If the picture is not there, or is broken.
    pub fn page_count(&self, name: &str) -> Result<usize, Error> {
        let picture = Picture::open(name.as_ref(), None, Some(self))?;
        picture.check().map(|()| picture.page_count()).map_err(|error| error.in_file(name.as_ref()))
    }

    /// The rows of RGBA, with their width and their number.
    ///
    /// # Errors
    /// As for `page_count`.
    pub fn thumbnail(&self, name: &str, page: Option<u32>, trim: bool) -> io::Result<(Vec<u8>, [usize; 2])> {
        let picture = Picture::open(name.as_ref(), page, Some(self)).map_err(io::Error::other)?;
        thumbnail(&picture, picture.region(trim).map_err(io::Error::other)?, MAX_SIDE)
    }
}

fn thumbnail(picture: &Picture, region: Region, longer_side: f64) -> io::Result<(Vec<u8>, [usize; 2])> {
    let scale = longer_side / region.width.max(region.height);
    let size = [region.width, region.height].map(|side| (side * scale).round().max(1.0) as usize);
    let mut pixels = Vec::new();
    let mut keep = |rows: &[u8]| {
        pixels.extend_from_slice(rows);
        Ok(())
    };
    Rendering { region, size, is_mirrored: false, is_turned: false, is_in_srgb: true }.render(picture, &mut keep)?;
    Ok((pixels, size))
}

fn outline(area: Rectangle) -> Option<Path> {
    let mut path = PathBuilder::new();
    path.push_rect(Rect::from_xywh(area.left as f32, area.top as f32, area.width as f32, area.height as f32)?);
    path.finish()
}
