//! The parts list of a report.

use stripfit::Placement;

use super::table::{Column, SWATCH, Table, capacity};
use crate::draw::canvas::{Canvas, Rectangle, Stroke};
use crate::draw::colour::Colour;
use crate::draw::patterns::Patterns;
use crate::draw::pieces;
use crate::text::Lengths;
use crate::text::sheets::sheet_noun;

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
const KEPT_COLUMN: Column = ("Kept", 0.06);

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
    } else if !job.has_sheets() {
        columns[SHEET_COLUMN].0 = "";
    } else if sheet_noun(job) == "roll" {
        columns[SHEET_COLUMN].0 = "Roll";
    }
    columns.extend(patterns.kept.any().then_some(KEPT_COLUMN));
    columns[NAME_COLUMN].1 -= columns.iter().map(|(_, share)| share).sum::<f64>() - 1.0;
    columns
}

/// Draws one page of the list, from the part with index `first` on.
pub(super) fn draw(canvas: &mut impl Canvas, page: Rectangle, patterns: &Patterns, parts: &[Part], first: usize) {
    let job = patterns.layout.job();
    let lengths = Lengths::of(job);
    let table = Table { page, columns: columns(patterns), name_column: Some(NAME_COLUMN) };
    let note = "x and y lead from the lower left corner of the material to that of the piece.";
    table.draw_head(canvas, job, "Parts list", note);
    for (row, &(pattern, part)) in parts[first..].iter().take(capacity(page)).enumerate() {
        let [x, y, width, height] =
            [part.x(), part.y(), part.width(), part.height()].map(|length| lengths.bare(length));
        let sheet = if job.has_sheets() { (pattern + 1).to_string() } else { String::new() };
        let turned = if part.rotated() { "yes" } else { "" }.into();
        let mut cells = vec![(first + row + 1).to_string(), pieces::name(job, part), sheet];
        cells.extend(patterns.any_repeats().then(|| patterns.all[pattern].indices.len().to_string()));
        cells.extend([x, y, width, height, turned]);
        cells.extend(patterns.kept.contains(part).then(|| "yes".into()));
        let band = table.draw_row(canvas, row, cells);
        let left = page.left + COLUMNS[0].1 * page.width + SWATCH / 2.0;
        let swatch = Rectangle { left, top: band.top + 3.0, width: 7.0, height: 7.0 };
        canvas.rectangles(&[swatch], pieces::colour(part, &patterns.kept), Some(Stroke::solid(Colour::MUTED, 0.3)));
    }
}
