//! The value of the setting `keep`: an earlier layout, or placements that are written by hand.

mod document;
mod given;
mod piece;

pub(in crate::read) use document::{EarlierJob, GivenKeep};
pub(in crate::read) use given::{file, read};
pub(in crate::read) use piece::KeptRow;
