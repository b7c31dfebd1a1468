//! The whole layout in one picture, with a heading, dimensions and a legend. Equal sheets are drawn once.

use stripfit::{Layout, Length, Sheet};

use super::canvas::{Anchor, Canvas, Picture, Rectangle, Text};
use super::colour::Colour;
use super::frame::Frame;
use super::label::draw_within;
use super::patterns::{Counts, Patterns};
use super::stretch::{self, DIMENSION};
use super::{bars, cuts, defects, heading, offcuts, pieces};
use crate::text::defects::has_defects;
use crate::text::sheets::is_on_stock;

const BORDER: f64 = 20.0;
const CAPTION_HEIGHT: f64 = 24.0;
/// What the second line of a caption adds.
const DETAILS_HEIGHT: f64 = 18.0;
const CAPTION: Text = Text::new(13.0, Colour::INK, Anchor::Start);
/// The strip is drawn this wide, unless a narrower one lets the whole length be seen at once.
const STRIP_WIDTHS: [f64; 2] = [560.0, 900.0];
const SHEET_WIDTHS: [f64; 2] = [300.0, 480.0];
/// Stock is often wider than long.
const STOCK_WIDTHS: [f64; 2] = [300.0, 720.0];
const PREFERRED_LENGTH: f64 = 900.0;
/// Sheets fill rows that make the picture about this much wider than high.
const ASPECT: f64 = 1.5;
/// The most patterns that are annotated. Any more are too small for a ruler or dimensions to be read.
const MAX_ANNOTATED_PATTERNS: usize = 500;

pub(crate) struct Overview<'a> {
    patterns: Patterns<'a>,
    /// A frame for each pattern, and at least one.
    frames: Vec<Frame>,
    /// The width of the widest sheet, which every sheet and its caption have room for.
    drawn_width: f64,
}

impl<'a> Overview<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let patterns = Patterns::of(layout);
        let sheets = || patterns.all.iter().map(|pattern| pattern.sheet);
        let mut sizes =
            Vec::from_iter(sheets().filter(|sheet| !sheet.is_bar()).map(|sheet| [sheet.width(), sheet.length()]));
        sizes.extend(patterns.all.is_empty().then(|| [layout.job().width(), Length::ZERO]));
        let (flat, drawn_width) = if sizes.is_empty() { Default::default() } else { Self::grid(&patterns, &sizes) };
        let bars = bars::frames(
            &Vec::from_iter(sheets().filter(|sheet| sheet.is_bar()).map(Sheet::length)),
            &flat,
            drawn_width,
            BORDER,
        );
        let [mut flat, mut bars] = [flat, bars].map(Vec::into_iter);
        let mut frames =
            Vec::from_iter(sheets().filter_map(|sheet| if sheet.is_bar() { bars.next() } else { flat.next() }));
        frames.extend(flat);
        Self { patterns, frames, drawn_width }
    }

    /// A frame for each sheet of these sizes, and the width of the widest.
    fn grid(patterns: &Patterns, sizes: &[[Length; 2]]) -> (Vec<Frame>, f64) {
        let longest = |sizes: &[[Length; 2]]| sizes.iter().map(|[_, length]| *length).max().unwrap_or_default();
        let width = sizes.iter().map(|[width, _]| *width).max().unwrap_or_default().to_f64();
        let length = longest(sizes).to_f64();
        let [least, most] = match sizes.len() {
            1 => STRIP_WIDTHS,
            _ if is_on_stock(patterns.layout.job()) => STOCK_WIDTHS,
            _ => SHEET_WIDTHS,
        };
        let caption = match sizes.len() {
            _ if patterns.have_details() => CAPTION_HEIGHT + DETAILS_HEIGHT,
            1 => 0.0,
            _ => CAPTION_HEIGHT,
        };
        let drawn_width = (PREFERRED_LENGTH * width / length).clamp(least, most);
        let scale = drawn_width / width;
        let ruler = Frame::ruler_width(longest(sizes), 1.0);
        let [cell_width, cell_height] = [ruler + drawn_width + DIMENSION, caption + length * scale + DIMENSION];
        let columns = ((ASPECT * sizes.len() as f64 * cell_height / cell_width).sqrt().round() as usize).max(2);

        let mut frames = Vec::new();
        let mut top = heading::HEIGHT;
        for row in sizes.chunks(columns) {
            let bottom = top + caption + longest(row).to_f64() * scale;
            frames.extend(row.iter().enumerate().map(|(column, [own_width, length])| {
                let left = BORDER + ruler + column as f64 * cell_width;
                let [width, height] = [drawn_width * (own_width.to_f64() / width), length.to_f64() * scale];
                Frame::new(Rectangle { left, top: bottom - height, width, height }, scale)
            }));
            top = bottom + DIMENSION + BORDER;
        }
        (frames, drawn_width)
    }

    /// Where the heading begins.
    fn left(&self) -> f64 {
        self.frames.iter().map(|frame| frame.area.left).fold(f64::INFINITY, f64::min)
    }

    fn draw_caption(&self, canvas: &mut impl Canvas, index: usize) {
        let Frame { area: Rectangle { left, top, .. }, is_bar, .. } = self.frames[index];
        let room = self.drawn_width + DIMENSION;
        let mut baseline = top - 8.0;
        if is_bar {
            let caption =
                format!("{} · {}", self.patterns.caption(index), self.patterns.details(index).unwrap_or_default());
            return draw_within(canvas, &caption, [left, baseline], CAPTION, bars::LEAST_LENGTH);
        }
        if let Some(details) = self.patterns.details(index) {
            draw_within(canvas, &details, [left, baseline], Text { colour: Colour::MUTED, ..CAPTION }, room);
            baseline -= DETAILS_HEIGHT;
        }
        draw_within(canvas, &self.patterns.caption(index), [left, baseline], CAPTION, room);
    }

    /// All patterns in few objects.
    fn draw_plainly(&self, canvas: &mut impl Canvas, counts: Counts) {
        let job = self.patterns.layout.job();
        let sheets: Vec<Rectangle> = self.frames.iter().map(|frame| frame.area).collect();
        canvas.rectangles(&sheets, Colour::MARGIN, None);
        let framed = || self.frames.iter().zip(&self.patterns.all);
        for (frame, pattern) in framed() {
            offcuts::draw(canvas, frame, job, &pattern.offcuts, pieces::LABEL_SIZES);
        }
        let shown = framed().flat_map(|(frame, pattern)| {
            pattern.placements.iter().filter_map(|&piece| Some((piece, frame.place_piece(piece)?)))
        });
        pieces::draw_at(canvas, job, shown.collect(), &self.patterns.kept, counts.pieces);
        for (frame, pattern) in framed() {
            defects::draw(canvas, frame, job, &pattern.defects, counts.defects);
        }
        let lines = framed()
            .flat_map(|(frame, pattern)| pattern.cuts.iter().filter_map(|(_, cut)| cuts::place(frame, job, cut)));
        cuts::draw_lines(canvas, &lines.collect::<Vec<_>>());
    }
}

