//! A page of a PDF.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::page::Page;
use hayro::{RenderCache, RenderSettings};
use image::{RgbaImage, imageops};
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::{Size, Transform};
use krilla::page::PageSettings;
use krilla::pdf::PdfDocument;
use krilla::{Document, SerializeSettings};

use super::file::PdfFile;
use super::intent::Intent;
use super::objects::{PdfObjects, region_of_box, size_of_page};
use crate::error::Error;
use crate::images::embedded;
use crate::images::failure::{broken, check_pixels, guarded, no_such_page, unprintable};
use crate::images::opaque::demultiply;
use crate::images::region::Region;

const POINTS_PER_INCH: f64 = 72.0;
/// The renderer counts pixels in 16 bits.
const MAX_TILE: u32 = 16_384;

#[derive(Clone)]
pub(crate) struct PdfPage {
    path: PathBuf,
    file: Arc<PdfFile>,
    index: usize,
}

impl PdfPage {
    /// The first page. The path is for messages.
    pub(in crate::images) fn new(bytes: Vec<u8>, path: &Path) -> Result<Self, Error> {
        Ok(Self { path: path.to_owned(), file: PdfFile::new(bytes)?.into(), index: 0 })
    }

    /// A page of the same file, counted from 1, without reading it again.
    pub fn with_page(&self, page: u32) -> Result<Self, Error> {
        let count = self.page_count();
        if page == 0 || page as usize > count {
            return Err(no_such_page(page, count).in_file(&self.path));
        }
        Ok(Self { index: page as usize - 1, ..self.clone() })
    }

    /// The objects of its whole file.
    pub fn objects(&self) -> PdfObjects {
        PdfObjects(self.file.printed.clone())
    }

    pub fn intent(&self) -> Option<&Intent> {
        self.file.intent.as_ref()
    }

    /// The file's objects for a document with another output intent: each colour carries the profile of this file's.
    pub fn objects_with_profile(&self) -> Result<PdfObjects, Error> {
        self.file.self_contained().map(PdfObjects)
    }

    pub fn page_count(&self) -> usize {
        self.file.printed.pages().len()
    }

    /// The index of the page, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    fn page(&self) -> &Page<'_> {
        &self.file.printed.pages()[self.index]
    }

    pub(in crate::images) fn size(&self) -> [f64; 2] {
        size_of_page(self.page())
    }

    pub(in crate::images) fn units_per_inch(&self) -> f64 {
        POINTS_PER_INCH / self.page().raw().get::<f64>(b"UserUnit").filter(|unit| *unit > 0.0).unwrap_or(1.0)
    }

    /// The finished page, without its own bleed and marks.
    pub(in crate::images) fn trim_box(&self) -> Option<Region> {
        region_of_box(self.page(), self.page().raw().get(b"TrimBox")?)
    }

    pub(in crate::images) fn check(&self) -> Result<(), Error> {
        guarded(|| self.file.check(self.index)).map_err(|error| error.in_file(&self.path))
    }

    /// Refuses inks that pixels cannot hold.
    pub fn check_as_pixels(&self) -> Result<(), Error> {
        let fault = || self.file.survey(self.index).fault_in_pixels.clone();
        guarded(|| fault().map_or(Ok(()), Err)).map_err(|error| error.in_file(&self.path))
    }

    /// A page that cannot be followed to its end has none.
    pub(in crate::images) fn pixels_per_unit(&self) -> Option<f64> {
        guarded(|| Ok(embedded::in_page(self.page(), self.size()))).ok()?
    }

    /// A region as so many pixels, with straight alpha, on nothing. The region may reach beyond the page.
    pub fn rasterize(&self, region: Region, width: u32, height: u32) -> Result<RgbaImage, Error> {
        let draw = || {
            check_pixels(width, height)?;
            let (scale, shift) = region.onto(width, height);
            let document = self.file.for_renderer()?;
            let is_incomplete = Arc::new(AtomicBool::new(false));
            let told = is_incomplete.clone();
            let warning_sink = Arc::new(move |_| told.store(true, Ordering::Relaxed));
            let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
            let mut pixels = RgbaImage::new(width, height);
            for top in (0..height).step_by(MAX_TILE as usize) {
                for left in (0..width).step_by(MAX_TILE as usize) {
                    let shift = [shift[0] - f64::from(left), shift[1] - f64::from(top)];
                    let size = [width - left, height - top].map(|rest| rest.min(MAX_TILE));
                    let tile = self.tile(document, &settings, scale, shift, size);
                    let tile = tile.ok_or_else(|| broken("the page cannot be drawn"))?;
                    if is_incomplete.load(Ordering::Relaxed) {
                        let fault = "an image or a font of the PDF cannot be drawn as pixels";
                        return Err(unprintable(fault, "export the picture again, or write a .print.pdf"));
                    }
                    if tile.dimensions() == (width, height) {
                        return Ok(tile);
                    }
                    imageops::replace(&mut pixels, &tile, left.into(), top.into());
                }
            }
            Ok(pixels)
        };
        guarded(draw).map_err(|error| error.in_file(&self.path))
    }

    /// The renderer draws only whole pages, so this one is first placed on a page of the tile's size.
    fn tile(
        &self,
        source: &PdfDocument,
        interpreter: &InterpreterSettings,
        scale: [f64; 2],
        shift: [f64; 2],
        [width, height]: [u32; 2],
    ) -> Option<RgbaImage> {
        let configuration = ConfigurationBuilder::new().with_version(PdfVersion::Pdf20).finish().ok()?;
        let mut document = Document::new_with(SerializeSettings { configuration, ..SerializeSettings::default() });
        let mut page = document.start_page_with(PageSettings::from_wh(width as f32, height as f32)?);
        let mut surface = page.surface();
        let [page_width, page_height] = self.size();
        let size = Size::from_wh((page_width * scale[0]) as f32, (page_height * scale[1]) as f32)?;
        surface.push_transform(&Transform::from_translate(shift[0] as f32, shift[1] as f32));
        surface.draw_pdf_page(source, size, self.index);
        surface.pop();
        surface.finish();
        page.finish();
        let placed = Pdf::new(document.finish().ok()?).ok()?;
        let settings = RenderSettings { width: Some(width as u16), height: Some(height as u16), ..Default::default() };
        let drawn = hayro::render(placed.pages().first()?, &RenderCache::new(), interpreter, &settings);
        let mut samples = drawn.data_as_u8_slice().to_vec();
        samples.as_chunks_mut::<4>().0.iter_mut().for_each(demultiply);
        RgbaImage::from_raw(width, height, samples)
    }
}
