//! The values of the setting `stock`: sizes, entries in JSON, the text of a table, and paths.

mod entry;
mod given;
mod list;
mod shorthand;

pub(super) use given::{GivenStock, files};
