//! Tests of what is written for layouts on stock and on several rolls. The layouts are fixed, and not searched for.

mod drawings;
mod machines;
mod summary;
mod support;
mod tables;
