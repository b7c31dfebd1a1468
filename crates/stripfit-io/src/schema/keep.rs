//! A job's `keep`: those keys of a layout that say where its pieces lie.

use serde::Serialize;
use stripfit::Job;

use super::placement::PlacementV1;
use super::values::{Exact, Index, Number, Streamed};

/// The keys of [`KeepV2::sheet_starts`] and [`KeepV2::placements`], which a layout has too.
pub(crate) const SHEET_STARTS_KEY: &str = "sheet_starts";
pub(crate) const PLACEMENTS_KEY: &str = "placements";

#[derive(Serialize)]
struct KeepV2<Placements> {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sheet_stock: Vec<Index>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sheet_starts: Vec<Exact>,
    placements: Placements,
}

/// `None` if the job keeps nothing.
pub(super) fn document(job: &Job) -> Option<impl Serialize> {
    (!job.kept().is_empty()).then(|| KeepV2 {
        sheet_stock: job.kept_sheet_stock().iter().copied().map(Index).collect(),
        sheet_starts: job.kept_sheet_starts().iter().copied().map(Number).collect(),
        placements: Streamed(
            (job.kept().iter().zip(job.kept_done()))
                .map(|(placement, &done)| PlacementV1 { done, ..PlacementV1::of(placement, job) }),
        ),
    })
}
