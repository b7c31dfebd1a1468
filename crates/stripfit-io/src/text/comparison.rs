//! Rolls of several widths, side by side.

use stripfit::{Comparison, Error, Job, Length};

use super::amounts::roll_cost;
use super::numbers::{Lengths, counted};
use super::table::text_table;
use super::verdict::used_percentage;

/// A table of the length, material, waste and cost at each width, with the best marked.
pub fn comparison_table(comparison: &Comparison) -> String {
    let cost_title = if comparison.best().cost().is_some() { "Cost" } else { "" };
    let mut rows = vec![["Width", "Length", "Material", "Waste", cost_title, ""].map(String::from)];
    for (index, (job, outcome)) in comparison.outcomes().enumerate() {
        let lengths = Lengths::of(job);
        let mut row: [String; 6] = Default::default();
        row[0] = lengths.with_unit(job.width());
        match outcome {
            Ok(layout) => {
                let size = [job.width(), layout.height()];
                row[1..5].clone_from_slice(&figures(job, size, layout.utilization(), layout.cost()));
                if index == comparison.best_index() {
                    row[5] = "chosen".into();
                } else if !layout.is_optimal() {
                    // Its search may have ended early, so the length alone could mislead.
                    row[5] = format!("needs at least {}", lengths.with_unit(layout.lower_bound()));
                }
            }
            Err(Error::BadItems(items)) => {
                row[5] = format!("passed over: too narrow for {}", counted(items.len(), "item"))
            }
            Err(_) => row[5] = "passed over".into(),
        }
        rows.push(row);
    }
    text_table(&rows)
}

/// The length, area, waste and cost of a roll of which pieces cover the share `used`.
pub(crate) fn figures(job: &Job, [width, length]: [Length; 2], used: f64, cost: Option<f64>) -> [String; 4] {
    let lengths = Lengths::of(job);
    let waste = if length == Length::ZERO { 0.0 } else { 100.0 - used_percentage(used) };
    [
        lengths.with_unit(length),
        lengths.area(width.to_f64() * length.to_f64()),
        format!("{waste:.1} %"),
        cost.map(|cost| roll_cost(job, cost)).unwrap_or_default(),
    ]
}
