//! A layout in a few words, for a terminal or a workbook.

mod defects;
mod roll;
mod rows;
mod stock;

use rows::SummaryRow;
use stripfit::Layout;

use super::quote::printable;
use super::sheets::is_on_stock;
use super::{banding, cautions};

/// A few lines on a layout: pieces, the length or the stock used, utilisation, the bound, and how far from optimal it
/// can be. On stock they also list the patterns, the largest offcuts, and what is left out.
pub fn summary(layout: &Layout) -> String {
    rows(layout).iter().map(|(label, value)| format!("{label:<13}{value}\n")).collect()
}

pub(crate) fn rows(layout: &Layout) -> Vec<SummaryRow> {
    let job = layout.job();
    let mut rows: Vec<SummaryRow> = job.name().map(|name| ("Job", printable(name))).into_iter().collect();
    rows.extend(if is_on_stock(job) { stock::rows(layout) } else { roll::rows(layout) });
    rows.extend(rows::list("Edge tape", banding::totals(layout)));
    rows.extend(cautions::of(layout));
    rows
}
