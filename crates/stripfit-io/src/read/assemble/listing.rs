//! Names of materials in a message.

use crate::text::quote;

/// A message lists no more materials than this.
pub(super) const MOST_LISTED: usize = 8;

pub(super) fn list<'a>(names: impl Iterator<Item = &'a str>, separator: &str) -> String {
    names.take(MOST_LISTED).map(quote).collect::<Vec<_>>().join(separator)
}
