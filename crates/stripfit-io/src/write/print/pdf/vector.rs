//! SVG and pages of a PDF as forms.

use std::panic::{AssertUnwindSafe, catch_unwind};

use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::usvg::WriteOptions;
use tiny_skia::Transform;

use super::artwork::{Artwork, Surround};
use super::document::Document;
use crate::error::{Error, ProblemKind};
use crate::images::{PdfObjects, Region, Svg};

/// PDF has no filters, so what they touch becomes pixels. The converter takes fewer if a side would pass 5000.
const FILTER_PIXELS: f32 = 3000.0;

pub(super) struct Page {
    pub index: usize,
    pub height: f64,
    pub region: Region,
}

pub(super) fn embed_pages(
    document: &mut Document,
    objects: &PdfObjects,
    pages: &[Page],
) -> Result<Vec<Artwork>, Error> {
    let indices: Vec<usize> = pages.iter().map(|page| page.index).collect();
    let (chunk, forms) = objects.as_forms(&indices, &mut document.next)?;
    document.pdf.extend(&chunk);
    let artworks = pages.iter().zip(forms).map(|(&Page { index, height, region }, object)| {
        let bottom = height - region.y - region.height;
        let to_square = Transform::from_translate(-region.x as f32, -bottom as f32)
            .post_scale(region.width.recip() as f32, region.height.recip() as f32);
        Artwork { object, to_square, surround: Surround::Drawing { region, bleed_box: objects.bleed_box(index) } }
    });
    Ok(artworks.collect())
}

/// Embeds an SVG by way of a PDF of its own.
pub(super) fn embed_svg(document: &mut Document, svg: &Svg, size: [f64; 2], region: Region) -> Result<Artwork, Error> {
    let bytes = catch_unwind(AssertUnwindSafe(|| as_pdf(svg, size.map(|side| side as f32)))).ok().flatten();
    let reason = "the drawing cannot be converted to PDF; export it as a PDF or a PNG";
    let objects = PdfObjects::new(bytes.ok_or_else(|| Error::new(ProblemKind::Unreadable, reason))?)?;
    Ok(embed_pages(document, &objects, &[Page { index: 0, height: size[1], region }])?.remove(0))
}

fn as_pdf(svg: &Svg, [width, height]: [f32; 2]) -> Option<Vec<u8>> {
    let mut document = krilla::Document::new();
    let mut page = document.start_page_with(PageSettings::from_wh(width, height)?);
    // As outlines, text needs no font in the printer.
    let settings = SvgSettings { embed_text: false, filter_scale: FILTER_PIXELS / width.max(height) };
    // The converter has an older usvg. What the newer one writes is only paths and images, which both read alike.
    let simplified = svg.tree().to_string(&WriteOptions::default());
    // The older one makes the colour of a shadow in sRGB too light.
    let shadow_in = |space| format!("<feDropShadow color-interpolation-filters=\"{space}\"");
    let simplified = simplified.replace(&shadow_in("sRGB"), &shadow_in("linearRGB"));
    let tree = usvg_of_krilla::Tree::from_str(&simplified, &usvg_of_krilla::Options::default()).ok()?;
    page.surface().draw_svg(&tree, Size::from_wh(width, height)?, settings)?;
    page.finish();
    document.finish().ok()
}
