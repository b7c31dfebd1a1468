//! A job's `tapes`, an item's `edges`, and a layout's `tapes`.

use serde::{Deserialize, Serialize};
use stripfit::{Item, Job, Layout};

use super::values::{Exact, Number};
use crate::text::Lengths;
use crate::text::banding::{all_tapes, ids_by_edge};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a tape such as {\"id\": \"ABS 2\", \"thickness\": 2}")]
pub(crate) struct TapeV2<Text, Size, Price> {
    pub id: Text,
    pub thickness: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<Price>,
}

impl<'a> TapeV2<&'a str, Exact, String> {
    /// `None` for a job without tapes.
    pub(super) fn list(job: &'a Job) -> Option<Vec<Self>> {
        let tapes = all_tapes(job).into_iter().map(|tape| Self {
            id: tape.id(),
            thickness: Some(Number(tape.thickness())),
            price: tape.price().map(|price| Lengths::of(job).rate(price)).map(|(rate, unit)| format!("{rate}/{unit}")),
        });
        Some(Vec::from_iter(tapes)).filter(|tapes| !tapes.is_empty())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "edges such as {\"left\": \"ABS 2\", \"top\": \"ABS 2\"}")]
pub(crate) struct EdgesV2<Text> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub left: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub right: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bottom: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub top: Option<Text>,
}

impl<'a> EdgesV2<&'a str> {
    /// `None` for an item without tapes.
    pub(super) fn of(item: &'a Item) -> Option<Box<Self>> {
        item.tapes().next()?;
        let [left, right, bottom, top] = ids_by_edge(item.tapes());
        Some(Box::new(Self { left, right, bottom, top }))
    }
}

#[derive(Serialize)]
pub(super) struct TapeUseV2 {
    id: String,
    length: Exact,
}

impl TapeUseV2 {
    pub fn list(layout: &Layout) -> Vec<Self> {
        layout.tapes().into_iter().map(|(tape, length)| Self { id: tape.id().into(), length: Number(length) }).collect()
    }
}
