//! Tests that drive the real executable.

mod pack;
mod pictures;
mod support;
mod verify;
