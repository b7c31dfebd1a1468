//! The search on every instance, and the mean gaps of each set beside the published ones.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use anyhow::{Result, anyhow};
use stripfit::Options;

use super::instances::Instance;
use super::reference::{Reference, ReferenceRow};
use super::table::{markdown, mean, row};
use crate::terminal;

struct Run<'a> {
    known: Option<&'a ReferenceRow>,
    /// Published ones, by the name of the column.
    heights: BTreeMap<&'a str, f64>,
    height: f64,
    bound: f64,
    seconds: f64,
}

fn gap(height: f64, bound: f64) -> f64 {
    if height == bound { 0.0 } else { 100.0 * (height - bound) / bound }
}

/// Prints a line for each instance as it is done, and then the table by set.
pub(super) fn run_all(instances: &[Instance], reference: &Reference, options: &Options) -> Result<()> {
    let width = instances.iter().map(|instance| instance.name.chars().count()).fold(8, usize::max);
    terminal::print(format_args!(
        "{:width$} {:>8} {:>12} {:>12} {:>8} {:>8}  bound from\n",
        "instance", "pieces", "height", "bound", "gap %", "seconds"
    ))?;
    let mut sets: BTreeMap<&str, Vec<Run>> = BTreeMap::new();
    for instance in instances {
        let start = Instant::now();
        let layout = stripfit::pack(&instance.job, options).map_err(stripfit_io::Error::from)?;
        if let Some(failure) = layout.failed_self_check() {
            return Err(anyhow!(stripfit_io::Error::from(failure.clone())).context(instance.name.clone()));
        }
        let height = layout.height();
        let bound = layout.lower_bound();
        let seconds = start.elapsed().as_secs_f64();
        let name = &instance.name;
        let pieces = layout.placements().len();
        let gap = 100.0 * layout.gap();
        let source = layout.bound_source().name();
        terminal::print(format_args!(
            "{name:width$} {pieces:>8} {height:>12} {bound:>12} {gap:>8.2} {seconds:>8.2}  {source}\n"
        ))?;
        let run = Run {
            known: reference.find(instance),
            heights: reference.heights(instance),
            height: height.to_f64(),
            bound: bound.to_f64(),
            seconds,
        };
        sets.entry(&instance.set).or_default().push(run);
    }
    let published: BTreeSet<&String> =
        sets.values().flatten().filter_map(|run| run.known).flat_map(|known| known.gaps.keys()).collect();
    let mut rows = vec![row(["set", "instances", "optimal", "proven gap %", "mean seconds"])];
    let has_reference = sets.values().flatten().any(|run| run.known.is_some());
    if has_reference {
        rows[0].extend(
            ["bound below reference", "gap % to reference"]
                .map(String::from)
                .into_iter()
                .chain(published.iter().map(|&name| name.clone())),
        );
    }
    let columns: BTreeSet<&str> = sets.values().flatten().flat_map(|run| run.heights.keys().copied()).collect();
    if !columns.is_empty() {
        rows[0].extend(["compared", "mean height"].iter().chain(&columns).map(ToString::to_string));
    }
    for (set, runs) in &sets {
        let mut cells = own_figures(set, runs);
        cells.extend(has_reference.then(|| reference_figures(runs, &published)).into_iter().flatten());
        cells.extend((!columns.is_empty()).then(|| mean_heights(runs, &columns)).into_iter().flatten());
        rows.push(cells);
    }
    terminal::print(format_args!("\n{}", markdown(&rows)))
}

fn own_figures(set: &str, runs: &[Run]) -> Vec<String> {
    row([
        set,
        &runs.len().to_string(),
        &runs.iter().filter(|run| run.height == run.bound).count().to_string(),
        &format!("{:.2}", mean(runs.iter().map(|run| gap(run.height, run.bound)))),
        &format!("{:.2}", mean(runs.iter().map(|run| run.seconds))),
    ])
}

/// Means over the rows of the reference. Where a row stands for a class, its files are averaged first.
fn reference_figures(runs: &[Run], published: &BTreeSet<&String>) -> Vec<String> {
    let mut classes: BTreeMap<&str, (&ReferenceRow, Vec<&Run>)> = BTreeMap::new();
    for (run, known) in runs.iter().filter_map(|run| Some((run, run.known?))) {
        classes.entry(&known.instance).or_insert((known, Vec::new())).1.push(run);
    }
    let weaker =
        classes.values().filter(|(known, runs)| mean(runs.iter().map(|run| run.bound)) < known.bound - 1e-6).count();
    let ours = mean(classes.values().map(|(known, runs)| gap(mean(runs.iter().map(|run| run.height)), known.bound)));
    let theirs =
        published.iter().map(|&name| mean(classes.values().filter_map(|(known, _)| known.gaps.get(name).copied())));
    [weaker.to_string()].into_iter().chain([ours].into_iter().chain(theirs).map(figure)).collect()
}

/// Means over the same instances: those that have a height in every column that any of the set has.
fn mean_heights(runs: &[Run], columns: &BTreeSet<&str>) -> Vec<String> {
    let filled: BTreeSet<&str> = runs.iter().flat_map(|run| run.heights.keys().copied()).collect();
    let compared: Vec<&Run> = runs.iter().filter(|run| run.heights.len() == filled.len().max(1)).collect();
    let ours = mean(compared.iter().map(|run| run.height));
    let theirs = columns.iter().map(|column| mean(compared.iter().filter_map(|run| run.heights.get(column).copied())));
    [compared.len().to_string()].into_iter().chain([ours].into_iter().chain(theirs).map(figure)).collect()
}

/// A dash for a mean of nothing.
fn figure(mean: f64) -> String {
    if mean.is_nan() { "-".into() } else { format!("{mean:.2}") }
}
