//! Stable sorting of pieces by their sizes.

use crate::problem::{Size, transient};

/// Sorts piece indices by increasing key, and equal keys by index.
pub(crate) fn sort_by_key<K: Ord>(
    pieces: impl IntoIterator<Item = u32>,
    sizes: &[Size],
    key: impl Fn(Size) -> K,
) -> Vec<u32> {
    let pieces = pieces.into_iter();
    let mut keyed = transient(pieces.size_hint().0, pieces.map(|piece| (key(sizes[piece as usize]), piece)));
    keyed.sort_by(|first, second| first.0.cmp(&second.0));
    keyed.iter().map(|(_, piece)| *piece).collect()
}
