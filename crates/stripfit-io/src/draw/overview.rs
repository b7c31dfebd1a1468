//! The whole layout in one picture, with a heading, dimensions and a legend.

use stripfit::Layout;

use super::frame::Frame;
use super::label::{shorten, text_width};
use super::{Anchor, Canvas, Colour, Picture, Rectangle, Stroke, Text, pieces};
use crate::write::{Lengths, utilisation, verdict};

const BORDER: f64 = 20.0;
const HEADING_HEIGHT: f64 = 104.0;
/// Room for a dimension line and its text.
const DIMENSION: f64 = 40.0;
/// The strip is drawn this wide, unless a narrower one lets the whole length be seen at once.
const STRIP_WIDTHS: std::ops::RangeInclusive<f64> = 560.0..=900.0;
const PREFERRED_LENGTH: f64 = 900.0;
const BOUND_LINE: Stroke = Stroke { colour: Colour::BOUND, width: 1.5, dash: Some(6.0) };

pub(crate) struct Overview<'a> {
    layout: &'a Layout,
    frame: Frame,
}

impl<'a> Overview<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let (width, length) = (layout.job().width().to_f64(), layout.height().to_f64());
        let drawn_width = (PREFERRED_LENGTH * width / length).clamp(*STRIP_WIDTHS.start(), *STRIP_WIDTHS.end());
        let scale = drawn_width / width;
        let left = BORDER + Frame::ruler_width(layout.height());
        let area = Rectangle { left, top: HEADING_HEIGHT, width: drawn_width, height: length * scale };
        Self { layout, frame: Frame { area, scale, start: 0.0 } }
    }

    fn draw_heading(&self, canvas: &mut impl Canvas) {
        let (layout, lengths) = (self.layout, Lengths::of(self.layout.job()));
        let (left, room) = (self.frame.area.left, self.size()[0] - self.frame.area.left - BORDER);
        canvas.text(&shorten(&self.title(), room / 20.0), [left, 36.0], Text::new(20.0, Colour::INK, Anchor::Start));
        let (count, used) = (layout.placements().len(), utilisation(layout));
        let facts = format!("{count} piece{} · {used} used · {}", if count == 1 { "" } else { "s" }, verdict(layout));
        let small = Text::new(13.0, Colour::MUTED, Anchor::Start);
        canvas.text(&facts, [left, 60.0], small);

        let bound = format!("lower bound {}", lengths.with_unit(layout.lower_bound()));
        canvas.line(&[[left, 79.5], [left + 30.0, 79.5]], BOUND_LINE);
        canvas.text(&bound, [left + 38.0, 84.0], small);
        if layout.placements().iter().any(|placement| placement.rotated()) {
            let left = left + 60.0 + small.size * text_width(&bound);
            canvas.triangles(
                &[pieces::turn_mark(Rectangle { left, top: 73.0, width: 48.0, height: 48.0 })],
                Colour::MUTED,
            );
            canvas.text("turned by 90°", [left + 18.0, 84.0], small);
        }
    }
}

impl Picture for Overview<'_> {
    fn title(&self) -> String {
        let (job, lengths) = (self.layout.job(), Lengths::of(self.layout.job()));
        let size = format!("{} × {}", lengths.bare(job.width()), lengths.with_unit(self.layout.height()));
        job.name().map_or_else(|| format!("Layout {size}"), |name| format!("{name}, {size}"))
    }

    fn size(&self) -> [f64; 2] {
        [self.frame.area.right(), self.frame.area.bottom()].map(|edge| edge + DIMENSION + BORDER)
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let (layout, job, frame) = (self.layout, self.layout.job(), &self.frame);
        let [width, height] = self.size();
        canvas.rectangles(&[Rectangle { left: 0.0, top: 0.0, width, height }], Colour::PAPER, None);
        self.draw_heading(canvas);
        pieces::draw_material(canvas, frame, job, layout.height());
        pieces::draw(canvas, frame, job, layout.placements().iter());
        frame.draw_outline(canvas);
        frame.draw_ruler(canvas);
        frame.draw_width(canvas, &Lengths::of(job).with_unit(job.width()));
        frame.draw_length(canvas, &Lengths::of(job).with_unit(layout.height()));
        let y = frame.y(layout.lower_bound().to_f64());
        canvas.line(&[[frame.area.left, y], [frame.area.right(), y]], BOUND_LINE);
    }
}
