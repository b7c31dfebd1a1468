//! A job on stock as solvers see it. Copies stay together throughout: pieces as item types, and sheets as patterns.

mod expansion;
mod instance;
mod kept;
mod plan;
mod reduction;
mod sawn;
mod score;

pub(crate) use instance::{SheetType, StockInstance, Supply};
pub(crate) use plan::{Offer, Pattern, Plan};
pub(crate) use reduction::StockReduction;
pub(crate) use score::{Score, StockBound};
