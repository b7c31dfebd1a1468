//! Ways to put pieces down, which the solvers build on.

pub(crate) mod beam;
pub(crate) mod best_fit;
pub(crate) mod bottom_left;
pub(crate) mod cut_tree;
pub(crate) mod free_sheet;
pub(crate) mod greedy;
pub(crate) mod levels;
pub(crate) mod maximal;
pub(crate) mod offcuts;
pub(crate) mod open_sheet;
mod order;
pub(crate) mod partial;
mod parting;
pub(crate) mod partition;
pub(crate) mod pass;
pub(crate) mod room_beam;
mod rows;
pub(crate) mod sheet_by_sheet;
pub(crate) mod skyline;
mod sorting;
pub(crate) mod staged;
mod tallest;
pub(crate) mod uneven_pass;
pub(crate) mod unrolling;
pub(crate) mod view;
