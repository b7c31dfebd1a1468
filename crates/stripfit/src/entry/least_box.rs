//! A job whose width is chosen too.

use std::time::Instant;

use crate::model::{BoundSource, Error, Item, Job, Layout, Length, Options, Progress};

type PackRoll = fn(&Job, &Options, Instant, &mut dyn FnMut(&Progress)) -> Result<Layout, Error>;

/// Takes the width of a square that has the area of the pieces. The bound is that area.
pub(super) fn pack(
    job: &Job,
    options: &Options,
    began: Instant,
    pack_roll: PackRoll,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Layout, Error> {
    let area_of = |item: &Item| item.width().to_f64() * item.height().to_f64() * item.quantity() as f64;
    let area: f64 = job.items().iter().map(area_of).sum();
    let widest = job.items().iter().map(|item| item.width().max(item.height())).max().unwrap_or_default();
    let width = Length::from(area.sqrt() as i64).max(widest) + job.side_margin() + job.side_margin();
    let mut layout = pack_roll(&job.clone().with_width(width.min(job.widest_box())), options, began, on_progress)?;
    if layout.sheets.len() > 1 {
        layout = pack_roll(&job.clone().with_width(job.widest_box()), options, began, on_progress)?;
    }
    let lower_bound = Length::from((area / layout.job.width().to_f64()) as i64);
    Ok(Layout { job: job.at_width(layout.job.width()), lower_bound, bound_source: BoundSource::AllWidths, ..layout })
}
