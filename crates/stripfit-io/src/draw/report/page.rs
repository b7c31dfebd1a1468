//! A page of a report: its heading, what stands in its body, and its foot.

use super::flow::Placed;
use super::mark::Mark;
use super::sheet::Stretch;
use super::{bar, key};
use crate::draw::canvas::{Anchor, Canvas, Rectangle, Text};
use crate::draw::colour::Colour;
use crate::draw::label::{draw_within, shorten};
use crate::draw::patterns::Patterns;

/// Office printers leave up to 6 mm blank.
const BORDER: f64 = 28.0;
const HEADING_HEIGHT: f64 = 42.0;
/// For the key, and the line with the page's number.
const FOOT_HEIGHT: f64 = 28.0;
const FOOT_LINE: f64 = 13.0;
const TITLE: Text = Text::new(16.0, Colour::INK, Anchor::Start);
const SUBTITLE: Text = Text::new(10.0, Colour::INK, Anchor::Start);
const FOOT: Text = Text::new(7.0, Colour::MUTED, Anchor::Start);
/// The share of the foot that the job's title may take.
const FOOT_TITLE_SHARE: f64 = 0.75;
/// A pattern has a box to tick for each of its sheets, in up to two rows.
const TALLY_ROW: usize = 20;
const TALLY_PITCH: f64 = 9.0;
const TALLY_SIDE: f64 = 7.0;

#[derive(Clone, Default)]
pub(super) struct Heading {
    pub title: String,
    pub subtitle: String,
    /// How many sheets there are to tick off.
    pub tally: usize,
}

#[derive(Default)]
pub(super) struct Page<'a> {
    pub paper: [f64; 2],
    pub heading: Heading,
    pub stretches: Vec<Stretch<'a>>,
    pub bands: Vec<Placed>,
    /// The marks of its drawing.
    pub key: Vec<Mark>,
    /// The scale of the bars among its bands.
    pub bar_scale: f64,
}

/// The part of a page between its heading and its foot.
pub(super) fn body([width, height]: [f64; 2]) -> Rectangle {
    let top = BORDER + HEADING_HEIGHT;
    Rectangle { left: BORDER, top, width: width - 2.0 * BORDER, height: height - top - FOOT_HEIGHT - BORDER }
}

impl Page<'_> {
    pub fn draw(&self, canvas: &mut impl Canvas, patterns: &Patterns, [job_title, number]: [&str; 2]) {
        let body = body(self.paper);
        self.heading.draw(canvas, body);
        self.stretches.iter().for_each(|stretch| stretch.draw(canvas, patterns));
        for &([left, top], ref band) in &self.bands {
            band.draw(canvas, [left, top]);
            band.bar
                .into_iter()
                .for_each(|(pattern, below)| bar::draw(canvas, patterns, pattern, [left, top + below], self.bar_scale));
        }
        let foot = body.bottom() + FOOT_HEIGHT;
        key::draw_line(canvas, &self.key, [body.left, foot - FOOT_LINE]);
        canvas.text(&shorten(job_title, FOOT_TITLE_SHARE * body.width / FOOT.size), [body.left, foot], FOOT);
        canvas.text(number, [body.right(), foot], Text { anchor: Anchor::End, ..FOOT });
    }
}

impl Heading {
    /// The heading for the further pages of the same matter.
    pub fn continued(&self, name: &str) -> Self {
        Self { title: format!("{name}, continued"), subtitle: self.subtitle.clone(), tally: 0 }
    }

    fn draw(&self, canvas: &mut impl Canvas, body: Rectangle) {
        let boxes = if (2..=2 * TALLY_ROW).contains(&self.tally) { self.tally } else { 0 };
        let tally_width = TALLY_PITCH * boxes.min(TALLY_ROW) as f64;
        for index in 0..boxes {
            let left = body.right() - tally_width + TALLY_PITCH * (index % TALLY_ROW) as f64;
            let top = BORDER + TALLY_PITCH * (index / TALLY_ROW) as f64;
            Mark::Tick.draw(canvas, Rectangle { left, top, width: TALLY_SIDE, height: TALLY_SIDE });
        }
        let baseline = BORDER + 0.8 * TITLE.size;
        draw_within(canvas, &self.title, [body.left, baseline], TITLE, body.width - tally_width - TALLY_PITCH);
        draw_within(canvas, &self.subtitle, [body.left, baseline + 1.7 * SUBTITLE.size], SUBTITLE, body.width);
    }
}
