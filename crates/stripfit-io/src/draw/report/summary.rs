//! The front of a report: its title and the summary, which on stock may fill several pages.

use stripfit::Layout;

use super::style::BODY;
use crate::draw::canvas::{Canvas, Rectangle, Text};
use crate::draw::colour::Colour;
use crate::draw::heading;
use crate::draw::label::{shorten, text_width};
use crate::text::summary::{self, Medium, Row};

const TITLE: Text = Text { size: 17.0, ..BODY };
const TITLE_HEIGHT: f64 = 38.0;
const ROW_HEIGHT: f64 = 15.0;
const LABEL_WIDTH: f64 = 80.0;

/// The rows on each page, of which there is at least one.
pub(super) fn paginate(layout: &Layout, page: Rectangle) -> Vec<Vec<Row>> {
    let mut rows = summary::rows(layout, Medium::Paper);
    rows.retain(|(label, _)| !["Job", "Certificate"].contains(label));
    let mut pages: Vec<Vec<Row>> =
        rows.chunks(((page.height - TITLE_HEIGHT) / ROW_HEIGHT) as usize).map(<[Row]>::to_vec).collect();
    // A list that goes on from the page before has its label again.
    let mut current = "";
    for page in &mut pages {
        if page[0].0.is_empty() {
            page[0].0 = current;
        }
        current = page.iter().map(|(label, _)| *label).rfind(|label| !label.is_empty()).unwrap_or(current);
    }
    pages
}

pub(super) fn height(rows: &[Row]) -> f64 {
    TITLE_HEIGHT + ROW_HEIGHT * rows.len() as f64
}

pub(super) fn draw(canvas: &mut impl Canvas, page: Rectangle, layout: &Layout, rows: &[Row]) {
    canvas.text(&shorten(&heading::title(layout), page.width / TITLE.size), [page.left, page.top + 14.0], TITLE);
    for (row, (label, value)) in rows.iter().enumerate() {
        let y = page.top + TITLE_HEIGHT + ROW_HEIGHT * row as f64;
        if !label.is_empty() {
            canvas.text(label, [page.left, y], Text { colour: Colour::MUTED, ..BODY });
        }
        let size = BODY.size.min((page.width - LABEL_WIDTH) / text_width(value));
        canvas.text(value, [page.left + LABEL_WIDTH, y], Text { size, ..BODY });
    }
}
