//! The cuts of each pattern in a report, numbered as in its drawing.

use stripfit::{Cut, Length};

use super::table::{Column, Rows, Table};
use crate::draw::canvas::{Canvas, Rectangle, Stroke};
use crate::draw::colour::Colour;
use crate::draw::patterns::Patterns;
use crate::text::Lengths;
use crate::text::fences::fences;

/// The first has no title, since it names the pattern, the sheet or the roll in full.
const COLUMNS: [Column; 8] = [
    ("", 0.14),
    ("Cut", 0.08),
    ("Stage", 0.09),
    ("Direction", 0.13),
    ("Fence", 0.14),
    ("Position", 0.14),
    ("From", 0.14),
    ("To", 0.14),
];
const BETWEEN_PATTERNS: Stroke = Stroke::solid(Colour::MUTED, 0.4);

pub(super) struct Step<'a> {
    pattern: usize,
    number: usize,
    cut: &'a Cut,
    fence: Option<Length>,
}

pub(super) fn of<'a>(patterns: &Patterns<'a>) -> Vec<Step<'a>> {
    let mut steps = Vec::new();
    for (index, pattern) in patterns.all.iter().enumerate().filter(|(_, pattern)| !pattern.cuts.is_empty()) {
        let fences = fences(patterns.layout.job(), &pattern.sheet, pattern.cuts.iter().map(|(_, cut)| *cut));
        let step = |(&(number, cut), fence)| Step { pattern: index, number, cut, fence };
        steps.extend(pattern.cuts.iter().zip(fences).map(step));
    }
    steps
}

/// Draws one page of the list, from the first of the `steps` on.
pub(super) fn draw(canvas: &mut impl Canvas, page: Rectangle, patterns: &Patterns, steps: &[Step]) {
    let job = patterns.layout.job();
    let lengths = Lengths::of(job);
    let table = Table { page, columns: COLUMNS.into(), rows: Rows::PLAIN, name_column: None };
    let has_margins = job.side_margin().max(job.end_margin()) > Length::ZERO;
    let trimming = if has_margins { "Trim the margins first. " } else { "" };
    let note = format!("{trimming}The fence is the size of the part that comes off, below or left of the blade.");
    table.draw_head(canvas, job, "Cuts", &note);
    for (row, &Step { pattern, number, cut, fence }) in steps.iter().take(table.rows.capacity(page)).enumerate() {
        let is_named = job.has_sheets() && (row == 0 || number == 1);
        let mut cells = vec![
            if is_named { patterns.name(pattern) } else { String::new() },
            number.to_string(),
            cut.stage().to_string(),
            cut.direction().name().into(),
            fence.map_or_else(|| "edge only".into(), |fence| lengths.bare(fence)),
        ];
        cells.extend([cut.position(), cut.from(), cut.to()].map(|length| lengths.bare(length)));
        let band = table.draw_row(canvas, row, cells);
        if number == 1 && row > 0 {
            canvas.line(&[[band.left, band.top], [band.right(), band.top]], BETWEEN_PATTERNS);
        }
    }
}
