//! The search on every instance on stock, and the sheets of each set beside the best known.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use anyhow::{Result, anyhow};
use stripfit::{Error, Layout, Options};

use super::instances::Instance;
use super::reference::{BestKnown, Reference};
use super::table::{markdown, mean, row};
use crate::terminal;

struct Run<'a> {
    name: &'a str,
    /// The best known result, if every piece is placed.
    known: Option<BestKnown<'a>>,
    /// The cost and its bound, if every piece is placed.
    cost_and_bound: Option<(f64, f64)>,
    sheets: usize,
    is_optimal: bool,
    utilisation: f64,
    seconds: f64,
}

#[derive(Default)]
struct Set<'a> {
    runs: Vec<Run<'a>>,
    not_packed: usize,
}

/// Prints a line for each instance as it is done, and then the table by set.
pub(super) fn run_all(instances: &[Instance], reference: &Reference, options: &Options) -> Result<()> {
    let width = instances.iter().map(|instance| instance.name.chars().count()).fold(8, usize::max);
    let titles =
        line(["pieces", "sheets", "cost", "bound", "gap %", "used %", "seconds", "bound from"].map(String::from));
    terminal::print(format_args!("{:width$} {titles}\n", "instance"))?;
    let mut sets: BTreeMap<&str, Set> = BTreeMap::new();
    for instance in instances {
        let name = &instance.name;
        let set = sets.entry(&instance.set).or_default();
        let start = Instant::now();
        let outcome = stripfit::pack(&instance.job, options);
        let seconds = start.elapsed().as_secs_f64();
        let words = match outcome.and_then(|layout| layout.failed_self_check().cloned().map_or(Ok(layout), Err)) {
            Ok(layout) => {
                let cost_and_bound = layout.cost().zip(layout.cost_bound());
                set.runs.push(Run {
                    name,
                    known: cost_and_bound.and_then(|_| reference.best_known(instance)),
                    cost_and_bound,
                    sheets: layout.sheets().len(),
                    is_optimal: layout.is_optimal(),
                    utilisation: layout.utilization(),
                    seconds,
                });
                figures(&layout, seconds)
            }
            Err(error @ (Error::NotEnoughStock { .. } | Error::BadItems(_))) => {
                set.not_packed += 1;
                let reason = error.to_string();
                format!("{:>8}  not packed: {}", instance.job.piece_count(), reason.lines().next().unwrap_or_default())
            }
            Err(error) => return Err(anyhow!(stripfit_io::Error::from(error)).context(name.clone())),
        };
        terminal::print(format_args!("{name:width$} {words}\n"))?;
    }
    terminal::print(format_args!("\n{}", table(&sets)))
}

fn line([pieces, sheets, cost, bound, gap, used, seconds, source]: [String; 8]) -> String {
    format!("{pieces:>8} {sheets:>7} {cost:>13} {bound:>13} {gap:>7} {used:>7} {seconds:>8}  {source}")
}

fn figures(layout: &Layout, seconds: f64) -> String {
    let amount = |amount: Option<f64>| amount.map_or("-".into(), |amount| amount.to_string());
    let has_no_gap = layout.cost_bound() == Some(0.0) && !layout.is_optimal();
    line([
        layout.placements().len().to_string(),
        layout.sheets().len().to_string(),
        amount(layout.cost()),
        amount(layout.cost_bound()),
        figure(if has_no_gap { f64::NAN } else { 100.0 * layout.gap() }),
        figure(100.0 * layout.utilization()),
        figure(seconds),
        layout.bound_source().name().into(),
    ])
}

/// A dash for a mean of nothing, or a share of zero.
fn figure(number: f64) -> String {
    if number.is_finite() { format!("{number:.2}") } else { "-".into() }
}

fn table(sets: &BTreeMap<&str, Set>) -> String {
    let has_failures = sets.values().any(|set| set.not_packed > 0);
    let has_reference = sets.values().flat_map(|set| &set.runs).any(|run| run.known.is_some());
    let mut titles = row(["set", "instances", "optimal", "sheets", "proven gap %", "mean used %", "mean seconds"]);
    titles.extend(has_failures.then(|| "not packed".into()));
    if has_reference {
        titles.extend(row(["compared", "sheets on those", "best known", "rows better", "rows worse", "columns"]));
    }
    let mut rows = vec![titles];
    for (name, set) in sets {
        let mut cells = own_figures(name, set);
        cells.extend(has_failures.then(|| set.not_packed.to_string()));
        cells.extend(has_reference.then(|| reference_figures(&set.runs)).into_iter().flatten());
        rows.push(cells);
    }
    markdown(&rows)
}

fn own_figures(name: &str, Set { runs, not_packed }: &Set) -> Vec<String> {
    let totals = runs.iter().filter_map(|run| run.cost_and_bound).reduce(|sum, own| (sum.0 + own.0, sum.1 + own.1));
    let gap = |(cost, bound): (f64, f64)| if cost == bound { 0.0 } else { 100.0 * (cost - bound) / bound };
    row([
        name,
        &(runs.len() + not_packed).to_string(),
        &runs.iter().filter(|run| run.is_optimal).count().to_string(),
        &runs.iter().map(|run| run.sheets).sum::<usize>().to_string(),
        &figure(totals.map_or(f64::NAN, gap)),
        &figure(100.0 * mean(runs.iter().map(|run| run.utilisation))),
        &figure(mean(runs.iter().map(|run| run.seconds))),
    ])
}

/// Sums over the rows of the reference of which every file was packed.
fn reference_figures(runs: &[Run]) -> Vec<String> {
    // By name, so that a file that is given twice does not stand in for another.
    let mut files_by_row: BTreeMap<BestKnown, BTreeMap<&str, usize>> = BTreeMap::new();
    for (run, known) in runs.iter().filter_map(|run| Some((run, run.known?))) {
        files_by_row.entry(known).or_default().insert(run.name, run.sheets);
    }
    let complete: Vec<(BestKnown, usize)> = (files_by_row.into_iter())
        .filter(|(known, files)| files.len() == known.files)
        .map(|(known, files)| (known, files.values().sum()))
        .collect();
    let total = |part: fn(&BestKnown, usize) -> usize| {
        complete.iter().map(|(known, sheets)| part(known, *sheets)).sum::<usize>().to_string()
    };
    let columns: BTreeSet<&str> = complete.iter().map(|(known, _)| known.column).collect();
    vec![
        total(|known, _| known.files),
        total(|_, sheets| sheets),
        total(|known, _| known.sheets),
        total(|known, sheets| usize::from(sheets < known.sheets)),
        total(|known, sheets| usize::from(sheets > known.sheets)),
        if columns.is_empty() { "-".into() } else { Vec::from_iter(columns).join(", ") },
    ]
}
