//! The formats `stripfit-job/1` and `/2`. The second only adds keys, so one set of records serves both.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use stripfit::{Grain, Item, Job};

use super::banding::EdgesV2;
use super::extra::ExtraOf;
use super::file::Destination;
use super::head::{Head, Version};
use super::lines;
use super::values::{Number, Streamed};
use crate::text::banding::{Sizes, listed_sizes};

/// The key of [`JobV1::items`].
pub(crate) const ITEMS_KEY: &str = "items";

/// The key under which the web page saves what only it has a use for.
pub(crate) const PAGE_KEY: &str = "page";

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a job such as {\"width\": 1370, \"items\": [...]}")]
pub(crate) struct JobV1<'a, Items> {
    #[serde(flatten, skip_deserializing)]
    head: Option<Head<'a>>,
    pub items: Items,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an item such as {\"width\": 600, \"height\": 400}")]
pub(crate) struct ItemV1<Text, Size, Count, Answer, Amount, File, Extra> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<Size>,
    /// From version 2, for a piece of a bar.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quantity: Option<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotate: Option<Answer>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grain: Option<Text>,
    /// From version 2. The `grain` follows from the job's, and is written for other programs only.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub grain_implied: bool,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<Text>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Amount>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<File>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<Count>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extra: Option<Extra>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edges: Option<Box<EdgesV2<Text>>>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<Text>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stack: Option<Text>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optional: Option<Answer>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub priority: Option<Count>,
}

/// Writes a job as JSON that [`parse_job`](crate::parse_job) reads back unchanged. For the pictures of its
/// items, that takes [`ReadOptions::with_pictures_in`](crate::ReadOptions::with_pictures_in).
///
/// # Errors
/// If the writer fails.
pub fn write_job(job: &Job, writer: impl Write) -> io::Result<()> {
    write_jobs(std::slice::from_ref(job), true, Destination::default(), writer)
}

/// Writes jobs that differ in width and price alone, as one.
pub(crate) fn write_jobs(
    jobs: &[Job],
    has_width: bool,
    destination: Destination,
    writer: impl Write,
) -> io::Result<()> {
    lines::write(&document(jobs, has_width, destination), writer)
}

pub(super) fn document(jobs: &[Job], has_width: bool, destination: Destination) -> impl Serialize {
    let job = &jobs[0];
    let is_finished = listed_sizes(job) == Some(Sizes::Finished);
    let size = move |item: &Item| if is_finished { item.finished_size() } else { [item.width(), item.height()] };
    let items = job.items().iter().map(move |item| ItemV1 {
        id: item.id(),
        width: (!item.is_bar()).then(|| Number(size(item)[0])),
        height: (!item.is_bar()).then(|| Number(size(item)[1])),
        length: item.is_bar().then(|| Number(size(item)[1])),
        quantity: Some(item.quantity()).filter(|&quantity| quantity != 1),
        rotate: item.rotate(),
        grain: Some(job.grain_of(item)).filter(|&grain| grain != Grain::None).map(Grain::name),
        grain_implied: job.grain_of(item) != item.grain(),
        material: item.material(),
        value: item.value().map(Number),
        file: item.file().map(|file| destination.name_of(file)),
        page: item.page().map(u64::from),
        extra: ExtraOf::item(item),
        edges: EdgesV2::of(item),
        run: item.run(),
        stack: item.stack(),
        optional: item.is_optional().then_some(true),
        priority: item.priority().map(u64::from),
    });
    JobV1 { head: Some(Head { version: Version::Job2, jobs, has_width }), items: Streamed(items) }
}
