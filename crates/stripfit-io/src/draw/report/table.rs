//! A page of a list in a report.

use stripfit::Job;

use super::style::{BODY, SMALL};
use crate::draw::canvas::{Anchor, Canvas, Rectangle, Stroke, Text};
use crate::draw::colour::Colour;
use crate::draw::label::{draw_within, shorten, text_width};

const HEAD_HEIGHT: f64 = 52.0;
const ROW_HEIGHT: f64 = 13.0;
const CELL: Text = Text { size: 8.5, ..BODY };
/// Room for the colour before a name.
pub(super) const SWATCH: f64 = 24.0;

/// A column's title and its share of the width.
pub(super) type Column = (&'static str, f64);

pub(super) struct Table {
    pub page: Rectangle,
    pub columns: Vec<Column>,
    /// The one column that is set flush left.
    pub name_column: Option<usize>,
}

/// The number of rows on a page.
pub(super) fn capacity(page: Rectangle) -> usize {
    ((page.height - HEAD_HEIGHT) / ROW_HEIGHT) as usize
}

impl Table {
    pub fn draw_head(&self, canvas: &mut impl Canvas, job: &Job, title: &str, note: &str) {
        let page = self.page;
        canvas.text(title, [page.left, page.top + 10.0], Text { size: 13.0, ..BODY });
        let unit = job.unit().map(|unit| format!(" Lengths are in {unit}.")).unwrap_or_default();
        draw_within(canvas, &format!("{note}{unit}"), [page.left, page.top + 25.0], SMALL, page.width);
        let top = page.top + HEAD_HEIGHT;
        let titles = self.columns.iter().map(|(title, _)| title.to_string()).collect();
        self.draw_cells(canvas, top - 5.0, titles, Text { colour: Colour::MUTED, ..CELL });
        canvas.line(&[[page.left, top], [page.right(), top]], Stroke::solid(Colour::MUTED, 0.6));
    }

    /// Returns the room that the row takes.
    pub fn draw_row(&self, canvas: &mut impl Canvas, row: usize, cells: Vec<String>) -> Rectangle {
        let top = self.page.top + HEAD_HEIGHT + ROW_HEIGHT * row as f64;
        let band = Rectangle { top, height: ROW_HEIGHT, ..self.page };
        if row % 2 == 1 {
            canvas.rectangles(&[band], Colour::WASTE, None);
        }
        self.draw_cells(canvas, band.bottom() - 3.5, cells, CELL);
        band
    }

    /// A long text is set smaller. Only a name is ever cut short.
    fn draw_cells(&self, canvas: &mut impl Canvas, y: f64, cells: Vec<String>, text: Text) {
        let mut left = self.page.left;
        for (column, (cell, (_, share))) in cells.into_iter().zip(&self.columns).enumerate() {
            let width = share * self.page.width;
            let (cell, x, room, anchor) = if Some(column) == self.name_column {
                (shorten(&cell, (width - SWATCH) / 5.0), left + SWATCH, width - SWATCH, Anchor::Start)
            } else {
                (cell, left + width - 2.0, width - 4.0, Anchor::End)
            };
            if !cell.is_empty() {
                canvas.text(&cell, [x, y], Text { size: text.size.min(room / text_width(&cell)), anchor, ..text });
            }
            left += width;
        }
    }
}
