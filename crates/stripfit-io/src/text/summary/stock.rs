//! The summary of a layout on stock sheets.

use stripfit::{Job, Layout, Stock};

use super::defects::defects;
use super::rows::{SummaryRow, allowances, cut_short, cuts, kept, list, material_name, patterns, pieces};
use crate::text::amounts::{has_prices, money, stock_cost, value};
use crate::text::defects::with_defects;
use crate::text::grain;
use crate::text::kept::proviso;
use crate::text::numbers::{Lengths, counted};
use crate::text::quote::brief;
use crate::text::sheets::{counted_sheets, noun};
use crate::text::totals::{MaterialTotal, Offcuts, StockNeeded, left_out, material_totals, missing, stock_needed};
use crate::text::verdict::{bound_source, used_percentage, utilisation, verdict};

/// How many sizes of offcuts are listed.
const MAX_OFFCUTS: usize = 4;
/// How many items that are left out are listed.
const MAX_LEFT_OUT: usize = 10;

pub(super) fn rows(layout: &Layout) -> Vec<SummaryRow> {
    let job = layout.job();
    let has_grain = grain::matters(job);
    let mut rows = pieces(layout);
    rows.extend(kept(layout));
    let allowances = allowances(job, Lengths::with_unit).collect::<Vec<_>>().join(", ");
    rows.extend((!allowances.is_empty()).then_some(("Cutting", allowances)));
    let needed = stock_needed(layout);
    // In order, plates that differ only in their defects need no line each.
    let is_alike = |one: &StockNeeded, other: &StockNeeded| {
        let key = |stock: &Stock| (stock.width(), stock.height(), stock.price(), stock.id().is_some());
        job.in_order() && key(one.stock) == key(other.stock) && one.stock.id().is_none()
    };
    let line = |alike: &[StockNeeded]| match alike {
        [needed] => stock(job, needed, has_grain),
        _ => {
            let count = counted(alike.iter().map(|needed| needed.count).sum(), "sheet");
            format!("{count} of {}, as listed", Lengths::of(job).of_stock(alike[0].stock))
        }
    };
    rows.extend(list("Stock needed", needed.chunk_by(is_alike).map(line)));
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
    let link = if has_prices(job) { "for" } else { "in" };
    let cost = stock_cost(job, layout.cost().unwrap_or_default()).map(|cost| format!("{cost} {link} "));
    let used = layout.length_used_of_last_sheet().map(|length| Lengths::of(job).with_unit(length));
    let last = used.map(|length| format!(", the last counted up to {length}")).unwrap_or_default();
    let cost = cost.unwrap_or_default() + &counted_sheets(layout) + &last;
    let mut rows = vec![("Cost", cost), ("Utilisation", utilisation(layout))];
    let least = layout.cost_bound().and_then(|bound| stock_cost(job, bound));
    rows.extend(least.map(|bound| ("Lower bound", format!("{bound} {basis}"))));
    if let [Some(placed), Some(bound)] = [layout.value(), layout.value_bound()].map(|amount| value(job, amount?)) {
        rows.push(("Value placed", placed));
        rows.push(("Upper bound", format!("{bound} {basis}")));
    }
    rows.push(("Result", verdict(layout)));
    rows
}

fn stock(job: &Job, needed: &StockNeeded, has_grain: bool) -> String {
    let StockNeeded { stock, material, count, .. } = *needed;
    let mut words = format!("{} of {}", counted(count, noun(job, stock.is_bar())), Lengths::of(job).of_stock(stock));
    words.extend(
        (has_grain && !stock.is_bar()).then(|| grain::of_sheet(job, stock.grain(), [stock.width(), stock.height()])),
    );
    words.extend(material.map(|material| format!(", {}", brief(material))));
    words.extend(stock.id().filter(|&id| Some(id) != material).map(|id| format!(" ({})", brief(id))));
    words.extend(with_defects(stock));
    words.extend(stock.price().map(|price| format!(", at {}", money(job, price))));
    words.extend(stock.quantity().map(|quantity| format!(", {quantity} at hand")));
    words
}

fn material(job: &Job, total: &MaterialTotal) -> String {
    let cost = match has_prices(job) {
        true => format!("cost {}", money(job, total.cost)),
        false => Lengths::of(job).on_bar(total.is_of_bars).area(total.cost),
    };
    format!(
        "{}: {}, {cost}, {:.1} % used",
        material_name(total.material),
        counted(total.sheets, noun(job, total.is_of_bars)),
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
        let mut words = format!("{} of {}", kind.count, kind.size(lengths));
        words.extend(kind.material.map(|material| format!(", {}", brief(material))));
        words
    });
    let more: usize = rest.iter().map(|kind| kind.count).sum();
    lines.chain((more > 0).then(|| format!("and {more} more"))).collect()
}

fn unplaced(layout: &Layout) -> Vec<String> {
    let job = layout.job();
    let missing = Vec::from_iter(missing(layout).copied());
    let (listed, rest) = cut_short(&missing, MAX_LEFT_OUT);
    let lines = listed.iter().map(|&(index, quantity)| {
        let item = &job.items()[index];
        let size = Lengths::of(job).of_item(item);
        let name = item.id().map_or_else(|| format!("item {}", index + 1), brief);
        let mut words = format!("{quantity} × {name}, {size}");
        words.extend(item.material().map(|material| format!(", {}", brief(material))));
        words
    });
    let total = (listed.len() > 1).then(|| format!("{} of the {} pieces:", left_out(layout), job.piece_count()));
    let more: u64 = rest.iter().map(|(_, quantity)| quantity).sum();
    total.into_iter().chain(lines).chain((more > 0).then(|| format!("and {more} more"))).collect()
}
