//! A page of a PDF.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::object::{Array, Dict, Rect};
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::{RenderCache, RenderSettings};
use image::{RgbaImage, imageops};
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::{Size, Transform};
use krilla::page::PageSettings;
use krilla::pdf::PdfDocument;
use krilla::{Document, SerializeSettings};
use regex::bytes::Regex;

use super::embedded;
use super::failure::{broken, check_pixels, cut_off, guarded};
use super::kind::contains;
use super::opaque::demultiply;
use super::pdf_objects::PdfObjects;
use super::region::Region;
use crate::error::{Error, ProblemKind};

const POINTS_PER_INCH: f64 = 72.0;
/// How far from the end of a file the mark of its end may stand.
const END_BYTES: usize = 4096;
/// The renderer counts pixels in 16 bits.
const MAX_TILE: u32 = 16_384;

/// The entry of the trailer, which is never compressed. The parser opens a file without a password and does not tell.
static ENCRYPTION: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?-u)/Encrypt(\s+\d+\s+\d+\s+R|\s*<<)").expect("the pattern is valid"));

#[derive(Clone)]
pub(crate) struct PdfPage {
    path: PathBuf,
    pdf: Arc<Pdf>,
    document: PdfDocument,
    index: usize,
}

impl PdfPage {
    /// The first page. The path is for messages.
    pub(super) fn new(bytes: Vec<u8>, path: &Path) -> Result<Self, Error> {
        let encrypted = || Error::new(ProblemKind::Unreadable, "the PDF is encrypted; save a copy without protection");
        let end = bytes.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        if !contains(&bytes[end.saturating_sub(END_BYTES)..end], b"%%EOF") {
            return Err(cut_off());
        }
        if ENCRYPTION.is_match(&bytes) {
            return Err(encrypted());
        }
        let pdf = Arc::new(Pdf::new(bytes).map_err(|error| match error {
            LoadPdfError::Decryption(_) => encrypted(),
            LoadPdfError::Invalid => broken("it is no valid PDF"),
        })?);
        if pdf.pages().is_empty() {
            return Err(broken("it has no pages"));
        }
        Ok(Self { path: path.to_owned(), document: PdfDocument::new(pdf.clone()), pdf, index: 0 })
    }

    /// A page of the same file, counted from 1, without reading it again.
    pub fn with_page(&self, page: u32) -> Result<Self, Error> {
        let count = self.page_count();
        if page == 0 || page as usize > count {
            let reason = format!("there is no page {page}, since the last is page {count}");
            return Err(Error::new(ProblemKind::BadValue, reason).with_value(page).in_file(&self.path));
        }
        Ok(Self { index: page as usize - 1, ..self.clone() })
    }

    /// Those of its whole file.
    pub fn objects(&self) -> PdfObjects {
        PdfObjects(self.pdf.clone())
    }

    pub fn page_count(&self) -> usize {
        self.pdf.pages().len()
    }

    /// From 0.
    pub fn index(&self) -> usize {
        self.index
    }

