//! A stretch of the strip on the page: where lengths go, and the marks around it.

use stripfit::{Length, Placement};

use super::canvas::{Anchor, Canvas, Point, Rectangle, Stroke, Text};
use super::colour::Colour;
use super::label::text_width;

const THIN: Stroke = Stroke::solid(Colour::MUTED, 0.8);
const TICK_TEXT: Text = Text::new(11.0, Colour::MUTED, Anchor::End);
/// The least distance between two marks of the ruler.
const TICK_DISTANCE: f64 = 60.0;
const TICK: f64 = 5.0;
const MAX_TICKS: f64 = 500.0;

/// The strip from `start` along it, drawn upwards in `area`. A bar is drawn from left to right, and fills the area.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub area: Rectangle,
    /// Pixels for each unit of length.
    pub scale: f64,
    pub start: f64,
    pub is_bar: bool,
}

impl Frame {
    /// For a whole strip or sheet.
    pub fn new(area: Rectangle, scale: f64) -> Self {
        Self { area, scale, start: 0.0, is_bar: false }
    }

    /// For a bar that begins at this corner.
    pub fn of_bar([left, top]: Point, length: Length, scale: f64, thickness: f64) -> Self {
        Self {
            is_bar: true,
            ..Self::new(Rectangle { left, top, width: length.to_f64() * scale, height: thickness }, scale)
        }
    }

    pub fn y(&self, along: f64) -> f64 {
        self.area.bottom() - (along - self.start) * self.scale
    }

    /// The part of a rectangle on the strip that is in view, if any.
    pub fn place(&self, [x, y, width, height]: [Length; 4]) -> Option<Rectangle> {
        if self.is_bar {
            let [start, length] = [y, height].map(|length| length.to_f64() * self.scale);
            return Some(Rectangle { left: self.area.left + start, width: length, ..self.area });
        }
        let top = self.y((y + height).to_f64()).max(self.area.top);
        let bottom = self.y(y.to_f64()).min(self.area.bottom());
        let left = self.area.left + x.to_f64() * self.scale;
        (bottom > top).then_some(Rectangle { left, top, width: width.to_f64() * self.scale, height: bottom - top })
    }

    pub fn place_piece(&self, placement: &Placement) -> Option<Rectangle> {
        self.place([placement.x(), placement.y(), placement.width(), placement.height()])
    }

    /// The piece's rectangle, with what is out of view.
    #[cfg(feature = "pdf")]
    pub fn place_whole_piece(&self, placement: &Placement) -> Rectangle {
        let [left, width, height] =
            [placement.x(), placement.width(), placement.height()].map(|length| length.to_f64() * self.scale);
        Rectangle { left: self.area.left + left, top: self.y(placement.y().to_f64()) - height, width, height }
    }

    /// The room that the ruler needs on the left of a strip of this length. `zoom` scales marks and lettering.
    pub fn ruler_width(length: Length, zoom: f64) -> f64 {
        zoom * (TICK_TEXT.size * text_width(&format!("{:.0}.0", length.to_f64())) + 14.0)
    }

    /// Round positions along the left edge.
    pub fn draw_ruler(&self, canvas: &mut impl Canvas, zoom: f64) {
        let least_step = (zoom * TICK_DISTANCE).max(self.area.height / MAX_TICKS) / self.scale;
        let exponent = least_step.log10().floor() as i32;
        let digit = [1, 2, 5, 10]
            .into_iter()
            .find(|&digit| f64::from(digit) * 10_f64.powi(exponent) >= least_step)
            .unwrap_or(10);
        let first = (self.start / (f64::from(digit) * 10_f64.powi(exponent)) - 1e-9).ceil() as i128;
        let ticks = (first..).map_while(|count| Length::from_decimal(count * i128::from(digit), exponent).ok());
        for tick in ticks.take_while(|tick| self.y(tick.to_f64()) >= self.area.top - 0.01) {
            let x = self.area.left;
            let y = self.y(tick.to_f64());
            canvas.line(&[[x - zoom * TICK, y], [x, y]], THIN);
            let text = Text { size: zoom * TICK_TEXT.size, ..TICK_TEXT };
            canvas.text(&tick.to_string(), [x - zoom * 8.0, y + zoom * 4.0], text);
        }
    }

    /// A dimension line under the strip.
    pub fn draw_width(&self, canvas: &mut impl Canvas, label: &str, zoom: f64) {
        let left = self.area.left;
        let right = self.area.right();
        let y = self.area.bottom() + zoom * 14.0;
        let [above, below] = [y - zoom * TICK, y + zoom * TICK];
        canvas.line(&[[left, above], [left, below], [left, y], [right, y], [right, above], [right, below]], THIN);
        let text = Text::new(zoom * 13.0, Colour::INK, Anchor::Middle);
        canvas.text(label, [self.area.centre()[0], y + zoom * 18.0], text);
    }

    /// A dimension line right of the strip.
    pub fn draw_length(&self, canvas: &mut impl Canvas, label: &str) {
        let top = self.area.top;
        let bottom = self.area.bottom();
        let x = self.area.right() + 14.0;
        canvas
            .line(&[[x - 5.0, top], [x + 5.0, top], [x, top], [x, bottom], [x - 5.0, bottom], [x + 5.0, bottom]], THIN);
        // Near the top of a long strip, where the reader starts.
        let y = self.area.centre()[1].min(top + 400.0);
        canvas.text(label, [x + 18.0, y], Text { upright: false, ..Text::new(13.0, Colour::INK, Anchor::Middle) });
    }

    pub fn draw_outline(&self, canvas: &mut impl Canvas) {
        canvas.line(&self.area.outline(), Stroke::solid(Colour::INK, 1.0));
    }
}
