//! What the server takes on. The command line has none of these limits.

use std::time::Duration;

pub(super) const BODY_BYTES: usize = 64 << 20;
/// The time for the headers of a request to arrive.
pub(super) const HEADER_TIME: Duration = Duration::from_secs(10);
/// The time for a body to arrive.
pub(super) const BODY_TIME: Duration = Duration::from_secs(30);
pub(super) const SEARCH_TIME: Duration = Duration::from_secs(600);
/// The most searches at once.
pub(super) const SEARCHES: usize = 2;
/// The most requests at once, besides the searches.
pub(super) const REQUESTS: usize = 4;
pub(super) const PIECES: u64 = 100_000;
/// A layout repeats an id for each copy, and has to fit a body when it comes back.
pub(super) const ID_BYTES: u64 = 32 << 20;
/// The most bytes of all pictures that are held.
pub(super) const PICTURE_BYTES: usize = 1 << 30;
pub(super) const PICTURES: usize = 10_000;
pub(super) const EXPLAINED_PIECES: u64 = 20_000;
