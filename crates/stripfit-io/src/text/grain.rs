//! The grain of pieces and of sheets, where it matters and in words.

use stripfit::{Grain, Item, Job, Length};

use super::numbers::Lengths;

/// The grain that a piece follows. It follows none if no sheet of its material has one.
pub(crate) fn of_item(job: &Job, item: &Item) -> Grain {
    let grain = job.grain_of(item);
    let is_followed = || {
        let mut suitable = job.stock().iter().filter(|stock| stock.takes(item));
        job.stock().is_empty() || suitable.any(|stock| stock.grain() != Grain::None)
    };
    if grain != Grain::None && is_followed() { grain } else { Grain::None }
}

/// Whether any piece follows a grain, so that the grain of sheets and offcuts is worth showing.
pub(crate) fn matters(job: &Job) -> bool {
    job.items().iter().any(|item| of_item(job, item) != Grain::None)
}

/// Such as "along 716", for a piece or a sheet with these sides.
pub(crate) fn along(job: &Job, grain: Grain, [width, height]: [Length; 2]) -> Option<String> {
    let side = if grain == Grain::Width { width } else { height };
    let name = if width == height { format!("its {}", grain.name()) } else { Lengths::of(job).bare(side) };
    (grain != Grain::None).then(|| format!("along {name}"))
}

/// As [`along`], for an item.
#[cfg(feature = "pdf")]
pub(crate) fn along_item(job: &Job, item: &Item) -> Option<String> {
    along(job, of_item(job, item), [item.width(), item.height()])
}

/// What follows the size of a sheet, in a job where the grain [matters].
pub(crate) fn of_sheet(job: &Job, grain: Grain, sides: [Length; 2]) -> String {
    along(job, grain, sides).map_or_else(|| ", no grain".into(), |along| format!(", grain {along}"))
}
