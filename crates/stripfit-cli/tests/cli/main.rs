//! Tests that drive the real executable.

mod bench;
mod defects;
mod files;
mod guillotine;
mod help;
mod least_box;
mod pack;
mod paper;
mod pictures;
mod read;
mod search;
mod shop;
mod stock;
mod support;
mod verify;
