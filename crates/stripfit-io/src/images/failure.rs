//! How reading a picture fails, and the limits that keep it from taking all memory.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use crate::error::{Error, ProblemKind};
use crate::text::printable;

/// Decoded, that is 1 GB. It holds 22 by 120 inches at 300 dpi.
const MAX_PIXELS: u64 = 250_000_000;
const MAX_FILE_BYTES: u64 = 2 << 30;

pub(super) fn check_pixels(width: u32, height: u32) -> Result<(), Error> {
    match u64::from(width) * u64::from(height) {
        0 => Err(broken("it has no pixels")),
        1..=MAX_PIXELS => Ok(()),
        _ => Err(Error::new(
            ProblemKind::TooLarge,
            format!(
                "the picture has {width} x {height} pixels, and the limit is {} million; scale it down",
                MAX_PIXELS / 1_000_000
            ),
        )),
    }
}

pub(super) fn broken(cause: impl Display) -> Error {
    let cause = printable(cause.to_string().trim().trim_end_matches('.'));
    Error::new(ProblemKind::Malformed, format!("the picture is broken ({cause}); export it again"))
}

pub(super) fn cut_off() -> Error {
    Error::new(ProblemKind::Malformed, "the file is cut off before the picture ends; copy or export it again")
}

pub(super) fn animated() -> Error {
    Error::new(ProblemKind::Unreadable, "the picture is an animation; save each frame that is wanted as a file")
}

/// The refusal of a page that a file does not have.
#[cfg(feature = "artwork")]
pub(super) fn no_such_page(page: u32, count: usize) -> Error {
    let reason = format!("there is no page {page}, since the last is page {count}");
    Error::new(ProblemKind::BadValue, reason).with_value(page)
}

pub(super) fn unsupported(what: impl Display) -> Error {
    Error::new(ProblemKind::Unreadable, format!("{what} cannot be read; save the picture as a PNG"))
}

/// The refusal of a picture that would not print as its author sees it.
#[cfg(feature = "artwork")]
pub(super) fn unprintable(fault: impl Display, mend: &str) -> Error {
    Error::new(ProblemKind::Unreadable, format!("{fault}; {mend}"))
}

/// Runs a decoder, which may panic on a damaged file.
pub(super) fn guarded<T>(decode: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(decode)).unwrap_or_else(|_| Err(broken("its decoder gave up")))
}

/// The first bytes of a plain file, in which to look for a mark. Nothing if it cannot be read.
pub(crate) fn start_of_file(path: &Path, count: u64) -> Option<Vec<u8>> {
    let mut start = Vec::new();
    // Opening a pipe may never end.
    path.is_file().then(|| File::open(path))?.ok()?.take(count).read_to_end(&mut start).ok()?;
    Some(start)
}

/// Only a plain file is opened, since a pipe or a device may never end.
pub(super) fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable =
        |error| Error::new(ProblemKind::Unreadable, format!("cannot read the picture: {error}; check the path"));
    let metadata = path.metadata().map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Error::new(ProblemKind::Unreadable, "this is not a plain file; name a picture"));
    }
    if metadata.len() > MAX_FILE_BYTES {
        let reason = format!("the file passes the limit of {} GiB; scale the picture down", MAX_FILE_BYTES >> 30);
        return Err(Error::new(ProblemKind::TooLarge, reason));
    }
    if metadata.len() == 0 {
        return Err(Error::new(ProblemKind::Malformed, "the file is empty; copy or export it again"));
    }
    std::fs::read(path).map_err(unreadable)
}
