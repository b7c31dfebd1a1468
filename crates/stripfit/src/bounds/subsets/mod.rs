//! Dynamic programming over the sets of a small job's pieces.

mod sets;
mod sharing;
mod stock;

pub(super) use sets::Sets;
pub(super) use sharing::{Offer, share};
pub(super) use stock::best_plan;
