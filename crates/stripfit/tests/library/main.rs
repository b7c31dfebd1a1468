//! Tests of the public API, against oracles that share no code with the library.

mod bottom_left;
mod jobs;
mod lengths;
mod support;
mod verify;
