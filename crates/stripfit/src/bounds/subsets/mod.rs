//! Dynamic programming over the sets of a small job's pieces.

mod sets;
mod sharing;

pub(super) use sets::Sets;
pub(super) use sharing::{Offer, share};
