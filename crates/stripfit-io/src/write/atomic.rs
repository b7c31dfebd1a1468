//! Files that appear whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::error::{Error, ProblemKind};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Each file that waits for the others is open, and a system grants few.
#[cfg(feature = "atlas")]
const MOST_WAITING: usize = 100;

/// Lets `write` fill a new file, which then takes the place of `path` with the permissions of any earlier one.
///
/// # Errors
/// If writing fails. Any earlier file at `path` is then as it was.
pub fn save_with(path: impl AsRef<Path>, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
    let mut file = open(path.as_ref())?;
    write(file.as_file_mut()).and_then(|()| file.commit()).map_err(|error| unwritten(path.as_ref(), &error))
}

/// Writes files that belong together. None takes its place until all are whole, or a hundred of them.
#[cfg(feature = "atlas")]
pub(crate) fn save_together<'a>(files: impl IntoIterator<Item = &'a (PathBuf, Vec<u8>)>) -> Result<(), Error> {
    for group in Vec::from_iter(files).chunks(MOST_WAITING) {
        let mut whole = Vec::new();
        for (path, bytes) in group {
            let mut file = open(path)?;
            io::Write::write_all(&mut file, bytes).map_err(|error| unwritten(path, &error))?;
            whole.push((path, file));
        }
        whole.into_iter().try_for_each(|(path, file)| file.commit().map_err(|error| unwritten(path, &error)))?;
    }
    Ok(())
}

fn unwritten(path: &Path, error: &io::Error) -> Error {
    Error::new(ProblemKind::Unwritable, format!("cannot write the file: {error}")).in_file(path)
}

/// Tells in advance whether [`save_with`] could write to `path`, and leaves nothing behind.
///
/// # Errors
/// If the folder is missing or closed, or the path is not that of a file, or the file is read-only.
pub fn check_destination(path: impl AsRef<Path>) -> Result<(), Error> {
    open(path.as_ref()).map(drop)
}

fn open(path: &Path) -> Result<AtomicWriteFile, Error> {
    let refuse = |reason: String| Error::new(ProblemKind::Unwritable, reason).in_file(path);
    let target = follow_links(path).ok_or_else(|| refuse("this link leads in a circle; name a file".into()))?;
    if let Ok(earlier) = fs::metadata(path) {
        if !earlier.is_file() {
            return Err(refuse("this is a folder or a device; name a file".into()));
        }
        let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
        if earlier.permissions().readonly() || OpenOptions::new().write(true).open(path).is_err_and(is_denied) {
            return Err(refuse("the file is read-only; make it writable, or choose another name".into()));
        }
    }
    let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(refuse(format!("there is no folder {}; create it or choose another", folder.display())));
    }
    AtomicWriteFile::open(&target).map_err(|error| {
        refuse(format!("cannot write in {}: {}; choose another folder", folder.display(), error.kind()))
    })
}

/// Where a path leads, whether or not a file is there yet.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Some(path) };
        path = path.with_file_name("").join(target);
    }
    None
}
