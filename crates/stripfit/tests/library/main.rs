//! Tests of the public API, against oracles that share no code with the library.

mod analysis;
mod bottom_left;
mod families;
mod jobs;
mod lengths;
mod support;
mod verify;
