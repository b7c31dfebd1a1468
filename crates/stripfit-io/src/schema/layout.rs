//! The formats `stripfit-layout/1` and `/2`. Unknown keys are passed over, because other programs add their own.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use stripfit::Layout;

use super::banding::TapeUseV2;
use super::compared::ComparedV1;
use super::cuts::CutV2;
use super::extra::ExtraOf;
use super::file::Destination;
use super::head::{Head, Version};
use super::placement::PlacementV1;
use super::stock_use::StockUseV2;
use super::values::{Exact, Number, Streamed};
use super::{job, lines};
use crate::text::significant;

/// Shares are written with six decimal places.
const SHARE_STEPS: f64 = 1e6;
const COST_DIGITS: usize = 12;
/// The key of [`AdditionsV2::job`].
pub(crate) const JOB_KEY: &str = "job";
/// The key of [`LayoutV1::sheets`].
pub(crate) const SHEETS_KEY: &str = "sheets";

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a layout such as {\"width\": 1370, \"placements\": [...]}")]
pub(crate) struct LayoutV1<'a, Placements, Additions = ()> {
    #[serde(flatten, skip_deserializing)]
    head: Option<Head<'a>>,
    pub height: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheets: Option<Vec<Exact>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<Exact>,
    pub bound_source: Option<String>,
    pub optimal: Option<bool>,
    // These three follow from the others.
    #[serde(skip_deserializing)]
    gap: Option<Number<f64>>,
    #[serde(skip_deserializing)]
    utilization: Option<Number<f64>>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    cost: Option<Number<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<CertificateV1>,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    compared_widths: Vec<ComparedV1>,
    /// The keys of version 2 are read apart, since in version 1 another program may have its own use for their keys.
    #[serde(flatten, skip_deserializing)]
    additions: Additions,
    pub placements: Placements,
}

/// What version 2 adds.
#[derive(Serialize)]
struct AdditionsV2<Job, Cuts> {
    /// The bound on the area follows from the lower bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    area_bound: Option<Number<f64>>,
    #[serde(flatten)]
    stock_use: StockUseV2<Exact>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sheet_starts: Vec<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    patterns: Option<Vec<Vec<usize>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tapes: Vec<TapeUseV2>,
    job: Job,
    #[serde(skip_serializing_if = "Option::is_none")]
    cuts: Option<Cuts>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct CertificateV1 {
    pub height: Exact,
    pub bound: Exact,
    #[serde(skip_deserializing)]
    holds: bool,
}

pub(crate) fn write(layout: &Layout, destination: Destination, writer: impl Write) -> io::Result<()> {
    let job = layout.job();
    let jobs = std::slice::from_ref(job);
    let has_sheets = job.has_sheets();
    let is_on_roll = job.stock().is_empty();
    let additions = AdditionsV2 {
        area_bound: layout.area_bound().map(Number),
        stock_use: StockUseV2::of(layout),
        sheet_starts: layout.sheet_starts().iter().copied().map(Number).collect(),
        patterns: has_sheets.then(|| layout.patterns()),
        tapes: TapeUseV2::list(layout),
        job: job::document(jobs, true, destination),
        cuts: job.guillotine().then(|| Streamed(layout.cuts().iter().map(CutV2::of))),
    };
    let placements = layout.placements().iter().enumerate().map(|(index, placement)| PlacementV1 {
        kept: layout.kept().binary_search(&index).is_ok(),
        done: layout.done().binary_search(&index).is_ok(),
        extra: ExtraOf::item(&job.items()[placement.item()]),
        ..PlacementV1::of(placement, job)
    });
    let document = LayoutV1 {
        head: Some(Head { version: Version::Layout2, jobs, has_width: true }),
        height: Some(Number(layout.height())),
        sheets: has_sheets.then(|| layout.sheets().iter().copied().map(Number).collect()),
        lower_bound: is_on_roll.then(|| Number(layout.lower_bound())),
        bound_source: Some(layout.bound_source().name().into()),
        optimal: Some(layout.is_optimal()),
        gap: Some(Number((layout.gap() * SHARE_STEPS).ceil() / SHARE_STEPS)),
        utilization: Some(Number((layout.utilization() * SHARE_STEPS).round() / SHARE_STEPS)),
        cost: layout.cost().filter(|_| is_on_roll).map(|cost| Number(significant(cost, COST_DIGITS))),
        certificate: layout.certificate().map(|certificate| CertificateV1 {
            height: Number(certificate.height()),
            bound: Number(certificate.bound()),
            holds: certificate.holds(),
        }),
        compared_widths: layout.compared_widths().iter().map(ComparedV1::of).collect(),
        additions,
        placements: Streamed(placements),
    };
    lines::write(&document, writer)
}
