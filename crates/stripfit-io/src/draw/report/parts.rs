//! The parts list of a report.

use stripfit::Placement;

use super::style::{BODY, SMALL};
use crate::draw::canvas::{Anchor, Canvas, Rectangle, Stroke, Text};
use crate::draw::colour::Colour;
use crate::draw::label::{shorten, text_width};
use crate::draw::patterns::Patterns;
use crate::draw::pieces;
use crate::text::Lengths;
use crate::text::sheets::sheet_noun;

const HEAD_HEIGHT: f64 = 52.0;
const ROW_HEIGHT: f64 = 13.0;
const CELL: Text = Text { size: 8.5, ..BODY };
/// A column's title and its share of the width.
type Column = (&'static str, f64);
const COLUMNS: [Column; 8] = [
    ("No.", 0.07),
    ("Piece", 0.33),
    ("Sheet", 0.07),
    ("x", 0.11),
    ("y", 0.12),
    ("Width", 0.11),
    ("Height", 0.11),
    ("Turned", 0.08),
];
const NAME_COLUMN: usize = 1;
const SHEET_COLUMN: usize = 2;
/// Where patterns repeat, these take the place of the sheet, and the name is narrower.
const PATTERN_COLUMNS: [Column; 2] = [("Pattern", 0.08), ("Copies", 0.08)];
/// Room for the colour before a name.
const SWATCH: f64 = 24.0;

/// A piece of the pattern with this index.
pub(super) type Part<'a> = (usize, &'a Placement);

pub(super) fn of<'a>(patterns: &Patterns<'a>) -> Vec<Part<'a>> {
    let numbered = patterns.all.iter().enumerate();
    numbered.flat_map(|(index, pattern)| pattern.placements.iter().map(move |&piece| (index, piece))).collect()
}

fn columns(patterns: &Patterns) -> Vec<Column> {
    let job = patterns.layout.job();
    let mut columns = COLUMNS.to_vec();
    if patterns.any_repeats() {
        columns.splice(SHEET_COLUMN..=SHEET_COLUMN, PATTERN_COLUMNS);
        columns[NAME_COLUMN].1 -= columns.iter().map(|(_, share)| share).sum::<f64>() - 1.0;
    } else if !job.has_sheets() {
        columns[SHEET_COLUMN].0 = "";
    } else if sheet_noun(job) == "roll" {
        columns[SHEET_COLUMN].0 = "Roll";
    }
    columns
}

/// The number of rows on a page.
pub(super) fn capacity(page: Rectangle) -> usize {
    ((page.height - HEAD_HEIGHT) / ROW_HEIGHT) as usize
}

/// Draws one page of the list, from the part with index `first` on.
pub(super) fn draw(canvas: &mut impl Canvas, page: Rectangle, patterns: &Patterns, parts: &[Part], first: usize) {
    let job = patterns.layout.job();
    let lengths = Lengths::of(job);
    let columns = columns(patterns);
    canvas.text("Parts list", [page.left, page.top + 10.0], Text { size: 13.0, ..BODY });
    let unit = job.unit().map(|unit| format!(" Lengths are in {unit}.")).unwrap_or_default();
    let note = format!("x and y lead from the lower left corner of the material to that of the piece.{unit}");
    canvas.text(&note, [page.left, page.top + 25.0], SMALL);
    let top = page.top + HEAD_HEIGHT;
    let titles = columns.iter().map(|(title, _)| title.to_string()).collect();
    draw_row(canvas, page, top - 5.0, &columns, titles, Text { colour: Colour::MUTED, ..CELL });
    canvas.line(&[[page.left, top], [page.right(), top]], Stroke::solid(Colour::MUTED, 0.6));

    for (row, &(pattern, part)) in parts[first..].iter().take(capacity(page)).enumerate() {
        let band = Rectangle { top: top + ROW_HEIGHT * row as f64, height: ROW_HEIGHT, ..page };
        if row % 2 == 1 {
            canvas.rectangles(&[band], Colour::WASTE, None);
        }
        let left = page.left + COLUMNS[0].1 * page.width + SWATCH / 2.0;
        let swatch = Rectangle { left, top: band.top + 3.0, width: 7.0, height: 7.0 };
        canvas.rectangles(&[swatch], Colour::of_item(part.item()), Some(Stroke::solid(Colour::MUTED, 0.3)));
        let [x, y, width, height] =
            [part.x(), part.y(), part.width(), part.height()].map(|length| lengths.bare(length));
        let sheet = if job.has_sheets() { (pattern + 1).to_string() } else { String::new() };
        let turned = if part.rotated() { "yes" } else { "" }.into();
        let mut cells = vec![(first + row + 1).to_string(), pieces::name(job, part), sheet];
        cells.extend(patterns.any_repeats().then(|| patterns.all[pattern].indices.len().to_string()));
        cells.extend([x, y, width, height, turned]);
        draw_row(canvas, page, band.bottom() - 3.5, &columns, cells, CELL);
    }
}

/// A long text is set smaller. Only a name is ever cut short.
fn draw_row(canvas: &mut impl Canvas, page: Rectangle, y: f64, columns: &[Column], cells: Vec<String>, text: Text) {
    let mut left = page.left;
    for (column, (cell, (_, share))) in cells.into_iter().zip(columns).enumerate() {
        let width = share * page.width;
        let (cell, x, room, anchor) = if column == NAME_COLUMN {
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
