//! The title of a layout, and the lines under it in the overview.

use stripfit::{BoundSource, Layout};

use super::canvas::{Anchor, Canvas, Text};
use super::colour::Colour;
use super::label::{LONGEST_NAME, shorten, text_width};
use super::legend;
use super::patterns::Patterns;
use super::stretch::{BOUND_LINE, has_bound_line};
use crate::text::amounts::stock_cost;
use crate::text::sheets::{counted_sheets, has_mixed_sheets, is_on_stock};
use crate::text::totals::left_out;
use crate::text::verdict::{utilisation, verdict};
use crate::text::{Lengths, counted, isolated};

pub(super) const HEIGHT: f64 = 104.0;
const TITLE: Text = Text::new(20.0, Colour::INK, Anchor::Start);
const SMALL: Text = Text::new(13.0, Colour::MUTED, Anchor::Start);
/// Room for the dashed line before the bound.
const BOUND_MARK: f64 = 38.0;

/// The job's name, and the amount of material used.
pub(super) fn title(layout: &Layout) -> String {
    let job = layout.job();
    let (link, amount) = if has_mixed_sheets(job) {
        ("on ", counted_sheets(layout))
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
        pieces += &format!(" on {}", counted_sheets(layout));
    }
    if left_out(layout) > 0 {
        pieces += &format!(", {} left out", left_out(layout));
    }
    format!("{pieces} · {} used · {}", utilisation(layout), verdict(layout))
}

/// The bound on a roll, and the cost on stock.
fn figure(layout: &Layout) -> Option<String> {
    let job = layout.job();
    if is_on_stock(job) {
        return stock_cost(job, layout.cost().unwrap_or_default()).map(|cost| format!("cost {cost}"));
    }
    let kind = if layout.bound_source() == BoundSource::Stated { "stated" } else { "lower" };
    Some(format!("{kind} bound {}", Lengths::of(job).with_unit(layout.lower_bound())))
}

/// The room that the longest line needs, of those that are never cut short.
pub(super) fn width(patterns: &Patterns) -> f64 {
    let last_line = legend_indent(patterns.layout) + legend::width(patterns, SMALL);
    last_line.max(SMALL.size * text_width(&outcome(patterns.layout)))
}

fn figure_indent(layout: &Layout) -> f64 {
    if has_bound_line(layout) { BOUND_MARK } else { 0.0 }
}

fn legend_indent(layout: &Layout) -> f64 {
    figure_indent(layout) + SMALL.size * text_width(&figure(layout).unwrap_or_default())
}

pub(super) fn draw(canvas: &mut impl Canvas, patterns: &Patterns, left: f64, room: f64) {
    let layout = patterns.layout;
    canvas.text(&shorten(&title(layout), room / TITLE.size), [left, 36.0], TITLE);
    canvas.text(&outcome(layout), [left, 60.0], SMALL);
    if has_bound_line(layout) {
        canvas.line(&[[left, 79.5], [left + 30.0, 79.5]], BOUND_LINE);
    }
    if let Some(figure) = figure(layout) {
        canvas.text(&figure, [left + figure_indent(layout), 84.0], SMALL);
    }
    legend::draw(canvas, patterns, [left + legend_indent(layout), 84.0], SMALL);
}
