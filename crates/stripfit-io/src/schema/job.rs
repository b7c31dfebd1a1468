//! The formats `stripfit-job/1` and `/2`. The second only adds keys, so one set of records serves both.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use stripfit::Job;

use super::head::{Head, Version};
use super::lines;
use super::values::{Number, Streamed};

/// The key of [`JobV1::items`].
pub(crate) const ITEMS_KEY: &str = "items";

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a job such as {\"width\": 1370, \"items\": [...]}")]
pub(crate) struct JobV1<'a, Items> {
    #[serde(flatten, skip_deserializing)]
    head: Option<Head<'a>>,
    pub items: Items,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an item such as {\"width\": 600, \"height\": 400}")]
pub(crate) struct ItemV1<Text, Size, Count, Answer, Amount> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Text>,
    pub width: Option<Size>,
    pub height: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quantity: Option<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotate: Option<Answer>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<Text>,
    /// From version 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Amount>,
}

/// Writes a job as JSON that [`parse_job`](crate::parse_job) reads back unchanged.
///
/// # Errors
/// If the writer fails.
pub fn write_job(job: &Job, writer: impl Write) -> io::Result<()> {
    write_jobs(std::slice::from_ref(job), true, writer)
}

/// Writes jobs that differ in width and price alone, as one.
pub(crate) fn write_jobs(jobs: &[Job], has_width: bool, writer: impl Write) -> io::Result<()> {
    lines::write(&document(jobs, has_width), writer)
}

pub(super) fn document(jobs: &[Job], has_width: bool) -> impl Serialize {
    let items = jobs[0].items().iter().map(|item| ItemV1 {
        id: item.id(),
        width: Some(Number(item.width())),
        height: Some(Number(item.height())),
        quantity: Some(item.quantity()).filter(|&quantity| quantity != 1),
        rotate: item.rotate(),
        material: item.material(),
        value: item.value().map(Number),
    });
    JobV1 { head: Some(Head { version: Version::for_job(&jobs[0]), jobs, has_width }), items: Streamed(items) }
}
