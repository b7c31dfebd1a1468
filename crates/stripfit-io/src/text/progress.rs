//! A running search in one line.

use stripfit::Progress;

use super::amounts::stock_cost;
use super::numbers::counted;
use super::sheets::{is_on_stock, sheet_noun};
use super::verdict::gap_percentage;

/// The best layout so far, its bound and the gap between them, in one line.
pub fn progress_text(progress: &Progress) -> String {
    let job = progress.job();
    let gap = format!("gap {:.2} %", gap_percentage(progress.gap()));
    if job.has_auto_width() {
        return format!("best {} × {}  {gap}", job.width(), progress.height());
    }
    if !is_on_stock(job) {
        return format!("best {}  bound {}  {gap}", progress.height(), progress.lower_bound());
    }
    let sheets = counted(progress.sheet_count(), sheet_noun(job));
    let cost = |cost: f64| stock_cost(job, cost).map(|cost| format!("  cost {cost}")).unwrap_or_default();
    match progress.cost().zip(progress.cost_bound()) {
        Some((amount, bound)) if bound == 0.0 && amount > 0.0 => format!("{sheets}{}", cost(amount)),
        Some((amount, _)) => format!("{sheets}{}  {gap}", cost(amount)),
        None if job.partial() => format!("{sheets}  some pieces left out  {gap}"),
        None => format!("{sheets}  no room for every piece yet"),
    }
}
