//! The summary of a layout on stock sheets.

use stripfit::{Job, Layout};

use super::defects::defects;
use super::rows::{SummaryRow, allowances, cut_short, cuts, kept, list, material_name, patterns, pieces};
use crate::text::amounts::{has_prices, money, stock_cost, value};
use crate::text::defects::with_defects;
use crate::text::grain;
use crate::text::kept::proviso;
use crate::text::numbers::{Lengths, counted};
use crate::text::quote::brief;
use crate::text::totals::{MaterialTotal, Offcuts, StockNeeded, left_out, material_totals, stock_needed};
use crate::text::verdict::{bound_source, used_percentage, utilisation, verdict};

/// How many sizes of offcuts are listed.
const MAX_OFFCUTS: usize = 4;
/// How many items that are left out are listed.
const MAX_LEFT_OUT: usize = 10;

pub(super) fn rows(layout: &Layout) -> Vec<SummaryRow> {
    let job = layout.job();
    let has_grain = grain::matters(job);
    let mut rows = vec![pieces(layout)];
    rows.extend(kept(layout));
    let allowances = allowances(job, Lengths::with_unit).collect::<Vec<_>>().join(", ");
    rows.extend((!allowances.is_empty()).then_some(("Cutting", allowances)));
    rows.extend(list("Stock needed", stock_needed(layout).iter().map(|needed| stock(job, needed, has_grain))));
    rows.extend(defects(layout));
    let totals = material_totals(layout);
    if totals.len() > 1 {
        rows.extend(list("Materials", totals.iter().map(|total| material(job, total))));
    }
    rows.extend(patterns(layout));
    rows.extend(cuts(layout));
    rows.extend(list("Left out", unplaced(layout)).chain(list("Offcuts", offcuts(layout))));
    rows.extend(result(layout));
    rows
}

fn result(layout: &Layout) -> Vec<SummaryRow> {
    let job = layout.job();
    let basis = format!("({}){}", bound_source(layout), proviso(layout));
    let cost = stock_cost(job, layout.cost().unwrap_or_default());
    let sheets = counted(layout.sheets().len(), "sheet");
    let link = if has_prices(job) { "for" } else { "in" };
    let mut rows = vec![("Cost", format!("{cost} {link} {sheets}")), ("Utilisation", utilisation(layout))];
    rows.extend(layout.cost_bound().map(|bound| ("Lower bound", format!("{} {basis}", stock_cost(job, bound)))));
    if let Some((placed, bound)) = layout.value().zip(layout.value_bound()) {
        rows.push(("Value placed", value(job, placed)));
        rows.push(("Upper bound", format!("{} {basis}", value(job, bound))));
    }
    rows.push(("Result", verdict(layout)));
    rows
}

fn stock(job: &Job, needed: &StockNeeded, has_grain: bool) -> String {
    let StockNeeded { stock, material, count, .. } = *needed;
    let size = Lengths::of(job).size_with_unit(stock.width(), stock.height());
    let mut words = format!("{} of {size}", counted(count, "sheet"));
    words.extend(has_grain.then(|| grain::of_sheet(job, stock.grain(), [stock.width(), stock.height()])));
    words.extend(material.map(|material| format!(", {}", brief(material))));
    words.extend(stock.id().filter(|&id| Some(id) != material).map(|id| format!(" ({})", brief(id))));
    words.extend(with_defects(stock));
    words.extend(stock.price().map(|price| format!(", at {}", money(job, price))));
    words.extend(stock.quantity().map(|quantity| format!(", {quantity} at hand")));
    words
}

fn material(job: &Job, total: &MaterialTotal) -> String {
    format!(
        "{}: {}, {}{}, {:.1} % used",
        material_name(total.material),
        counted(total.sheets, "sheet"),
        if has_prices(job) { "cost " } else { "" },
        stock_cost(job, total.cost),
        used_percentage(total.utilisation())
    )
}

fn offcuts(layout: &Layout) -> Vec<String> {
    let lengths = Lengths::of(layout.job());
    let kinds = Offcuts::of(layout).kinds;
    if kinds.is_empty() {
        return vec!["none worth keeping".into()];
    }
    let (listed, rest) = cut_short(&kinds, MAX_OFFCUTS);
    let lines = listed.iter().map(|kind| {
        let mut words = format!("{} of {}", kind.count, lengths.size_with_unit(kind.width, kind.height));
        words.extend(kind.material.map(|material| format!(", {}", brief(material))));
        words
    });
    let more: usize = rest.iter().map(|kind| kind.count).sum();
    lines.chain((more > 0).then(|| format!("and {more} more"))).collect()
}

fn unplaced(layout: &Layout) -> Vec<String> {
    let job = layout.job();
    let (listed, rest) = cut_short(layout.unplaced(), MAX_LEFT_OUT);
    let lines = listed.iter().map(|&(index, quantity)| {
        let item = &job.items()[index];
        let size = Lengths::of(job).size_with_unit(item.width(), item.height());
        let name = item.id().map_or_else(|| format!("item {}", index + 1), brief);
        let mut words = format!("{quantity} × {name}, {size}");
        words.extend(item.material().map(|material| format!(", {}", brief(material))));
        words
    });
    let total = (listed.len() > 1).then(|| format!("{} of the {} pieces:", left_out(layout), job.piece_count()));
    let more: u64 = rest.iter().map(|(_, quantity)| quantity).sum();
    total.into_iter().chain(lines).chain((more > 0).then(|| format!("and {more} more"))).collect()
}
