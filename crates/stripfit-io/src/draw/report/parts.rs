//! The parts list of a report.

use stripfit::{Item, Placement};

use super::table::{Column, Rows, Table};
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
const SWATCH_SIDE: f64 = 7.0;
const THUMBNAIL_ROOM: [f64; 2] = [38.0, 22.0];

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
pub(super) fn draw(
    canvas: &mut impl Canvas,
    page: Rectangle,
    patterns: &Patterns,
    parts: &[Part],
    rows: Rows,
    first: usize,
) {
    let job = patterns.layout.job();
    let lengths = Lengths::of(job);
    let table = Table { page, columns: columns(patterns), rows, name_column: Some(NAME_COLUMN) };
    let note = "x and y lead from the lower left corner of the material to that of the piece.";
    table.draw_head(canvas, job, "Parts list", note);
    for (row, &(pattern, part)) in parts[first..].iter().take(rows.capacity(page)).enumerate() {
        let [x, y, width, height] =
            [part.x(), part.y(), part.width(), part.height()].map(|length| lengths.bare(length));
        let sheet = if job.has_sheets() { (pattern + 1).to_string() } else { String::new() };
        let turned = if part.rotated() { "yes" } else { "" }.into();
        let mut cells = vec![(first + row + 1).to_string(), pieces::name(job, part), sheet];
        cells.extend(patterns.any_repeats().then(|| patterns.all[pattern].indices.len().to_string()));
        cells.extend([x, y, width, height, turned]);
        cells.extend(patterns.kept.contains(part).then(|| "yes".into()));
        let band = table.draw_row(canvas, row, cells);
        let has_thumbnail = canvas.has_thumbnail(part.item());
        let item = &job.items()[part.item()];
        let [width, height] = if has_thumbnail { thumbnail_size(item) } else { [SWATCH_SIDE; 2] };
        let middle = page.left + COLUMNS[0].1 * page.width + rows.swatch / 2.0 + SWATCH_SIDE / 2.0;
        let swatch = Rectangle { left: middle - width / 2.0, top: band.centre()[1] - height / 2.0, width, height };
        canvas.rectangles(&[swatch], pieces::colour(part, &patterns.kept), Some(Stroke::solid(Colour::MUTED, 0.3)));
        canvas.thumbnail(part.item(), swatch, swatch, false);
    }
}

fn thumbnail_size(item: &Item) -> [f64; 2] {
    let size = [item.width().to_f64(), item.height().to_f64()];
    let scale = (THUMBNAIL_ROOM[0] / size[0]).min(THUMBNAIL_ROOM[1] / size[1]);
    size.map(|side| side * scale)
}
