//! Tests of what is written for layouts on stock, on several rolls, and round defects and kept pieces. The layouts
//! are fixed, and not searched for.

mod drawings;
mod machines;
mod obstacles;
mod summary;
mod support;
mod tables;
