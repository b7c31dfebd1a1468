//! A page of a list in a report.

use stripfit::Job;

use super::style::{BODY, SMALL};
use crate::draw::canvas::{Anchor, Canvas, Rectangle, Stroke, Text};
use crate::draw::colour::Colour;
use crate::draw::label::{draw_within, shorten, text_width};

const HEAD_HEIGHT: f64 = 52.0;
const CELL: Text = Text { size: 8.5, ..BODY };

#[derive(Clone, Copy)]
pub(super) struct Rows {
    height: f64,
    /// Room for the colour or the picture before a name.
    pub swatch: f64,
}

impl Rows {
    pub const PLAIN: Self = Self { height: 13.0, swatch: 24.0 };
    pub const PICTURED: Self = Self { height: 26.0, swatch: 54.0 };

    /// How many there are on a page.
    pub fn capacity(self, page: Rectangle) -> usize {
        ((page.height - HEAD_HEIGHT) / self.height) as usize
    }
}

/// A column's title and its share of the width.
pub(super) type Column = (&'static str, f64);

pub(super) struct Table {
    pub page: Rectangle,
    pub columns: Vec<Column>,
    pub rows: Rows,
    /// The one column that is set flush left.
    pub name_column: Option<usize>,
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
        let top = self.page.top + HEAD_HEIGHT + self.rows.height * row as f64;
        let band = Rectangle { top, height: self.rows.height, ..self.page };
        if row % 2 == 1 {
            canvas.rectangles(&[band], Colour::WASTE, None);
        }
        self.draw_cells(canvas, band.centre()[1] + 3.0, cells, CELL);
        band
    }

    /// A long text is set smaller. Only a name is ever cut short.
    fn draw_cells(&self, canvas: &mut impl Canvas, y: f64, cells: Vec<String>, text: Text) {
        let swatch = self.rows.swatch;
        let mut left = self.page.left;
        for (column, (cell, (_, share))) in cells.into_iter().zip(&self.columns).enumerate() {
            let width = share * self.page.width;
            let (cell, x, room, anchor) = if Some(column) == self.name_column {
                (shorten(&cell, (width - swatch) / 5.0), left + swatch, width - swatch, Anchor::Start)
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
