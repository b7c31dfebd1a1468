//! The settings, and the JSON formats as serde types that are both read and written.
//!
//! A format's records are generic over their values. A writer fills them with exact numbers, and a reader with the text as
//! it stands, so that it can name a bad value and go on. A new version of a format gets a variant of
//! [`Version`](head::Version), and records for what it adds.

pub(crate) mod album;
pub(crate) mod analysis;
pub(crate) mod banding;
pub(crate) mod compared;
pub(crate) mod cuts;
pub(crate) mod defect;
pub(crate) mod entries;
pub(crate) mod extra;
pub(crate) mod file;
pub(crate) mod head;
pub(crate) mod job;
pub(crate) mod keep;
pub(crate) mod layout;
mod lines;
pub(crate) mod notation;
pub(crate) mod placement;
pub(crate) mod plan;
pub(crate) mod settings;
pub(crate) mod stock;
pub(crate) mod stock_use;
pub(crate) mod values;
