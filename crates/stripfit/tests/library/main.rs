//! Tests of the public API, against oracles that share no code with the library.

mod analysis;
mod bottom_left;
mod combinations;
mod comparison;
mod defects;
mod exhaustive;
mod exhaustive_uneven;
mod families;
mod grain;
mod guillotine;
mod guillotine_checks;
mod jobs;
mod kept;
mod least_box;
mod lengths;
mod made_cuts;
mod mixed_jobs;
mod proofs;
mod quality;
mod rolls;
mod search;
mod sheets;
mod stock;
mod stock_checks;
mod support;
mod verify;
