//! How good a layout is. Each figure is rounded the way that keeps its statement true.

use stripfit::{BoundSource, Layout};

use super::amounts::has_values;
use super::kept::proviso;
use super::sheets::has_only_bars;

pub(crate) fn utilisation(layout: &Layout) -> String {
    format!("{:.1} %", used_percentage(layout.utilization()))
}

/// Rounded down, so that only a layout without waste shows 100 %.
pub(super) fn used_percentage(share: f64) -> f64 {
    (share * 1000.0 + 1e-9).floor() / 10.0
}

/// Rounded up, so that "at most" stays true.
pub(crate) fn gap_percentage(gap: f64) -> f64 {
    if gap > 0.0 { (gap * 1e4 - 1e-9).ceil().max(1.0) / 100.0 } else { 0.0 }
}

pub(crate) fn verdict(layout: &Layout) -> String {
    distance_from_bound(layout) + proviso(layout)
}

fn distance_from_bound(layout: &Layout) -> String {
    let percent = gap_percentage(layout.gap());
    let is_stated = layout.bound_source() == BoundSource::Stated;
    if layout.is_optimal() {
        if is_stated { "meets the stated bound" } else { "optimal" }.into()
    } else if layout.cost_bound() == Some(0.0) {
        "not proven optimal".into()
    } else if is_stated {
        let side = if layout.value_bound().is_some() { "below" } else { "above" };
        format!("{percent:.2} % {side} the stated bound")
    } else if layout.value_bound().is_some() {
        let measure = match layout.job() {
            job if has_values(job) => "value",
            job if has_only_bars(job) => "length",
            _ => "area",
        };
        format!("at most {percent:.2} % below the greatest {measure} that fits")
    } else {
        format!("at most {percent:.2} % above the optimum")
    }
}

pub(super) fn bound_source(layout: &Layout) -> &'static str {
    match layout.bound_source() {
        BoundSource::Stated => "stated, not proven",
        source => source.name(),
    }
}
