//! The three [kinds](super::kind::Kind) of problem.

mod least_box;
mod roll;
mod shortage;
mod stock;