    fn page(&self) -> &Page<'_> {
        &self.pdf.pages()[self.index]
    }

    /// The crop box after the page's rotation, which is what krilla draws.
    pub(super) fn size(&self) -> [f64; 2] {
        let (width, height) = self.page().render_dimensions();
        [width.into(), height.into()]
    }

    pub(super) fn units_per_inch(&self) -> f64 {
        POINTS_PER_INCH / self.page().raw().get::<f64>(b"UserUnit").filter(|unit| *unit > 0.0).unwrap_or(1.0)
    }

    /// The finished page, without its own bleed and marks.
    pub(super) fn trim_box(&self) -> Option<Region> {
        let trim = self.page().raw().get::<Rect>(b"TrimBox")?;
        let [a, b, c, d, e, f] = self.page().initial_transform(true).as_coeffs();
        let seen = |x: f64, y: f64| [a * x + c * y + e, b * x + d * y + f];
        Region::between(seen(trim.x0, trim.y0), seen(trim.x1, trim.y1)).intersection(Region::whole(self.size()))
    }

    /// The parser takes contents that it cannot unpack for an empty page.
    pub(super) fn check(&self) -> Result<(), Error> {
        let page = self.page();
        match page.raw().contains_key(b"Contents") && page.page_stream().is_none() {
            true => Err(broken("the page's contents cannot be unpacked").in_file(&self.path)),
            false => Ok(()),
        }
    }

    /// A page that cannot be followed to its end has none.
    pub(super) fn pixels_per_unit(&self) -> Option<f64> {
        guarded(|| Ok(embedded::in_page(self.page(), self.size()))).ok()?
    }

    /// What a viewer shows otherwise than the print will.
    pub(super) fn doubts(&self) -> Vec<String> {
        let xref = self.pdf.xref();
        let hidden_layers = || {
            let layers = xref.get::<Dict<'_>>(xref.root_id())?.get::<Dict<'_>>(b"OCProperties")?;
            layers.get::<Dict<'_>>(b"D")?.get::<Array<'_>>(b"OFF")?.raw_iter().next().map(drop)
        };
        let annotations = self.page().raw().get::<Array<'_>>(b"Annots");
        let is_drawn = |annotation: Dict<'_>| annotation.contains_key(b"AP");
        let mut doubts = Vec::new();
        if hidden_layers().is_some() {
            doubts.push("has hidden layers, which will print; delete or flatten them".into());
        }
        if annotations.is_some_and(|annotations| annotations.iter::<Dict<'_>>().any(is_drawn)) {
            doubts.push("has comments or form fields, which will not print; flatten them".into());
        }
        doubts
    }

    /// A region as so many pixels, with straight alpha, on nothing. The region may reach beyond the page.
    pub fn rasterize(&self, region: Region, width: u32, height: u32) -> Result<RgbaImage, Error> {
        let draw = || {
            check_pixels(width, height)?;
            let (scale, shift) = region.onto(width, height);
            let mut pixels = RgbaImage::new(width, height);
            for top in (0..height).step_by(MAX_TILE as usize) {
                for left in (0..width).step_by(MAX_TILE as usize) {
                    let shift = [shift[0] - f64::from(left), shift[1] - f64::from(top)];
                    let tile = self.tile(scale, shift, MAX_TILE.min(width - left), MAX_TILE.min(height - top));
                    let tile = tile.ok_or_else(|| broken("the page cannot be drawn"))?;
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
    fn tile(&self, scale: [f64; 2], shift: [f64; 2], width: u32, height: u32) -> Option<RgbaImage> {
        let configuration = ConfigurationBuilder::new().with_version(PdfVersion::Pdf20).finish().ok()?;
        let mut document = Document::new_with(SerializeSettings { configuration, ..SerializeSettings::default() });
        let mut page = document.start_page_with(PageSettings::from_wh(width as f32, height as f32)?);
        let mut surface = page.surface();
        let [page_width, page_height] = self.size();
        let size = Size::from_wh((page_width * scale[0]) as f32, (page_height * scale[1]) as f32)?;
        surface.push_transform(&Transform::from_translate(shift[0] as f32, shift[1] as f32));
        surface.draw_pdf_page(&self.document, size, self.index);
        surface.pop();
        surface.finish();
        page.finish();
        let placed = Pdf::new(document.finish().ok()?).ok()?;
        let settings = RenderSettings { width: Some(width as u16), height: Some(height as u16), ..Default::default() };
        let drawn =
            hayro::render(placed.pages().first()?, &RenderCache::new(), &InterpreterSettings::default(), &settings);
        let mut samples = drawn.data_as_u8_slice().to_vec();
        samples.as_chunks_mut::<4>().0.iter_mut().for_each(demultiply);
        RgbaImage::from_raw(width, height, samples)
    }
}
