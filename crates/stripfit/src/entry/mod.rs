//! The public functions. They take a job through the layers, and return a checked layout.

mod comparison;
mod history;
mod least_box;
mod pack;
mod rolls;
mod run;
mod stock;
mod verify;

pub use comparison::{Comparison, compare};
pub use pack::{pack, pack_with_progress};
pub use verify::verify;
