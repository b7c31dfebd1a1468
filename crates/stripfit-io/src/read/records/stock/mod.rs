//! The values of the setting `stock`: sizes, entries in JSON, the text of a table, and paths.

mod entry;
mod given;
mod list;
mod remnant;
mod shorthand;

pub(in crate::read) use given::{GivenStock, files};
pub(crate) use remnant::is_remnant;
pub(in crate::read) use remnant::{count_remnants_once, is_named_as_remnant};
