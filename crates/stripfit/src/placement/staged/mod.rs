//! A staged tree search, after Libralesso and Fontan (2020). It places pieces in the order in which they come off the saw,
//! in three stages and a last cut, and is the one method that knows the rules of a saw and the order of stacks.
//!
//! A move adds one cell to the open column, or opens a column, a strip or a sheet for it. States that have placed about the
//! same area compete as a [beam]. Their cuts are not kept: `sawing` finds them again, and a sheet counts only if it does.

mod beam;
mod blocks;
mod candidates;
mod chains;
mod closing;
mod expansion;
mod front;
mod guide;
mod pool;
mod roll;
mod sheets;
mod state;
mod stock;
mod subproblem;
mod tree;

pub(crate) use beam::work_per_width;
pub(crate) use guide::Guide;
pub(crate) use pool::Pool;
pub(crate) use roll::{Band, StagedRoll};
pub(crate) use stock::fill_sheets;
pub(crate) use subproblem::{CUTS_WORK, MAX_CHAINS, offers_of};
