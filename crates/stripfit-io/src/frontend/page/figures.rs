//! The figures beside the drawing of a layout.

use serde::Serialize;
use stripfit::{Layout, Length};

use crate::text::amounts::{has_prices, money, roll_cost, roll_price};
use crate::text::cautions::set_aside;
use crate::text::cuts::handling;
use crate::text::defects::{scrap_before, with_defects};
use crate::text::sheets::{counted_sheets, has_only_bars, is_on_stock, sheet_noun};
use crate::text::totals::{StockNeeded, fillers, missing, stock_needed};
use crate::text::verdict::{gap_percentage, utilisation};
use crate::text::{Lengths, banding, brief};

const MOST_LINES: usize = 8;

#[derive(Serialize)]
struct Figures {
    entries: Vec<Entry>,
    /// What a search that ends with this layout has shown.
    verdict: String,
    /// The material that the layout takes, with its cost.
    outlay: String,
    /// The rank among layouts of one job: the lesser first figure is better, and else the lesser second.
    score: [f64; 2],
}

#[derive(Serialize)]
struct Entry {
    id: &'static str,
    title: String,
    lines: Vec<String>,
}

/// The finished figures of a layout, each with its title.
pub fn figures(layout: &Layout) -> impl Serialize + use<> {
    let job = layout.job();
    let area = job.width().to_f64() * layout.height().to_f64();
    let (extent, cost) = (extent(layout).1, cost(layout));
    Figures {
        entries: entries(layout).into_iter().filter(|entry| !entry.lines.is_empty()).collect(),
        verdict: verdict(layout),
        outlay: cost.map_or(extent.clone(), |cost| format!("{extent} for {cost}")),
        score: [-layout.value().unwrap_or(0.0), layout.cost().unwrap_or(area)],
    }
}

fn entries(layout: &Layout) -> Vec<Entry> {
    let job = layout.job();
    let (lengths, is_on_stock) = (Lengths::of(job), is_on_stock(job));
    let one = |id, title: &str, text: Option<String>| Entry { id, title: title.into(), lines: Vec::from_iter(text) };
    let (title, extent) = extent(layout);
    let rate = job.price().map(|price| format!(" at {}", roll_price(job, price))).unwrap_or_default();
    let has_bound = !is_on_stock && layout.area_bound().is_none() && layout.lower_bound() > Length::ZERO;
    let side = if layout.value_bound().is_none() { "Above" } else { "Below" };
    let scraps = (0..layout.sheet_starts().len()).filter_map(|sheet| scrap_before(layout, sheet));
    let sheets = if sheet_noun(job) == "roll" { "Rolls" } else { "Sheets" };
    let cuts = job.guillotine().then(|| layout.cuts().len().to_string());
    vec![
        one("height", title, Some(extent)),
        list("purchase", "To buy", stock(layout, |needed| needed.to_buy)),
        list("at-hand", "From the stock at hand", stock(layout, |needed| needed.count - needed.to_buy)),
        list("tapes", "Edge tape", banding::totals(layout)),
        one("set-aside", "Set aside", set_aside(layout)),
        list("left-out", "Left out", left_out(layout)),
        one("fillers", "Fillers", fillers(layout)),
        one("cost", &format!("Cost{rate}"), cost(layout)),
        one("utilisation", "Utilisation", Some(utilisation(layout))),
        one("bound", "Lower bound", has_bound.then(|| lengths.with_unit(layout.lower_bound()))),
        one("gap", &format!("{side} the optimum{}", proviso(layout)), Some(gap(layout))),
        one("sheets", sheets, (job.has_sheets() && !is_on_stock).then(|| layout.sheets().len().to_string())),
        one("scrap", "Cut off as scrap", scraps.reduce(|sum, scrap| sum + scrap).map(|sum| lengths.with_unit(sum))),
        one("cuts", "Cuts", cuts.or((is_on_stock && !has_only_bars(job)).then(|| "none, so not for a saw".into()))),
        one("handling", "At the saw", handling(layout)),
    ]
}

fn list(id: &'static str, title: &str, mut lines: Vec<String>) -> Entry {
    if lines.len() > MOST_LINES {
        let more = lines.drain(MOST_LINES - 1..).count();
        lines.push(format!("and {more} more"));
    }
    Entry { id, title: title.into(), lines }
}

/// The title and the text of the main figure.
fn extent(layout: &Layout) -> (&'static str, String) {
    let (job, lengths) = (layout.job(), Lengths::of(layout.job()));
    match layout.area_bound() {
        _ if is_on_stock(job) => ("Stock needed", counted_sheets(layout)),
        Some(_) => ("Least box", lengths.size_with_unit(job.width(), layout.height())),
        None => ("Length used", lengths.with_unit(layout.height())),
    }
}

fn cost(layout: &Layout) -> Option<String> {
    let (job, cost) = (layout.job(), layout.cost()?);
    if is_on_stock(job) { has_prices(job).then(|| money(job, cost)) } else { Some(roll_cost(job, cost)) }
}

fn stock(layout: &Layout, count_of: fn(&StockNeeded) -> usize) -> Vec<String> {
    let line = |needed: &StockNeeded| {
        let size =
            Lengths::of(layout.job()).on_bar(needed.stock.is_bar()).size(needed.stock.width(), needed.stock.height());
        let material = needed.material.map(|material| format!(", {}", brief(material))).unwrap_or_default();
        format!("{} of {size}{material}{}", count_of(needed), with_defects(needed.stock).unwrap_or_default())
    };
    stock_needed(layout).iter().filter(|needed| count_of(needed) > 0).map(line).collect()
}

fn left_out(layout: &Layout) -> Vec<String> {
    let name = |item: usize| layout.job().items()[item].id().map_or_else(|| format!("row {}", item + 1), brief);
    missing(layout).map(|&(item, quantity)| format!("{quantity} of {}", name(item))).collect()
}

fn gap(layout: &Layout) -> String {
    match layout.cost_bound() {
        _ if layout.is_optimal() => "0 %, proven optimal".into(),
        Some(0.0) => "not known".into(),
        _ => format!("at most {:.2} %", gap_percentage(layout.gap())),
    }
}

/// What follows a claim on the optimum, since moving the pinned pieces might save more than it says.
fn proviso(layout: &Layout) -> &'static str {
    if layout.kept().is_empty() { "" } else { ", given the pinned pieces" }
}

fn verdict(layout: &Layout) -> String {
    let claim = match () {
        _ if !layout.compared_widths().is_empty() => return "Done. This is the best of the widths.".into(),
        _ if !layout.is_optimal() => return "Done. More time may save more.".into(),
        _ if layout.value_bound().is_some() => "holds more",
        _ if is_on_stock(layout.job()) => "costs less",
        _ if layout.area_bound().is_some() => "is smaller",
        _ => "is shorter",
    };
    format!("Done: no layout {claim}{}.", proviso(layout))
}
