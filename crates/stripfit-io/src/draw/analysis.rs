//! The packing in three colours, with a brace and the occupation beside each region.

use std::ops::Range;

use stripfit::Length;
use stripfit::analysis::{Analysis, Ratio};

use super::canvas::{Anchor, Canvas, Picture, Point, Rectangle, Stroke, Text};
use super::colour::Colour;
use super::frame::Frame;
use super::label::{self, LabelSizes, shorten};
use super::pieces::draw_shapes;
use crate::text::analysis_terms::{SETS, members};
use crate::text::isolated;

/// The colours of F, Q and W.
const COLOURS: [Colour; 3] = [Colour([186, 200, 250]), Colour([228, 196, 152]), Colour([164, 220, 164])];
const TOP: f64 = 92.0;
const BRACE_COLUMN: f64 = 210.0;
/// A region lower than this on the page shares its brace with the next.
const LOWEST_BRACE: f64 = 14.0;
const MAX_BRACES: f64 = 2000.0;
const NOTE: Text = Text::new(13.0, Colour::INK, Anchor::Start);

pub(crate) struct Figure<'a> {
    analysis: &'a Analysis,
    frame: Frame,
}

impl<'a> Figure<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let width = analysis.width.to_f64();
        let height = analysis.height.to_f64();
        let scale = (700.0 * width / height).clamp(380.0, 760.0) / width;
        let area = Rectangle {
            left: 20.0 + Frame::ruler_width(analysis.height, 1.0),
            top: TOP,
            width: width * scale,
            height: height * scale,
        };
        Self { analysis, frame: Frame::new(area, scale) }
    }

    fn draw_legend(&self, canvas: &mut impl Canvas) {
        let left = self.frame.area.left;
        canvas.text(&shorten(&self.title(), (self.size()[0] - left) / 18.0), [left, 34.0], Text { size: 18.0, ..NOTE });
        for (((set, name), meaning), offset) in
            SETS.into_iter().zip(["first row", "narrow", "wide"]).zip([0.0, 190.0, 380.0])
        {
            let swatch = Rectangle { left: left + offset, top: 54.0, width: 14.0, height: 14.0 };
            canvas.rectangles(&[swatch], COLOURS[set as usize], Some(Stroke::solid(Colour::INK, 0.8)));
            canvas.text(
                &format!("{name}: {meaning} ({})", members(self.analysis, set).count()),
                [swatch.right() + 6.0, 66.0],
                NOTE,
            );
        }
    }

    fn draw_pieces(&self, canvas: &mut impl Canvas) {
        let pieces = self.analysis.pieces.iter().enumerate();
        let shown: Vec<_> = pieces
            .filter_map(|(index, piece)| {
                Some((index, piece, self.frame.place([piece.x, piece.y, piece.width, piece.height])?))
            })
            .collect();
        draw_shapes(
            canvas,
            shown.iter().map(|&(_, piece, area)| (area, COLOURS[piece.set as usize])),
            shown.len(),
            |at| {
                let (index, piece, _) = shown[at];
                format!("r{}: {} × {} at ({}, {})", index + 1, piece.width, piece.height, piece.x, piece.y)
            },
        );
        let landmarks = self.analysis.proof.as_ref().and_then(|proof| proof.landmarks.as_ref());
        let roles =
            landmarks.map_or(Vec::new(), |marks| vec![(marks.top, "r_T"), (marks.left, "r_L"), (marks.bottom, "r_B")]);
        for &(index, _, area) in shown.iter().take(5000) {
            let names = roles.iter().filter(|(piece, _)| *piece == index).map(|(_, role)| format!(" = {role}"));
            let text = format!("r{}{}", index + 1, names.collect::<String>());
            label::set_whole(area, &text, None, LabelSizes { smallest: 5.0, largest: 14.0 })
                .iter()
                .for_each(|line| line.draw(canvas));
        }
    }

    fn draw_regions(&self, canvas: &mut impl Canvas) {
        let area = self.frame.area;
        let regions = &self.analysis.regions;
        let height_of = |span: &Range<Length>| (span.end - span.start).to_f64();
        let mut first = 0;
        for (index, region) in regions.iter().enumerate() {
            let span = regions[first].span.start..region.span.end;
            if height_of(&span) * self.frame.scale < LOWEST_BRACE.max(area.height / MAX_BRACES)
                && index + 1 < regions.len()
            {
                continue;
            }
            let text = if first == index {
                format!("H{}: {}", region.number, share(&region.occupation))
            } else {
                let covered: f64 =
                    regions[first..=index].iter().map(|part| part.occupation.to_f64() * height_of(&part.span)).sum();
                format!("H{}–H{}: {:.0} %", regions[first].number, region.number, 100.0 * covered / height_of(&span))
            };
            let y = self.frame.y(span.end.to_f64());
            canvas.line(
                &[[area.left, y], [area.right(), y]],
                Stroke { colour: Colour::MUTED, width: 0.6, dash: Some(3.0) },
            );
            self.draw_brace(canvas, area.right() + 5.0, &span, &text);
            first = index + 1;
        }
        if let Some(landmarks) = self.analysis.proof.as_ref().and_then(|proof| proof.landmarks.as_ref()) {
            for span in &landmarks.h_prime {
                self.draw_brace(
                    canvas,
                    area.right() + BRACE_COLUMN,
                    span,
                    &format!("H′: {}", share(&landmarks.h_prime_occupation)),
                );
            }
        }
    }

    fn draw_brace(&self, canvas: &mut impl Canvas, left: f64, span: &Range<Length>, text: &str) {
        let [top, bottom] = [span.end, span.start].map(|y| self.frame.y(y.to_f64()));
        let middle = (top + bottom) / 2.0;
        let bend = ((bottom - top) / 4.0).min(6.0);
        // Across, and along in units of the bend: two quarter turns from the end to the tip.
        let curve = [(0.0, 0.1), (2.5, 0.2), (4.2, 0.5), (5.0, 1.0)];
        let half = |end: f64, inwards: f64| -> Vec<Point> {
            let from_end = curve.iter().map(|&(across, along)| [left + across, end + inwards * along * bend]);
            from_end
                .chain(
                    curve
                        .iter()
                        .rev()
                        .map(|&(across, along)| [left + 10.0 - across, middle - inwards * (along - 0.1) * bend]),
                )
                .collect()
        };
        let points: Vec<Point> = half(top, 1.0).into_iter().chain(half(bottom, -1.0).into_iter().rev()).collect();
        canvas.line(&points, Stroke::solid(Colour::INK, 1.0));
        canvas.text(text, [left + 16.0, middle + 4.5], NOTE);
    }
}

fn share(occupation: &Ratio) -> String {
    let exact = occupation.to_string();
    let percent = 100.0 * occupation.to_f64();
    if exact.len() <= 7 { format!("{percent:.0} % ({exact})") } else { format!("{percent:.0} %") }
}

impl Picture for Figure<'_> {
    fn title(&self) -> String {
        let Analysis { job, height, lower_bound, .. } = self.analysis;
        let name = isolated(&label::shorten(job.name().unwrap_or("Bottom-Left"), label::LONGEST_NAME));
        format!("{name}: height {height}, lower bound {lower_bound}")
    }

    fn size(&self) -> [f64; 2] {
        [self.frame.area.right() + BRACE_COLUMN + 170.0, self.frame.area.bottom() + 50.0]
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let [width, height] = self.size();
        canvas.rectangles(&[Rectangle { left: 0.0, top: 0.0, width, height }], Colour::PAPER, None);
        self.draw_legend(canvas);
        self.draw_pieces(canvas);
        self.draw_regions(canvas);
        self.frame.draw_outline(canvas);
        self.frame.draw_ruler(canvas, 1.0);
        self.frame.draw_width(canvas, &format!("W = {}", self.analysis.width), 1.0);
    }
}
