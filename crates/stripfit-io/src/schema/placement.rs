//! A placement, in a layout or among the kept pieces of a job.

use serde::{Deserialize, Serialize};
use stripfit::{Job, Placement};

use super::extra::ExtraOf;
use super::values::{Exact, Index, Number};

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a placement with item, x, y, width and height")]
pub(crate) struct PlacementV1<Text, Extra> {
    pub item: Index,
    pub id: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<Index>,
    pub x: Exact,
    pub y: Exact,
    pub width: Exact,
    pub height: Exact,
    /// From version 2, on a bar. It is the height.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub length: Option<Exact>,
    #[serde(default)]
    pub rotated: bool,
    /// From version 2. It follows from the job.
    #[serde(skip_deserializing, skip_serializing_if = "std::ops::Not::not")]
    pub kept: bool,
    /// From version 2: whether a kept piece is made already. A layout has it from its job.
    #[serde(skip_deserializing, skip_serializing_if = "std::ops::Not::not")]
    pub done: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extra: Option<Extra>,
}

impl<'a> PlacementV1<&'a str, ExtraOf<'a>> {
    pub(super) fn of(placement: &Placement, job: &'a Job) -> Self {
        let item = job.items().get(placement.item());
        Self {
            item: Index(placement.item()),
            id: item.and_then(|item| item.id()),
            // A job that has yet to get its stock may already keep pieces on several sheets.
            sheet: (job.has_sheets() || placement.sheet() > 0).then(|| Index(placement.sheet())),
            x: Number(placement.x()),
            y: Number(placement.y()),
            width: Number(placement.width()),
            height: Number(placement.height()),
            length: item.filter(|item| item.is_bar()).map(|_| Number(placement.height())),
            rotated: placement.rotated(),
            kept: false,
            done: false,
            extra: None,
        }
    }
}
