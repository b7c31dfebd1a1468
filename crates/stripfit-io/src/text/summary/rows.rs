//! What the summaries of rolls and of stock share.

use std::cmp::Reverse;

use stripfit::{Job, Layout, Length};

use crate::text::cuts::{cuts_text, handling, rules};
use crate::text::numbers::Lengths;
use crate::text::quote::{brief, first_few};
use crate::text::sheets::{has_only_bars, may_repeat};
use crate::text::totals::fillers;

/// How many patterns are listed.
const MAX_PATTERNS: usize = 4;

/// A label and its text. A row without a label goes on with the one before it.
pub(crate) type SummaryRow = (&'static str, String);

pub(super) fn material_name(material: Option<&str>) -> String {
    material.map_or_else(|| "no material".into(), brief)
}

/// The lines under one label.
pub(super) fn list(label: &'static str, lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = SummaryRow> {
    std::iter::once(label).chain(std::iter::repeat("")).zip(lines)
}

/// The entries that get a line, and those that share the last of `most_lines`.
pub(super) fn cut_short<T>(entries: &[T], most_lines: usize) -> (&[T], &[T]) {
    entries.split_at(if entries.len() > most_lines { most_lines - 1 } else { entries.len() })
}

/// The pieces, and the runs and the fillers among them.
pub(super) fn pieces(layout: &Layout) -> Vec<SummaryRow> {
    let turned = layout.placements().iter().filter(|placement| placement.rotated()).count();
    let turned = if turned > 0 { format!(", {turned} of them turned") } else { String::new() };
    let job = layout.job();
    let names = Vec::from_iter(job.runs().iter().filter_map(|run| job.items()[run[0]].run()).map(brief));
    let mut rows = vec![("Pieces", format!("{}{turned}", layout.placements().len()))];
    rows.extend((!names.is_empty()).then(|| ("Grain runs", first_few(names.into_iter()))));
    rows.extend(fillers(layout).map(|words| ("Fillers", words)));
    rows
}

pub(super) fn kept(layout: &Layout) -> Option<SummaryRow> {
    let count = layout.kept().len();
    let made = match layout.done().len() {
        0 => String::new(),
        done if done == count => ", made already".into(),
        done => format!(", {done} of them made already"),
    };
    (count > 0)
        .then(|| ("Kept", format!("{count} of the pieces{made}, and {} added", layout.placements().len() - count)))
}

/// The rules of a guillotine job, and the cuts that its layout takes.
pub(super) fn cuts(layout: &Layout) -> Vec<SummaryRow> {
    let job = layout.job();
    if !job.guillotine() {
        return Vec::new();
    }
    let rules = list("Guillotine", if has_only_bars(job) { Vec::new() } else { rules(job) });
    rules.chain(list("Sawing", [cuts_text(layout)].into_iter().chain(handling(layout)))).collect()
}

/// The spacing and the margins that are set.
pub(super) fn allowances(job: &Job, show: fn(Lengths, Length) -> String) -> impl Iterator<Item = String> {
    [("spacing", job.spacing()), ("side margin", job.side_margin()), ("end margin", job.end_margin())]
        .into_iter()
        .filter(|(name, length)| *length != Length::ZERO && !(name.starts_with("side") && has_only_bars(job)))
        .map(move |(name, length)| format!("{name} {}", show(Lengths::of(job), length)))
}

/// How often each pattern is cut, if any is cut more than once. The most frequent come first.
pub(super) fn patterns(layout: &Layout) -> Option<SummaryRow> {
    let patterns = may_repeat(layout).then(|| layout.patterns()).filter(|all| all.len() < layout.sheets().len())?;
    let listed = if patterns.len() > MAX_PATTERNS { MAX_PATTERNS - 1 } else { MAX_PATTERNS };
    let mut numbered: Vec<(usize, usize)> = patterns.iter().map(Vec::len).zip(1..).collect();
    numbered.sort_by_key(|&(count, _)| Reverse(count));
    let mut counts: Vec<String> = numbered[..listed.min(patterns.len())]
        .iter()
        .map(|(count, number)| format!("{count} × pattern {number}"))
        .collect();
    if patterns.len() > listed {
        counts.push(format!("and {} more", patterns.len() - listed));
    }
    Some(("Patterns", counts.join(", ")))
}
