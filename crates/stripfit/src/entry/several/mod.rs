//! Several rolls under one budget: the [sum](sum) of a job's [materials](materials), and the [best](contest) of several
//! such sums.

mod contest;
mod materials;
mod sum;
mod worth;

pub(super) use contest::Contest;
pub(super) use materials::{divide, split};
pub(super) use sum::Sum;
