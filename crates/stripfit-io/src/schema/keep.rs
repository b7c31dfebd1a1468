//! A job's `keep`: those keys of a layout that say where its pieces lie.

use serde::Serialize;
use stripfit::Job;

use super::cuts::CutV2;
use super::placement::PlacementV1;
use super::values::{Exact, Index, Number, Streamed};

/// The keys of [`KeepV2::sheet_starts`] and [`KeepV2::placements`], which a layout has too.
pub(crate) const SHEET_STARTS_KEY: &str = "sheet_starts";
pub(crate) const PLACEMENTS_KEY: &str = "placements";
/// The key of [`KeepV2::made_cuts`].
pub(crate) const MADE_CUTS_KEY: &str = "made_cuts";

#[derive(Serialize)]
struct KeepV2<Placements> {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sheet_stock: Vec<Index>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sheet_starts: Vec<Exact>,
    placements: Placements,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    made_cuts: Vec<CutV2>,
}

/// `None` if the job keeps nothing.
pub(super) fn document(job: &Job) -> Option<impl Serialize> {
    (!job.kept().is_empty()).then(|| KeepV2 {
        sheet_stock: job.kept_sheet_stock().iter().copied().map(Index).collect(),
        sheet_starts: job.kept_sheet_starts().iter().copied().map(Number).collect(),
        made_cuts: job.made_cuts().iter().map(CutV2::of).collect(),
        placements: Streamed(
            (job.kept().iter().zip(job.kept_done()))
                .map(|(placement, &done)| PlacementV1 { done, ..PlacementV1::of(placement, job) }),
        ),
    })
}
