//! The rows of a summary on defects, and on the places that they give the sheets of a cut roll.

use stripfit::{Layout, Length};

use super::rows::{SummaryRow, cut_short, list};
use crate::text::defects::{has_defects, scrap_before};
use crate::text::numbers::Lengths;
use crate::text::sheets::is_on_stock;

/// How many starts of sheets, and how many stretches of scrap, are listed.
const MAX_STARTS: usize = 8;
const MAX_SCRAPS: usize = 4;

pub(super) fn defects(layout: &Layout) -> Option<SummaryRow> {
    let job = layout.job();
    if !has_defects(job) {
        return None;
    }
    if is_on_stock(job) {
        let count: usize = layout.sheet_stock().iter().map(|&entry| job.stock()[entry].defects().len()).sum();
        return Some(("Defects", format!("{count} on the sheets used")));
    }
    let beyond = job.defects().iter().filter(|defect| defect.y() >= layout.height()).count();
    let beyond = if beyond > 0 { format!(", {beyond} of them beyond the length used") } else { String::new() };
    Some(("Defects", format!("{}{beyond}", job.defects().len())))
}

pub(super) fn sheet_starts(layout: &Layout) -> impl Iterator<Item = SummaryRow> {
    let lengths = Lengths::of(layout.job());
    let starts = layout.sheet_starts();
    let listed: Vec<String> = starts.iter().take(MAX_STARTS).map(|&start| lengths.bare(start)).collect();
    let more = if starts.len() > MAX_STARTS { ", …" } else { " along the roll" };
    list("Sheet starts", (!starts.is_empty()).then(|| listed.join(", ") + more))
}

pub(super) fn scrap(layout: &Layout) -> impl Iterator<Item = SummaryRow> {
    let lengths = Lengths::of(layout.job());
    let sheets = 0..layout.sheet_starts().len();
    let scraps: Vec<(usize, Length)> = sheets.filter_map(|sheet| Some((sheet, scrap_before(layout, sheet)?))).collect();
    let (listed, rest) = cut_short(&scraps, MAX_SCRAPS);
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
