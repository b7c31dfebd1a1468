//! From a grid to its [`Plan`]: the tables, the role of each column, the kind of each row, and the notation.
//!
//! A doubt that could change which pieces are cut is settled by the file, or ends in a refusal whose mend works when it
//! is pasted. A doubt that could not is not mentioned.

mod advice;
mod bars;
mod blocks;
mod columns;
mod edges;
mod fields;
mod lists;
mod outcome;
mod outline;
mod planner;
mod repeats;
mod roles;
mod rows;
mod sides;
mod tables;
mod title;
mod unread;
#[cfg(feature = "workbooks")]
mod worksheets;

pub use fields::bears_on_layout;
pub(super) use outcome::{PlanOutcome, make};
#[cfg(feature = "workbooks")]
pub(super) use worksheets::choose_worksheets;
