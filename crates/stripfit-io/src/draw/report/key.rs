//! What the marks in the drawings mean.

use stripfit::Grain;

use super::mark::Mark;
use super::table::{ReportColumn, ReportRow, ReportTable};
use crate::draw::canvas::{Anchor, Canvas, Point, Rectangle, Text};
use crate::draw::colour::Colour;
use crate::draw::label::text_width;
use crate::draw::patterns::{Pattern, Patterns};
use crate::draw::{grain, legend};
use crate::text::sheets::has_margins;

const WORDS: Text = Text::new(7.0, Colour::INK, Anchor::Start);
const MARK_SIDE: f64 = 9.0;
/// After a mark, and after its words.
const GAPS: [f64; 2] = [3.0, 11.0];

/// The meaning of a mark in a word or two, and in full.
fn meaning(mark: Mark) -> [&'static str; 2] {
    match mark {
        Mark::PartNumber => {
            ["part", "A piece, with its number in the list of parts. On a sheet, its size is across × along."]
        }
        Mark::CutNumber => ["cut", "A cut, with its number in the order of sawing."],
        Mark::Waste => ["waste", "Waste is left white."],
        Mark::Margin => ["margin", "The margin, which no piece uses."],
        Mark::Drawn(legend::Mark::Turned) => ["turned", "A piece with this corner is turned by 90°."],
        Mark::Drawn(legend::Mark::Grain) => ["grain", "The grain of a piece runs along its arrow."],
        Mark::Drawn(legend::Mark::Tape) => {
            ["tape", "An edge with a heavy line gets edge banding. The size is that to cut."]
        }
        Mark::Drawn(legend::Mark::Kept) => [
            "kept",
            "A piece with an inner frame was kept in its place. If it is made already, its sheet does not list it.",
        ],
        Mark::Drawn(legend::Mark::Defect) => ["defect", "A defect. A very small one has a ring round it."],
        Mark::Drawn(legend::Mark::Offcut) => ["offcut", "An offcut that is worth keeping."],
        Mark::Tick | Mark::Picture(..) | Mark::Drawn(legend::Mark::Cut) => ["", ""],
    }
}

/// The marks in the drawings of these patterns.
pub(super) fn of<'a>(patterns: &Patterns, drawn: impl IntoIterator<Item = &'a Pattern<'a>>) -> Vec<Mark> {
    let drawn = Vec::from_iter(drawn);
    let job = patterns.layout.job();
    let mut pieces = drawn.iter().flat_map(|pattern| &pattern.placements);
    let all = [
        (Mark::PartNumber, true),
        (Mark::CutNumber, drawn.iter().any(|pattern| pattern.shows_cuts())),
        (Mark::Drawn(legend::Mark::Turned), pieces.clone().any(|piece| piece.rotated())),
        (Mark::Drawn(legend::Mark::Grain), pieces.clone().any(|piece| grain::as_placed(job, piece) != Grain::None)),
        (Mark::Drawn(legend::Mark::Tape), pieces.clone().any(|piece| job.tapes_on(piece).next().is_some())),
        (Mark::Drawn(legend::Mark::Kept), pieces.any(|piece| patterns.kept.contains(piece))),
        (Mark::Drawn(legend::Mark::Defect), drawn.iter().any(|pattern| !pattern.defects.is_empty())),
        (Mark::Drawn(legend::Mark::Offcut), drawn.iter().any(|pattern| !pattern.offcuts.is_empty())),
        (Mark::Waste, true),
        (Mark::Margin, drawn.iter().any(|pattern| has_margins(pattern.sheet))),
    ];
    all.into_iter().filter_map(|(mark, is_drawn)| (is_drawn && !drawn.is_empty()).then_some(mark)).collect()
}

pub(super) fn table(patterns: &Patterns) -> ReportTable {
    let row = |mark: Mark| ReportRow { mark: Some(mark), ..ReportRow::of([meaning(mark)[1].into()]) };
    let mut rows: Vec<ReportRow> = of(patterns, &patterns.all).into_iter().map(row).collect();
    if patterns.all.iter().any(Pattern::shows_cuts) {
        let fence = "Fence is the size of what a cut takes off, below or left of the blade. At is the place of that side \
                     of the blade, from the bottom or left edge of the whole. Part is what the cut finishes. A heavy \
                     line in the list means: take the next strip.";
        rows.push(ReportRow::of([fence.into()]));
    }
    ReportTable::new("Key", [ReportColumn::words("")], rows)
}

pub(super) fn draw_line(canvas: &mut impl Canvas, marks: &[Mark], [mut left, baseline]: Point) {
    for mark in marks {
        let [words, _] = meaning(*mark);
        let top = baseline - 0.36 * WORDS.size - MARK_SIDE / 2.0;
        mark.draw(canvas, Rectangle { left, top, width: MARK_SIDE, height: MARK_SIDE });
        left += MARK_SIDE + GAPS[0];
        canvas.text(words, [left, baseline], WORDS);
        left += WORDS.size * text_width(words) + GAPS[1];
    }
}
