//! The public functions. They take a job through the layers, and return a checked layout.

mod compare;
mod history;
mod kind;
mod kinds;
mod pack;
mod plain;
mod run;
mod several;
mod steps;
mod stricter;
mod verify;

pub use compare::{Comparison, compare};
pub use pack::{pack, pack_with_progress};
pub use verify::verify;
