//! The summary of a layout on a roll, or on a roll for each material.

use stripfit::{Job, Layout, Length};

use super::defects::{defects, scrap, sheet_starts};
use super::rows::{SummaryRow, allowances, cuts, kept, list, material_name, patterns, pieces};
use crate::text::amounts::{roll_cost, roll_price};
use crate::text::kept::proviso;
use crate::text::numbers::{Lengths, counted, significant};
use crate::text::totals::{MaterialTotal, material_totals};
use crate::text::verdict::{bound_source, used_percentage, utilisation, verdict};

/// How many different lengths of sheets are listed.
const MAX_SHEETS: usize = 8;
/// Further digits of an area are the noise of floats.
const AREA_DIGITS: usize = 12;

pub(super) fn rows(layout: &Layout) -> Vec<SummaryRow> {
    let job = layout.job();
    let lengths = Lengths::of(job);
    let mut rows = vec![("Strip", strip(job))];
    rows.extend(pieces(layout));
    rows.extend(kept(layout));
    rows.extend(defects(layout));
    if job.roll_per_material() {
        rows.extend(list("Rolls", material_totals(layout).iter().map(|total| roll(job, total))));
    }
    rows.push(("Length used", lengths.with_unit(layout.height())));
    rows.extend(layout.area_bound().map(|_| ("Box", least_box(layout))));
    rows.extend(job.max_length().filter(|_| layout.area_bound().is_none()).map(|_| ("Sheets", sheets(layout))));
    rows.extend(sheet_starts(layout).chain(scrap(layout)));
    rows.extend(patterns(layout));
    rows.extend(cuts(layout));
    let cost = layout.cost().zip(job.price());
    rows.extend(cost.map(|(cost, price)| ("Cost", format!("{} at {}", roll_cost(job, cost), roll_price(job, price)))));
    rows.extend([
        ("Utilisation", utilisation(layout)),
        ("Lower bound", lower_bound(layout)),
        ("Result", verdict(layout)),
    ]);
    if let Some(certificate) = layout.certificate() {
        let grown = if job.spacing() == Length::ZERO { "" } else { ", spacing included" };
        let relation = if certificate.holds() { "≤" } else { "is above" };
        rows.push((
            "Certificate",
            format!("6 × {} {relation} 13 × {} for the first pass{grown}", certificate.height(), certificate.bound()),
        ));
    }
    rows
}

fn roll(job: &Job, total: &MaterialTotal) -> String {
    let mut words = format!("{}: {}", material_name(total.material), Lengths::of(job).with_unit(total.length));
    words.extend(job.max_length().map(|_| format!(" in {}", counted(total.sheets, "sheet"))));
    words.extend(job.price().map(|_| format!(", cost {}", roll_cost(job, total.cost))));
    words + &format!(", {:.1} % used", used_percentage(total.utilisation()))
}

fn least_box(layout: &Layout) -> String {
    let job = layout.job();
    let lengths = Lengths::of(job);
    let area = area_text(job, job.width().to_f64() * layout.height().to_f64());
    format!("{} × {}, area {area}", lengths.bare(job.width()), lengths.with_unit(layout.height()))
}

fn area_text(job: &Job, area: f64) -> String {
    let unit = job.unit().map(|unit| format!(" {unit}²")).unwrap_or_default();
    format!("{}{unit}", significant(area, AREA_DIGITS))
}

fn lower_bound(layout: &Layout) -> String {
    let job = layout.job();
    if let Some(area) = layout.area_bound() {
        return format!("area {} ({})", area_text(job, area), bound_source(layout));
    }
    let mut words = format!("{} ({})", Lengths::of(job).with_unit(layout.lower_bound()), bound_source(layout));
    if job.max_length().is_some() && job.spacing() > job.end_margin() + job.end_margin() {
        words += &format!(" on at most {}", counted(layout.sheets().len(), "sheet"));
    }
    words + proviso(layout)
}

fn strip(job: &Job) -> String {
    let lengths = Lengths::of(job);
    let mut parts = vec![format!("{} wide", lengths.with_unit(job.width()))];
    parts.extend(job.has_auto_width().then(|| match job.max_width() {
        Some(most) => format!("chosen up to {}", lengths.bare(most)),
        None => "chosen".into(),
    }));
    parts.extend(allowances(job, Lengths::bare));
    parts.extend(job.max_length().map(|most| format!("sheets up to {}", lengths.bare(most))));
    parts.join(", ")
}

/// The number of sheets, and their lengths with equal neighbours counted together.
fn sheets(layout: &Layout) -> String {
    let lengths = Lengths::of(layout.job());
    let mut runs = layout.sheets().chunk_by(|first, second| first == second).map(|run| match run.len() {
        1 => lengths.bare(run[0]),
        count => format!("{count} of {}", lengths.bare(run[0])),
    });
    let listed = runs.by_ref().take(MAX_SHEETS).collect::<Vec<_>>().join(", ");
    let more = if runs.next().is_some() { ", …" } else { "" };
    if listed.is_empty() { "0".into() } else { format!("{} ({listed}{more})", layout.sheets().len()) }
}
