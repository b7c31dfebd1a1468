//! The value of the setting `keep`: an earlier layout, or placements that are written by hand.

mod document;
mod given;
mod piece;

pub(super) use document::{EarlierJob, GivenKeep};
pub(super) use given::{file, read};
pub(super) use piece::KeptRow;
