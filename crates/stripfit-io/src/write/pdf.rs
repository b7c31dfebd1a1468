//! A [`Canvas`] that writes PDF. A pixel of a picture is a point on its page.

use std::collections::HashMap;
use std::io::{self, Write};

use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{self, PathBuilder, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, Paint, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use stripfit::Layout;

#[cfg(feature = "artwork")]
use super::print::Thumbnails;
use super::{font, font_choice};
use crate::draw::{Canvas, Colour, Labels, Picture, Point, Rectangle, Report, Stationery, Stroke, Text, plots};
use crate::schema::album::Album;
use crate::text::printable;

/// No picture can be opened without the feature `artwork`.
#[cfg(not(feature = "artwork"))]
#[derive(Default)]
struct Thumbnails {}

#[cfg(not(feature = "artwork"))]
impl Thumbnails {
    fn of(_: &Layout, _: Option<&Album>) -> Self {
        Self {}
    }

    fn has(&self, _item: usize) -> bool {
        false
    }

    fn draw(&self, _: &mut Surface, _item: usize, _area: Rectangle, _view: Rectangle, _is_turned: bool) {}
}

pub(super) fn write_report(
    layout: &Layout,
    opens_pictures: bool,
    album: Option<&Album>,
    writer: &mut impl Write,
) -> io::Result<()> {
    let thumbnails = if opens_pictures { Thumbnails::of(layout, album) } else { Thumbnails::default() };
    let has_thumbnails = (0..layout.job().items().len()).any(|item| thumbnails.has(item));
    write(Report::new(layout, has_thumbnails).pages(), &thumbnails, writer)
}

pub(super) fn write_plots(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    write(plots(layout), &Thumbnails::default(), writer)
}

pub(super) fn write_labels(layout: &Layout, stationery: Option<Stationery>, writer: &mut impl Write) -> io::Result<()> {
    let stationery = stationery.unwrap_or_else(|| Stationery::for_job(layout.job()));
    write(Labels::new(layout, stationery).pages(), &Thumbnails::default(), writer)
}

fn write(
    pages: impl Iterator<Item = impl Picture>,
    thumbnails: &Thumbnails,
    writer: &mut impl Write,
) -> io::Result<()> {
    let mut fonts = HashMap::new();
    let mut document = Document::new();
    for (index, picture) in pages.enumerate() {
        if index == 0 {
            document.set_metadata(Metadata::new().title(printable(&picture.title())).creator("stripfit".into()));
        }
        let [width, height] = picture.size().map(|side| side as f32);
        let settings = PageSettings::from_wh(width, height).ok_or_else(|| io::Error::other("a page has no size"))?;
        let mut page = document.start_page_with(settings);
        picture.draw(&mut PdfCanvas { surface: page.surface(), fonts: &mut fonts, thumbnails });
    }
    if fonts.values().any(Option::is_none) {
        return Err(io::Error::other("an installed font cannot be put into a PDF; write an .svg or a .png"));
    }
    writer.write_all(&document.finish().map_err(|error| io::Error::other(error.to_string()))?)
}

struct PdfCanvas<'a> {
    surface: Surface<'a>,
    /// Each font that is used, by its address.
    fonts: &'a mut HashMap<*const font_choice::Font, Option<Font>>,
    thumbnails: &'a Thumbnails,
}

impl PdfCanvas<'_> {
    fn set_paint(&mut self, fill: Option<Colour>, stroke: Option<Stroke>) {
        let paint = |Colour([red, green, blue])| Paint::from(rgb::Color::new(red, green, blue));
        self.surface.set_fill(fill.map(|colour| Fill { paint: paint(colour), ..Fill::default() }));
        self.surface.set_stroke(stroke.map(|stroke| paint::Stroke {
            paint: paint(stroke.colour),
            width: stroke.width as f32,
            dash: stroke.dash.map(|dash| StrokeDash { array: vec![dash as f32; 2], offset: 0.0 }),
            ..paint::Stroke::default()
        }));
    }
}

impl Canvas for PdfCanvas<'_> {
    /// Draws a path through the points, closed if it ends where it starts.
    fn path(&mut self, points: &[Point], fill: Option<Colour>, stroke: Option<Stroke>) {
        let mut path = PathBuilder::new();
        for (index, point) in points.iter().enumerate() {
            let [x, y] = point.map(|coordinate| coordinate as f32);
            match index {
                0 => path.move_to(x, y),
                _ if index + 1 == points.len() && *point == points[0] => path.close(),
                _ => path.line_to(x, y),
            }
        }
        if let Some(path) = path.finish() {
            self.set_paint(fill, stroke);
            self.surface.draw_path(&path);
        }
    }

    fn segments(&mut self, segments: &[[Point; 2]], stroke: Stroke) {
        let mut path = PathBuilder::new();
        for [start, end] in segments {
            path.move_to(start[0] as f32, start[1] as f32);
            path.line_to(end[0] as f32, end[1] as f32);
        }
        if let Some(path) = path.finish() {
            self.set_paint(None, Some(stroke));
            self.surface.draw_path(&path);
        }
    }

    fn has_thumbnail(&self, item: usize) -> bool {
        self.thumbnails.has(item)
    }

    fn thumbnail(&mut self, item: usize, area: Rectangle, view: Rectangle, is_turned: bool) {
        self.thumbnails.draw(&mut self.surface, item, area, view, is_turned);
    }

    fn text(&mut self, content: &str, position: Point, text: Text) {
        let content = printable(content);
        let [x, y] = position.map(|coordinate| coordinate as f32);
        let size = text.size as f32;
        let (glyphs, mut pen) = font::shape(&content, text.anchor);
        self.set_paint(Some(text.colour), None);
        self.surface.push_transform(&if text.upright {
            Transform::from_translate(x, y)
        } else {
            Transform::from_row(0.0, -1.0, 1.0, 0.0, x, y)
        });
        for run in glyphs.chunk_by(|first, second| std::ptr::eq(first.font, second.font)) {
            let (bytes, index) = run[0].font.contents;
            let font = self.fonts.entry(run[0].font).or_insert_with(|| Font::new(bytes.into(), index));
            let placed =
                Vec::from_iter(run.iter().map(|font::Glyph { id, advance, offset: [right, up], source, .. }| {
                    KrillaGlyph::new(GlyphId::new((*id).into()), *advance, *right, *up, 0.0, source.clone(), None)
                }));
            if let Some(font) = font.clone() {
                self.surface.draw_glyphs(geom::Point::from_xy(pen * size, 0.0), &placed, font, &content, size, false);
            }
            pen += run.iter().map(|glyph| glyph.advance).sum::<f32>();
        }
        self.surface.pop();
    }
}
