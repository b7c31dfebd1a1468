//! A [`Canvas`] that paints pixels.

use std::io::{self, Write};

use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use tiny_skia::{FillRule, Paint, PathBuilder, Pixmap, StrokeDash, Transform};

use super::font;
use crate::draw::{Canvas, Colour, Picture, Point, Stroke, Text};
use crate::text::printable;

/// Twice the size on screen keeps small labels sharp.
const ZOOM: f64 = 2.0;
/// Viewers refuse much more.
const LARGEST_SIDE: f64 = 16_000.0;
const MAX_PIXELS: f64 = 30e6;
/// In pixels. Smaller text would only be a smudge.
const SMALLEST_TEXT: f32 = 1.0;

pub(super) fn write(picture: &impl Picture, writer: &mut impl Write) -> io::Result<()> {
    let [width, height] = picture.size();
    let zoom = ZOOM.min(LARGEST_SIDE / width.max(height)).min((MAX_PIXELS / (width * height)).sqrt());
    let [columns, rows] = [width, height].map(|side| ((side * zoom) as u32).max(1));
    let mut pixmap = Pixmap::new(columns, rows).ok_or_else(|| io::Error::other("the picture is too large"))?;
    pixmap.fill(tiny_skia::Color::WHITE);
    let mut canvas = PngCanvas { pixmap, zoom };
    picture.draw(&mut canvas);
    let mut encoder = png::Encoder::new(writer, columns, rows);
    encoder.set_color(png::ColorType::Rgba);
    // By this, a folder of artwork knows that it is none.
    encoder.add_text_chunk("Software".into(), "stripfit".into())?;
    let mut image = encoder.write_header()?;
    // The paper is opaque, so premultiplied colours are the plain ones.
    image.write_image_data(canvas.pixmap.data())?;
    Ok(image.finish()?)
}

struct PngCanvas {
    pixmap: Pixmap,
    zoom: f64,
}

fn paint(Colour([red, green, blue]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

impl PngCanvas {
    fn pixel(&self, point: Point) -> [f32; 2] {
        point.map(|coordinate| (coordinate * self.zoom) as f32)
    }
}

impl Canvas for PngCanvas {
    fn path(&mut self, points: &[Point], fill: Option<Colour>, stroke: Option<Stroke>) {
        let mut path = PathBuilder::new();
        for (index, [x, y]) in points.iter().map(|&point| self.pixel(point)).enumerate() {
            if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
        }
        let Some(path) = path.finish() else { return };
        if let Some(colour) = fill {
            self.pixmap.fill_path(&path, &paint(colour), FillRule::Winding, Transform::identity(), None);
        }
        if let Some(Stroke { colour, width, dash }) = stroke {
            let dash = dash.and_then(|dash| StrokeDash::new(self.pixel([dash; 2]).into(), 0.0));
            let stroke = tiny_skia::Stroke { width: (width * self.zoom) as f32, dash, ..Default::default() };
            self.pixmap.stroke_path(&path, &paint(colour), &stroke, Transform::identity(), None);
        }
    }

    fn text(&mut self, content: &str, position: Point, text: Text) {
        let [x, y] = self.pixel(position);
        let size = (text.size * self.zoom) as f32;
        if size < SMALLEST_TEXT {
            return;
        }
        // Fonts count upwards.
        let line = if text.upright {
            Transform::from_row(size, 0.0, 0.0, -size, x, y)
        } else {
            Transform::from_row(0.0, -size, -size, 0.0, x, y)
        };
        let (glyphs, mut pen) = font::shape(&printable(content), text.anchor);
        for glyph in glyphs {
            let unit = 1.0 / glyph.font.face.units_per_em() as f32;
            let mut outline = Outline(PathBuilder::new());
            glyph.font.face.outline_glyph(GlyphId(glyph.id), &mut outline);
            if let Some(path) = outline.0.finish() {
                let place = line.pre_translate(pen + glyph.offset[0], glyph.offset[1]).pre_scale(unit, unit);
                self.pixmap.fill_path(&path, &paint(text.colour), FillRule::Winding, place, None);
            }
            pen += glyph.advance;
        }
    }
}

struct Outline(PathBuilder);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
