//! Files that belong together, and are too large to wait in memory.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use crate::error::Error;
use crate::write::atomic::{check_destination, save_with};

/// No file appears until all are written. `write` gets the index of each, and may fail with an [`Error`] of its own.
pub(super) fn save_set(
    paths: &[PathBuf],
    mut write: impl FnMut(usize, &mut File) -> io::Result<()>,
) -> Result<(), Error> {
    paths.iter().try_for_each(check_destination)?;
    save_from(0, paths, &mut write)
}

/// Each file stays without a name while the later ones are saved.
fn save_from(
    index: usize,
    paths: &[PathBuf],
    write: &mut impl FnMut(usize, &mut File) -> io::Result<()>,
) -> Result<(), Error> {
    let Some(path) = paths.get(index) else { return Ok(()) };
    let mut cause = None;
    let mut are_later_saved = false;
    let saved = save_with(path, |file| {
        let outcome = match write(index, file) {
            Ok(()) => save_from(index + 1, paths, write),
            Err(error) => Err(error.downcast::<Error>()?.in_file(path)),
        };
        are_later_saved = outcome.is_ok();
        outcome.map_err(|error| {
            cause = Some(error);
            io::ErrorKind::Other.into()
        })
    });
    if saved.is_err() && are_later_saved {
        paths[index + 1..].iter().for_each(|later| drop(fs::remove_file(later)));
    }
    cause.map_or(saved, Err)
}
