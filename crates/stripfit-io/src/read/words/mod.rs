//! The words of cut lists, in many languages.

pub(super) mod edges;
mod fold;
pub(super) mod grain;
pub(super) mod pictures;
pub(super) mod runs;
mod vocabulary;

pub(super) use fold::{fold, split};
pub(super) use vocabulary::{Term, Terms, numeral, yes_or_no};
