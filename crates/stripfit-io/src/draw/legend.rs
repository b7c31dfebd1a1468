//! What the marks of a drawing mean, in one line.

use super::canvas::{Canvas, Point, Rectangle, Text};
use super::colour::Colour;
use super::cuts::CUT_LINE;
use super::label::text_width;
use super::patterns::{Pattern, Patterns};
use super::{banding, defects, grain, offcuts, pieces};

/// Before each entry.
const GAP: f64 = 22.0;
/// The side of a mark, and the room that it takes before its words.
const MARK_SIDE: f64 = 14.0;
const MARK_ROOM: f64 = 20.0;
/// How far a mark reaches below the baseline.
const MARK_DESCENT: f64 = 2.0;
/// A turned corner would be heavy at the full size of a mark.
const TURNED_INSET: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Turned,
    Grain,
    Tape,
    Kept,
    Defect,
    Offcut,
    Cut,
}

/// The marks that the drawing has, with their words.
fn entries(patterns: &Patterns) -> impl Iterator<Item = (Mark, &'static str)> {
    let layout = patterns.layout;
    let all = [
        (layout.placements().iter().any(|placement| placement.rotated()), (Mark::Turned, "turned by 90°")),
        (patterns.has_grain, (Mark::Grain, "grain")),
        (patterns.has_tapes, (Mark::Tape, "edge tape")),
        (patterns.kept.any(), (Mark::Kept, "kept")),
        (patterns.counts().defects > 0, (Mark::Defect, "defect")),
        (!layout.offcuts().is_empty(), (Mark::Offcut, "offcut")),
        (patterns.all.iter().any(Pattern::shows_cuts), (Mark::Cut, "cut")),
    ];
    all.into_iter().filter_map(|(is_drawn, entry)| is_drawn.then_some(entry))
}

fn entry_width(words: &str, text: Text) -> f64 {
    GAP + MARK_ROOM + text.size * text_width(words)
}

pub(super) fn width(patterns: &Patterns, text: Text) -> f64 {
    entries(patterns).map(|(_, words)| entry_width(words, text)).sum()
}

pub(super) fn draw(canvas: &mut impl Canvas, patterns: &Patterns, [mut start, baseline]: Point, text: Text) {
    for (mark, words) in entries(patterns) {
        let left = start + GAP;
        let area = Rectangle { left, top: baseline + MARK_DESCENT - MARK_SIDE, width: MARK_SIDE, height: MARK_SIDE };
        draw_mark(canvas, mark, area);
        canvas.text(words, [left + MARK_ROOM, baseline], text);
        start += entry_width(words, text);
    }
}

pub(super) fn draw_mark(canvas: &mut impl Canvas, mark: Mark, area: Rectangle) {
    let middle = area.centre()[1];
    match mark {
        Mark::Turned => {
            let [top_left, top_right, _, bottom_left, _] = area.grown([-TURNED_INSET; 2]).outline();
            canvas.triangles(&[[top_left, top_right, bottom_left]], Colour::MUTED);
        }
        Mark::Grain => grain::draw_sample(canvas, area),
        Mark::Tape => banding::draw_sample(canvas, area),
        Mark::Kept => pieces::draw_kept_sample(canvas, area),
        Mark::Defect => defects::draw_sample(canvas, area),
        Mark::Offcut => offcuts::draw_hatched(canvas, area),
        Mark::Cut => canvas.line(&[[area.left, middle], [area.right(), middle]], CUT_LINE),
    }
}
