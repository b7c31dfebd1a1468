//! The rows of a summary on defects, and on the places that they give the sheets of a cut roll.

use stripfit::{Layout, Length};

use super::rows::{Medium, Row, cut_short, list};
use crate::text::defects::{has_defects, scrap_before};
use crate::text::numbers::Lengths;
use crate::text::sheets::is_on_stock;

/// A screen has one such line, and a report as many as it takes.
const STARTS_IN_A_LINE: usize = 8;
/// How many stretches of scrap a screen lists. A report lists all.
const MAX_SCRAPS: usize = 4;

pub(super) fn defects(layout: &Layout, medium: Medium) -> Option<Row> {
    let job = layout.job();
    if !has_defects(job) {
        return None;
    }
    let mark = medium.legend("dark");
    if is_on_stock(job) {
        let count: usize = layout.sheet_stock().iter().map(|&entry| job.stock()[entry].defects().len()).sum();
        return Some(("Defects", format!("{count} on the sheets used{mark}")));
    }
    let beyond = job.defects().iter().filter(|defect| defect.y() >= layout.height()).count();
    let beyond = if beyond > 0 { format!(", {beyond} of them beyond the length used") } else { String::new() };
    Some(("Defects", format!("{}{mark}{beyond}", job.defects().len())))
}

pub(super) fn sheet_starts(layout: &Layout, medium: Medium) -> impl Iterator<Item = Row> {
    let lengths = Lengths::of(layout.job());
    let starts = layout.sheet_starts();
    let line = |(index, own): (usize, &[Length])| {
        let more = match medium {
            _ if (index + 1) * STARTS_IN_A_LINE >= starts.len() => " along the roll",
            Medium::Screen => ", …",
            Medium::Paper => ",",
        };
        own.iter().map(|&start| lengths.bare(start)).collect::<Vec<_>>().join(", ") + more
    };
    let most_lines = if medium == Medium::Screen { 1 } else { usize::MAX };
    list("Sheet starts", starts.chunks(STARTS_IN_A_LINE).enumerate().take(most_lines).map(line).collect::<Vec<_>>())
}

pub(super) fn scrap(layout: &Layout, medium: Medium) -> impl Iterator<Item = Row> {
    let lengths = Lengths::of(layout.job());
    let sheets = 0..layout.sheet_starts().len();
    let scraps: Vec<(usize, Length)> = sheets.filter_map(|sheet| Some((sheet, scrap_before(layout, sheet)?))).collect();
    let (listed, rest) = cut_short(&scraps, if medium == Medium::Screen { MAX_SCRAPS } else { usize::MAX });
    let mut lines: Vec<String> = listed
        .iter()
        .map(|&(sheet, scrap)| format!("{} before sheet {}", lengths.with_unit(scrap), sheet + 1))
        .collect();
    if !rest.is_empty() {
        let total = rest.iter().fold(Length::ZERO, |sum, &(_, scrap)| sum + scrap);
        lines.push(format!("and {} in all before {} more", lengths.with_unit(total), rest.len()));
    }
    list("Scrap", lines)
}