impl Picture for Overview<'_> {
    fn title(&self) -> String {
        heading::title(self.patterns.layout)
    }

    fn size(&self) -> [f64; 2] {
        let areas = || self.frames.iter().map(|frame| frame.area);
        let room =
            |frame: &Frame| if frame.is_bar { frame.area.width.max(bars::LEAST_LENGTH) } else { self.drawn_width };
        let mut right = self.frames.iter().map(|frame| frame.area.left + room(frame)).fold(0.0, f64::max);
        if self.patterns.have_details()
            || self.patterns.has_grain
            || self.patterns.has_tapes
            || self.patterns.kept.any()
            || has_defects(self.patterns.layout.job())
        {
            right = right.max(self.left() + heading::width(&self.patterns) - DIMENSION);
        }
        [right, areas().map(Rectangle::bottom).fold(0.0, f64::max)].map(|edge| edge + DIMENSION + BORDER)
    }

    fn millimetres_per_pixel(&self) -> Option<f64> {
        let scale = self.frames.iter().find(|frame| !frame.is_bar)?.scale;
        self.patterns.layout.job().unit().map(|unit| f64::from(unit.micrometres()) / 1000.0 / scale)
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let all = &self.patterns.all;
        let [width, height] = self.size();
        canvas.rectangles(&[Rectangle { left: 0.0, top: 0.0, width, height }], Colour::PAPER, None);
        let left = self.left();
        heading::draw(canvas, &self.patterns, left, width - left - BORDER);
        let is_annotated = all.len() <= MAX_ANNOTATED_PATTERNS;
        let counts = self.patterns.counts();
        if !is_annotated {
            self.draw_plainly(canvas, counts);
        }
        for (index, (frame, pattern)) in self.frames.iter().zip(all).enumerate() {
            if is_annotated {
                stretch::draw(canvas, frame, &self.patterns, pattern, counts);
            }
            // A count or a material is never left out, however small it is drawn.
            if self.patterns.have_details() || (is_annotated && all.len() > 1) {
                self.draw_caption(canvas, index);
            }
        }
    }
}
