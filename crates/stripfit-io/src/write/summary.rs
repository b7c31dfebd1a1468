//! A layout in a few words, the same on a terminal and in every report.

use stripfit::{Job, Layout, Length, Unit};

use crate::error::printable;

/// Shows the lengths of one job to people.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    unit: Option<Unit>,
}

impl Lengths {
    pub fn of(job: &Job) -> Self {
        Self { unit: job.unit() }
    }

    pub fn bare(self, length: Length) -> String {
        length.to_string()
    }

    pub fn with_unit(self, length: Length) -> String {
        self.unit.map_or_else(|| self.bare(length), |unit| format!("{} {unit}", self.bare(length)))
    }

    pub fn size(self, width: Length, height: Length) -> String {
        format!("{} × {}", self.bare(width), self.bare(height))
    }
}

/// A few lines on a layout: pieces, length used, utilisation, lower bound, and how far from optimal it can be.
pub fn summary(layout: &Layout) -> String {
    rows(layout).iter().map(|(label, value)| format!("{label:<13}{value}\n")).collect()
}

pub(crate) fn rows(layout: &Layout) -> Vec<(&'static str, String)> {
    let (job, lengths) = (layout.job(), Lengths::of(layout.job()));
    let turned = layout.placements().iter().filter(|placement| placement.rotated()).count();
    let turned = if turned > 0 { format!(", {turned} of them turned") } else { String::new() };
    let mut rows: Vec<_> = job.name().map(|name| ("Job", printable(name))).into_iter().collect();
    rows.extend([
        ("Strip", strip(job)),
        ("Pieces", format!("{}{turned}", layout.placements().len())),
        ("Length used", lengths.with_unit(layout.height())),
        ("Utilisation", utilisation(layout)),
        ("Lower bound", format!("{} ({})", lengths.with_unit(layout.lower_bound()), layout.bound_source().name())),
        ("Result", verdict(layout)),
    ]);
    if let Some(certificate) = layout.certificate() {
        let relation = if certificate.holds() { "≤" } else { "is above" };
        rows.push(("Certificate", format!("6 × {} {relation} 13 × {}", certificate.height(), certificate.bound())));
    }
    rows
}

fn strip(job: &Job) -> String {
    let lengths = Lengths::of(job);
    let mut words = format!("{} wide", lengths.with_unit(job.width()));
    for (name, length) in
        [("spacing", job.spacing()), ("side margin", job.side_margin()), ("end margin", job.end_margin())]
    {
        if length != Length::ZERO {
            words += &format!(", {name} {}", lengths.bare(length));
        }
    }
    words
}

/// Rounded down, so that only a layout without waste shows 100 %.
pub(crate) fn utilisation(layout: &Layout) -> String {
    format!("{:.1} %", (layout.utilization() * 1000.0 + 1e-9).floor() / 10.0)
}

/// The percentage is rounded up, so that "at most" stays true.
pub(crate) fn verdict(layout: &Layout) -> String {
    if layout.is_optimal() {
        return "optimal".into();
    }
    format!("at most {:.2} % above the optimum", (layout.gap() * 1e4 - 1e-9).ceil().max(1.0) / 100.0)
}
