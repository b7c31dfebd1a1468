//! Tests of what is written for layouts on stock, on several rolls, and round defects and kept pieces. The layouts
//! are fixed, and not searched for.

#[path = "../common/mod.rs"]
mod common;

mod drawings;
mod machines;
mod obstacles;
#[cfg(feature = "artwork")]
mod print;
mod shop;
mod summary;
mod support;
mod tables;
