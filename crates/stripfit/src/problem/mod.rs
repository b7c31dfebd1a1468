//! The job as solvers see it: integers, with no units, spacing or margins. It is data, and runs no algorithm.

mod bound;
mod box_reduction;
mod bundles;
mod catalogue;
mod checked;
mod features;
mod free_space;
mod geometry;
mod grid;
mod instance;
mod least_box;
mod material;
mod obstacles;
mod packing;
mod placed;
mod reduction;
mod stock;
mod transient;
mod uneven;

pub(crate) use bound::Bound;
pub(crate) use box_reduction::BoxReduction;
pub(crate) use bundles::bundles;
pub(crate) use catalogue::{Catalogue, ItemType};
pub(crate) use features::{Feature, Features, Scope};
pub(crate) use free_space::{free_area, free_cells};
pub(crate) use geometry::{Point, Size, Spot, divide_up, extent};
pub(crate) use instance::Instance;
pub(crate) use least_box::{BoxCost, BoxInstance, Frame};
pub(crate) use material::{Cost, Material, Sheets};
pub(crate) use obstacles::{ENDLESS, Obstacle, Obstacles};
pub(crate) use packing::{Packing, SheetPlace};
pub(crate) use placed::{Placed, area_of, extent_of, height_of};
pub(crate) use reduction::Reduction;
pub(crate) use stock::{Pattern, Plan, Score, SheetType, StockBound, StockInstance, StockReduction, Supply};
pub(crate) use transient::transient;
pub(crate) use uneven::{Stretch, Uneven};
