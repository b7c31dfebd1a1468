//! Messages count from 1, and indices from 0.

use std::fmt;

/// Shows an index as the number by which people count.
#[derive(Clone, Copy)]
pub(crate) struct Ordinal(pub usize);

impl fmt::Display for Ordinal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0 as u128 + 1).fmt(formatter)
    }
}
