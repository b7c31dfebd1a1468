//! Tests that drive the real executable.

mod pack;
mod paper;
mod pictures;
mod support;
mod verify;
