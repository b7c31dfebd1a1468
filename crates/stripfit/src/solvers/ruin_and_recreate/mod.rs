//! Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck 2000), as the solvers for rolls and cut rolls use
//! it.
//!
//! A step takes some pieces out of a partial packing ([`ruin`]), fills that room again by a beam search with random
//! weights ([`recreate`]), and keeps the result unless it is much worse ([`acceptance`]).

pub(super) mod acceptance;
pub(super) mod clearing;
mod parting;
pub(super) mod recreate;
pub(super) mod ruin;
pub(super) mod side_by_side;

pub(super) mod windows;
