//! The whole layout in one picture, with a heading, dimensions and a legend.

use stripfit::{BoundSource, Layout, Length};

use super::canvas::{Anchor, Canvas, Picture, Rectangle, Text};
use super::colour::Colour;
use super::frame::Frame;
use super::label::{LONGEST_NAME, isolated, shorten, text_width};
use super::pieces;
use super::sheets::by_sheet;
use super::stretch::{self, BOUND_LINE, DIMENSION};
use crate::text::verdict::{utilisation, verdict};
use crate::text::{Lengths, counted};

const BORDER: f64 = 20.0;
const HEADING_HEIGHT: f64 = 104.0;
const CAPTION_HEIGHT: f64 = 24.0;
/// The strip is drawn this wide, unless a narrower one lets the whole length be seen at once.
const STRIP_WIDTHS: [f64; 2] = [560.0, 900.0];
const SHEET_WIDTHS: [f64; 2] = [300.0, 480.0];
const PREFERRED_LENGTH: f64 = 900.0;
/// Sheets fill rows that make the picture about this much wider than high.
const ASPECT: f64 = 1.5;
/// Of more sheets, each is too small for a ruler, dimensions or a caption to be read.
const MAX_ANNOTATED_SHEETS: usize = 500;

pub(crate) struct Overview<'a> {
    layout: &'a Layout,
    /// One for each sheet, and at least one.
    frames: Vec<Frame>,
}

impl<'a> Overview<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let sheets = if layout.sheets().is_empty() { &[Length::ZERO] } else { layout.sheets() };
        let longest = |sheets: &[Length]| sheets.iter().copied().max().unwrap_or_default();
        let width = layout.job().width().to_f64();
        let length = longest(sheets).to_f64();
        let ([least, most], caption) =
            if sheets.len() > 1 { (SHEET_WIDTHS, CAPTION_HEIGHT) } else { (STRIP_WIDTHS, 0.0) };
        let drawn_width = (PREFERRED_LENGTH * width / length).clamp(least, most);
        let scale = drawn_width / width;
        let ruler = Frame::ruler_width(longest(sheets));
        let [cell_width, cell_height] = [ruler + drawn_width + DIMENSION, caption + length * scale + DIMENSION];
        let columns = ((ASPECT * sheets.len() as f64 * cell_height / cell_width).sqrt().round() as usize).max(2);

        let mut frames = Vec::new();
        let mut top = HEADING_HEIGHT;
        for row in sheets.chunks(columns) {
            let bottom = top + caption + longest(row).to_f64() * scale;
            frames.extend(row.iter().enumerate().map(|(column, length)| {
                let left = BORDER + ruler + column as f64 * cell_width;
                let height = length.to_f64() * scale;
                Frame { area: Rectangle { left, top: bottom - height, width: drawn_width, height }, scale, start: 0.0 }
            }));
            top = bottom + DIMENSION + BORDER;
        }
        Self { layout, frames }
    }

    fn draw_heading(&self, canvas: &mut impl Canvas) {
        let layout = self.layout;
        let mut left = self.frames[0].area.left;
        let room = self.size()[0] - left - BORDER;
        canvas.text(&shorten(&self.title(), room / 20.0), [left, 36.0], Text::new(20.0, Colour::INK, Anchor::Start));
        let mut pieces = counted(layout.placements().len(), "piece");
        if layout.job().max_length().is_some() {
            pieces += &format!(" on {}", counted(layout.sheets().len(), "sheet"));
        }
        let small = Text::new(13.0, Colour::MUTED, Anchor::Start);
        canvas.text(&format!("{pieces} · {} used · {}", utilisation(layout), verdict(layout)), [left, 60.0], small);

        if layout.sheets().len() == 1 {
            canvas.line(&[[left, 79.5], [left + 30.0, 79.5]], BOUND_LINE);
            left += 38.0;
        }
        let kind = if layout.bound_source() == BoundSource::Stated { "stated" } else { "lower" };
        let bound = format!("{kind} bound {}", Lengths::of(layout.job()).with_unit(layout.lower_bound()));
        canvas.text(&bound, [left, 84.0], small);
        if layout.placements().iter().any(|placement| placement.rotated()) {
            left += 22.0 + small.size * text_width(&bound);
            let mark = pieces::turn_mark(Rectangle { left, top: 73.0, width: 48.0, height: 48.0 });
            canvas.triangles(&[mark], Colour::MUTED);
            canvas.text("turned by 90°", [left + 18.0, 84.0], small);
        }
    }
}

/// The job's name, and the size of the material used.
pub(crate) fn title(layout: &Layout) -> String {
    let job = layout.job();
    let lengths = Lengths::of(layout.job());
    let size = format!("{} × {}", lengths.bare(job.width()), lengths.with_unit(layout.height()));
    job.name()
        .map_or_else(|| format!("Layout {size}"), |name| format!("{}, {size}", isolated(&shorten(name, LONGEST_NAME))))
}

impl Picture for Overview<'_> {
    fn title(&self) -> String {
        title(self.layout)
    }

    fn size(&self) -> [f64; 2] {
        [Rectangle::right, Rectangle::bottom]
            .map(|edge| self.frames.iter().map(|frame| edge(frame.area)).fold(0.0, f64::max) + DIMENSION + BORDER)
    }

    fn millimetres_per_pixel(&self) -> Option<f64> {
        self.layout.job().unit().map(|unit| f64::from(unit.micrometres()) / 1000.0 / self.frames[0].scale)
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let layout = self.layout;
        let [width, height] = self.size();
        canvas.rectangles(&[Rectangle { left: 0.0, top: 0.0, width, height }], Colour::PAPER, None);
        self.draw_heading(canvas);
        if self.frames.len() > MAX_ANNOTATED_SHEETS {
            let sheets: Vec<Rectangle> = self.frames.iter().map(|frame| frame.area).collect();
            canvas.rectangles(&sheets, Colour::MARGIN, None);
            let shown = layout
                .placements()
                .iter()
                .filter_map(|piece| Some((piece, self.frames[piece.sheet()].place_piece(piece)?)));
            return pieces::draw_at(canvas, layout.job(), shown.collect(), layout.placements().len());
        }
        for (index, (frame, placements)) in self.frames.iter().zip(by_sheet(layout)).enumerate() {
            stretch::draw(canvas, frame, layout, layout.sheets()[index], &placements, layout.placements().len());
            if self.frames.len() > 1 {
                let position = [frame.area.left, frame.area.top - 8.0];
                canvas.text(&format!("Sheet {}", index + 1), position, Text::new(13.0, Colour::INK, Anchor::Start));
            }
        }
    }
}
