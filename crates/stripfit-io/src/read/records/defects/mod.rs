//! The values of the setting `defects`: rectangles in one word, JSON, the text of a table, and paths.

mod entry;
mod given;

pub(in crate::read) use entry::parse_list;
pub(in crate::read) use given::{GivenDefects, files};
