//! Vectors with an entry for each piece, whose memory is needed again for the layout.

/// Allocators keep a freed block for later requests that fit into it, glibc's up to this size. Larger ones go back to
/// the system.
const KEPT_BYTES: usize = 32 << 20;
/// Smaller vectors are not worth a call to the system.
const MIN_BYTES: usize = 4 << 20;

/// A vector that gives its memory back when it is dropped. What it reserves and never touches takes none.
pub(crate) fn transient<T>(capacity: usize, entries: impl IntoIterator<Item = T>) -> Vec<T> {
    let is_large = capacity * size_of::<T>() >= MIN_BYTES;
    let mut vector =
        Vec::with_capacity(if is_large { capacity.max(KEPT_BYTES / size_of::<T>() + 1) } else { capacity });
    vector.extend(entries);
    vector
}
