//! Tests of the public API, against oracles that share no code with the library.

mod analysis;
mod bottom_left;
mod comparison;
mod exhaustive;
mod families;
mod jobs;
mod lengths;
mod search;
mod sheets;
mod support;
mod verify;
