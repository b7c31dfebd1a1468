//! The resolution of the pixels within a drawing, such as a photo in a PDF.

use hayro::hayro_interpret::font::Glyph;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, GlyphDrawMode, Image, InterpreterCache, InterpreterSettings, Paint,
    PathDrawMode, SoftMask, interpret_page,
};
use hayro::hayro_syntax::page::Page;
use hayro::vello_cpu::kurbo::{Affine, BezPath, Rect};
use resvg::usvg::{Group, ImageKind, Node, Tree};

/// Smaller images are shadows and other effects, which need few pixels.
const MIN_SHARE_OF_AREA: f64 = 0.1;
/// An image with a side of at most so many pixels is a gradient, which needs few pixels too.
const MAX_GRADIENT_PIXELS: f64 = 8.0;

/// The image with the fewest pixels to a unit of the drawing so far.
struct Coarsest {
    min_area: f64,
    pixels_per_unit: Option<f64>,
}

impl Coarsest {
    fn new([width, height]: [f64; 2]) -> Self {
        Self { min_area: MIN_SHARE_OF_AREA * width * height, pixels_per_unit: None }
    }

    /// `pixel` has the sides of one pixel, as it is drawn.
    fn add(&mut self, pixels: [f64; 2], pixel: [f64; 2]) {
        if pixels[0].min(pixels[1]) > MAX_GRADIENT_PIXELS
            && pixels[0] * pixel[0] * pixels[1] * pixel[1] >= self.min_area
        {
            let own = 1.0 / pixel[0].max(pixel[1]);
            self.pixels_per_unit = Some(self.pixels_per_unit.map_or(own, |least| least.min(own)));
        }
    }

    fn add_group(&mut self, group: &Group) {
        for node in group.children() {
            match node {
                Node::Group(inner) => self.add_group(inner),
                Node::Image(image) if image.is_visible() && !matches!(image.kind(), ImageKind::SVG(_)) => {
                    let scale = image.abs_transform().get_scale();
                    self.add(
                        [image.size().width(), image.size().height()].map(f64::from),
                        [scale.0, scale.1].map(f64::from),
                    );
                }
                _ => {}
            }
        }
    }
}

/// The pixels to a unit of the coarsest image that matters, if there is one.
pub(super) fn in_svg(tree: &Tree) -> Option<f64> {
    let mut coarsest = Coarsest::new([tree.size().width(), tree.size().height()].map(f64::from));
    coarsest.add_group(tree.root());
    coarsest.pixels_per_unit
}

/// The pixels to a unit of a PDF page's coarsest large image. No image is decoded.
pub(super) fn in_page(page: &Page<'_>, size: [f64; 2]) -> Option<f64> {
    let mut coarsest = Coarsest::new(size);
    let bounds = Rect::new(0.0, 0.0, size[0], size[1]);
    let upright = Affine::new(page.initial_transform(true).as_coeffs());
    let mut context =
        Context::new(upright, bounds, &InterpreterCache::new(), page.xref(), InterpreterSettings::default());
    interpret_page(page, &mut context, &mut coarsest);
    coarsest.pixels_per_unit
}

/// A device that takes note of images, and draws nothing.
impl<'a> Device<'a> for Coarsest {
    fn draw_image(&mut self, image: Image<'a, '_>, transform: Affine) {
        let [a, b, c, d, ..] = transform.as_coeffs();
        self.add([image.width(), image.height()].map(f64::from), [a.hypot(b), c.hypot(d)]);
    }

    fn set_soft_mask(&mut self, _: Option<SoftMask<'a>>) {}
    fn set_blend_mode(&mut self, _: BlendMode) {}
    fn draw_path(&mut self, _: &BezPath, _: Affine, _: &Paint<'a>, _: &PathDrawMode) {}
    fn draw_glyph(&mut self, _: &Glyph<'a>, _: Affine, _: Affine, _: &Paint<'a>, _: &GlyphDrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip_path(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
