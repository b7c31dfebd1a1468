//! What every search runs on: its budget, its threads, and arithmetic that is the same on every machine.

mod exponential;
mod goal;
mod hashing;
mod limits;
pub(crate) mod memory;
mod meter;
mod portfolio;
mod scheduler;
mod search;
mod statistics;
mod workers;

pub(crate) use exponential::{exponential, logarithm};
pub(crate) use goal::{Goal, LeastArea, LeastCost, LeastLength};
pub(crate) use hashing::{FastMap, FastSet, mix};
pub(crate) use limits::Limits;
pub(crate) use meter::Meter;
pub(crate) use portfolio::Portfolio;
pub(crate) use scheduler::{apply, schedule};
pub(crate) use search::{Listener, News, Outcome, Search, Task, Work};
pub(crate) use statistics::Statistics;
