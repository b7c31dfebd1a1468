//! The title of a layout, and the lines under it in the overview.

use stripfit::{BoundSource, Layout};

use super::canvas::{Anchor, Canvas, Rectangle, Text};
use super::colour::Colour;
use super::cuts::CUT_LINE;
use super::label::{LONGEST_NAME, shorten, text_width};
use super::stretch::{BOUND_LINE, has_bound_line};
use super::{offcuts, pieces};
use crate::text::amounts::stock_cost;
use crate::text::sheets::{has_mixed_sheets, is_on_stock, sheet_noun};
use crate::text::totals::left_out;
use crate::text::verdict::{utilisation, verdict};
use crate::text::{Lengths, counted, isolated};

pub(super) const HEIGHT: f64 = 104.0;
const TITLE: Text = Text::new(20.0, Colour::INK, Anchor::Start);
const SMALL: Text = Text::new(13.0, Colour::MUTED, Anchor::Start);
/// Between two entries of the legend.
const GAP: f64 = 22.0;
/// Room for the mark before an entry.
const MARK: f64 = 18.0;
const TURNED: &str = "turned by 90°";
const OFFCUT: &str = "offcut";
const CUT: &str = "cut";

/// The job's name, and the amount of material used.
pub(super) fn title(layout: &Layout) -> String {
    let job = layout.job();
    let (link, amount) = if has_mixed_sheets(job) {
        ("on ", counted(layout.sheets().len(), sheet_noun(job)))
    } else {
        ("", Lengths::of(job).size_with_unit(job.width(), layout.height()))
    };
    match job.name() {
        Some(name) => format!("{}, {amount}", isolated(&shorten(name, LONGEST_NAME))),
        None => format!("Layout {link}{amount}"),
    }
}

fn outcome(layout: &Layout) -> String {
    let job = layout.job();
    let mut pieces = counted(layout.placements().len(), "piece");
    if job.has_sheets() {
        pieces += &format!(" on {}", counted(layout.sheets().len(), sheet_noun(job)));
    }
    if !layout.unplaced().is_empty() {
        pieces += &format!(", {} left out", left_out(layout));
    }
    format!("{pieces} · {} used · {}", utilisation(layout), verdict(layout))
}

/// The bound on a roll, and the cost on stock.
fn figure(layout: &Layout) -> String {
    let job = layout.job();
    if is_on_stock(job) {
        return format!("cost {}", stock_cost(job, layout.cost().unwrap_or_default()));
    }
    let kind = if layout.bound_source() == BoundSource::Stated { "stated" } else { "lower" };
    format!("{kind} bound {}", Lengths::of(job).with_unit(layout.lower_bound()))
}

/// The room that the longest line needs, of those that are never cut short.
pub(super) fn width(layout: &Layout) -> f64 {
    SMALL.size * text_width(&outcome(layout))
}

pub(super) fn draw(canvas: &mut impl Canvas, layout: &Layout, mut left: f64, room: f64) {
    canvas.text(&shorten(&title(layout), room / TITLE.size), [left, 36.0], TITLE);
    canvas.text(&outcome(layout), [left, 60.0], SMALL);
    if has_bound_line(layout) {
        canvas.line(&[[left, 79.5], [left + 30.0, 79.5]], BOUND_LINE);
        left += 38.0;
    }
    let figure = figure(layout);
    canvas.text(&figure, [left, 84.0], SMALL);
    left += GAP + SMALL.size * text_width(&figure);
    if layout.placements().iter().any(|placement| placement.rotated()) {
        let mark = pieces::turn_mark(Rectangle { left, top: 73.0, width: 48.0, height: 48.0 });
        canvas.triangles(&[mark], Colour::MUTED);
        canvas.text(TURNED, [left + MARK, 84.0], SMALL);
        left += MARK + GAP + SMALL.size * text_width(TURNED);
    }
    if !layout.offcuts().is_empty() {
        offcuts::draw_hatched(canvas, Rectangle { left, top: 72.0, width: 14.0, height: 14.0 });
        canvas.text(OFFCUT, [left + MARK + 2.0, 84.0], SMALL);
        left += MARK + GAP + SMALL.size * text_width(OFFCUT);
    }
    if !layout.cuts().is_empty() {
        canvas.line(&[[left, 79.5], [left + 14.0, 79.5]], CUT_LINE);
        canvas.text(CUT, [left + MARK + 2.0, 84.0], SMALL);
    }
}
