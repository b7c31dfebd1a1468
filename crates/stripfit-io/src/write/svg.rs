//! A [`Canvas`] that writes SVG.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use crate::draw::{Anchor, Canvas, Colour, Picture, Point, Rectangle, Stroke, Text};
use crate::text::{printable, xml_escaped};

/// The longer side of a picture on screen, in pixels. Viewers refuse much more.
const LARGEST_SIDE: f64 = 30_000.0;
/// Rectangles in one path. Parsers limit the length of an attribute.
const LONGEST_PATH: usize = 2000;

pub(crate) fn write(picture: &impl Picture, writer: &mut impl Write) -> io::Result<()> {
    write_with_pictures(picture, &[], writer)
}

/// With a blank `image` for each item that is `pictured`.
pub(super) fn write_with_pictures(
    picture: &impl Picture,
    pictured: &[bool],
    writer: &mut impl Write,
) -> io::Result<()> {
    let [width, height] = picture.size();
    let zoom = (LARGEST_SIDE / width.max(height)).min(1.0);
    let [outer_width, outer_height] = [width, height].map(|side| match picture.millimetres_per_pixel() {
        Some(millimetres) => format!("{}mm", Number(side * millimetres)),
        None => Number((side * zoom).max(1.0)).to_string(),
    });
    let width = Number(width);
    let height = Number(height);
    writeln!(
        writer,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"'DejaVu Sans', Helvetica, Arial, sans-serif\" role=\"img\">\n\
         <title>{}</title>",
        escape(&picture.title())
    )?;
    if picture.millimetres_per_pixel().is_some() {
        // A browser fits the drawing to its window. Editors and printers keep the true size.
        writeln!(
            writer,
            "<style>@media screen {{ svg:root {{ max-width: min(100%, {width}px); height: auto }} }}</style>"
        )?;
    }
    let mut canvas = SvgCanvas { writer, pictured, result: Ok(()) };
    picture.draw(&mut canvas);
    canvas.put(format_args!("</svg>"));
    canvas.result
}

struct SvgCanvas<'a, W> {
    writer: W,
    #[cfg_attr(not(feature = "pdf"), expect(dead_code, reason = "only the report has pictures"))]
    pictured: &'a [bool],
    /// The first failure, after which nothing more is written.
    result: io::Result<()>,
}

impl<W: Write> SvgCanvas<'_, W> {
    fn put(&mut self, line: fmt::Arguments) {
        if self.result.is_ok() {
            self.result = writeln!(self.writer, "{line}");
        }
    }

    fn put_rectangles(&mut self, areas: &[Rectangle], fill: impl fmt::Display, stroke: Option<Stroke>) {
        for chunk in areas.chunks(LONGEST_PATH) {
            let mut path = String::new();
            for area in chunk {
                let [x, y, width, height] = [area.left, area.top, area.width, area.height].map(Number);
                let _ = write!(path, "M{x} {y}h{width}v{height}h-{width}z");
            }
            self.put(format_args!("<path d=\"{path}\" fill=\"{fill}\"{}/>", outline(stroke)));
        }
    }
}

impl<W: Write> Canvas for SvgCanvas<'_, W> {
    fn rectangle(&mut self, area: Rectangle, fill: Colour, stroke: Option<Stroke>, hint: Option<&str>) {
        let [x, y, width, height] = [area.left, area.top, area.width, area.height].map(Number);
        let end = hint.map_or("/>".into(), |hint| format!("><title>{}</title></rect>", escape(hint)));
        let stroke = outline(stroke);
        self.put(format_args!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{fill}\"{stroke}{end}"
        ));
    }

    fn rectangles(&mut self, areas: &[Rectangle], fill: Colour, stroke: Option<Stroke>) {
        self.put_rectangles(areas, fill, stroke);
    }

    fn outlines(&mut self, areas: &[Rectangle], stroke: Stroke) {
        self.put_rectangles(areas, "none", Some(stroke));
    }

    fn triangles(&mut self, triangles: &[[Point; 3]], fill: Colour) {
        for chunk in triangles.chunks(LONGEST_PATH) {
            let path: String = chunk.iter().map(|corners| format!("M{}z", coordinates(corners))).collect();
            self.put(format_args!("<path d=\"{path}\" fill=\"{fill}\"/>"));
        }
    }

    fn segments(&mut self, segments: &[[Point; 2]], stroke: Stroke) {
        for chunk in segments.chunks(LONGEST_PATH) {
            let path: String = chunk.iter().map(|ends| format!("M{}", coordinates(ends))).collect();
            self.put(format_args!("<path d=\"{path}\" fill=\"none\"{}/>", outline(Some(stroke))));
        }
    }

    fn path(&mut self, points: &[Point], fill: Option<Colour>, stroke: Option<Stroke>) {
        let fill = fill.map_or("none".into(), |colour| colour.to_string());
        self.put(format_args!("<polyline points=\"{}\" fill=\"{fill}\"{}/>", coordinates(points), outline(stroke)));
    }

    #[cfg(feature = "pdf")]
    fn has_thumbnail(&self, item: usize) -> bool {
        self.pictured.get(item) == Some(&true)
    }

    #[cfg(feature = "pdf")]
    fn thumbnail(&mut self, item: usize, area: Rectangle, view: Rectangle, is_turned: bool) {
        if !self.has_thumbnail(item) {
            return;
        }
        let [x, y, across, down] = [view.left, view.top, view.width, view.height].map(Number);
        let [left, top, bottom, width, height] =
            [area.left, area.top, area.bottom(), area.width, area.height].map(Number);
        let place = match is_turned {
            true => {
                format!("transform=\"translate({left} {bottom}) rotate(-90)\" width=\"{height}\" height=\"{width}\"")
            }
            false => format!("x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\""),
        };
        self.put(format_args!(
            "<svg x=\"{x}\" y=\"{y}\" width=\"{across}\" height=\"{down}\" viewBox=\"{x} {y} {across} {down}\">\
             <image data-item=\"{item}\" {place} preserveAspectRatio=\"none\"/></svg>"
        ));
    }

    fn text(&mut self, content: &str, [x, y]: Point, text: Text) {
        let [x, y, size] = [x, y, text.size].map(Number);
        let anchor = match text.anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        };
        let turn = if text.upright { String::new() } else { format!(" transform=\"rotate(-90 {x} {y})\"") };
        let colour = text.colour;
        let content = escape(content);
        self.put(format_args!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{colour}\"{anchor}{turn}>{content}</text>"
        ));
    }
}

fn outline(stroke: Option<Stroke>) -> String {
    let Some(Stroke { colour, width, dash }) = stroke else { return String::new() };
    let dash = dash.map(|dash| format!(" stroke-dasharray=\"{}\"", Number(dash))).unwrap_or_default();
    format!(" stroke=\"{colour}\" stroke-width=\"{}\"{dash}", Number(width))
}

fn coordinates(points: &[Point]) -> String {
    points.iter().map(|&[x, y]| format!("{} {}", Number(x), Number(y))).collect::<Vec<_>>().join(" ")
}

pub(super) fn escape(text: &str) -> String {
    xml_escaped(&printable(text))
}

/// A coordinate to a ten-thousandth of a pixel.
#[derive(Clone, Copy)]
struct Number(f64);

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", (self.0 * 1e4).round() / 1e4 + 0.0)
    }
}
