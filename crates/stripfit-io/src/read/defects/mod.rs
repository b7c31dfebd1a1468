//! The values of the setting `defects`: rectangles in one word, JSON, the text of a table, and paths.

mod entry;
mod given;

pub(super) use entry::parse_list;
pub(super) use given::{GivenDefects, files};
