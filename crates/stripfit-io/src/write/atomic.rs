//! Files that appear whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::error::{Error, ProblemKind};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// The most files of a set that wait open for the others. A system grants few.
#[cfg(feature = "atlas")]
const MOST_OPEN: usize = 100;

/// Lets `write` fill a new file, which then takes the place of `path` with the permissions of any earlier one.
///
/// # Errors
/// If writing fails. Any earlier file at `path` is then as it was.
pub fn save_with(path: impl AsRef<Path>, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
    let mut file = open(path.as_ref())?;
    write(file.as_file_mut()).and_then(|()| file.commit()).map_err(|error| unwritten(path.as_ref(), &error))
}

/// Saves files that belong together. None appears until all are written, and then they appear in their order. `write`
/// gets the index of each, and may fail with an [`Error`] of its own.
#[cfg(feature = "atlas")]
pub(crate) fn save_together(
    paths: &[impl AsRef<Path>],
    mut write: impl FnMut(usize, &mut File) -> io::Result<()>,
) -> Result<(), Error> {
    use std::io::{Read, Seek};

    paths.iter().try_for_each(check_destination)?;
    let failure = |index: usize, error: io::Error| match error.downcast::<Error>() {
        Ok(own) => own.in_file(paths[index].as_ref()),
        Err(error) => unwritten(paths[index].as_ref(), &error),
    };
    let mut waiting = Vec::new();
    for (index, path) in paths.iter().enumerate().take(MOST_OPEN) {
        let mut file = open(path.as_ref())?;
        write(index, file.as_file_mut()).map_err(|error| failure(index, error))?;
        waiting.push(file);
    }
    // The further files wait one after the other in a spool without a name, so that an interruption leaves nothing.
    let (mut spool, mut ranges) = (None, Vec::new());
    for (index, path) in paths.iter().enumerate().skip(MOST_OPEN) {
        let mut append = || {
            let spool = match &mut spool {
                Some(spool) => spool,
                None => spool.insert(tempfile::tempfile_in(folder_of(path.as_ref()))?),
            };
            let start = spool.stream_position()?;
            write(index, spool)?;
            Ok(start..spool.stream_position()?)
        };
        ranges.push(append().map_err(|error| failure(index, error))?);
    }
    let mut waiting = waiting.into_iter();
    for (index, path) in paths.iter().enumerate() {
        let saved = match waiting.next() {
            Some(file) => file.commit().map_err(|error| failure(index, error)),
            None => save_with(path, |file| {
                let (spool, range) = (spool.as_mut().expect("the file was spooled"), &ranges[index - MOST_OPEN]);
                spool.seek(io::SeekFrom::Start(range.start))?;
                io::copy(&mut spool.take(range.end - range.start), file).map(drop)
            }),
        };
        // A part of the set could pass for the whole.
        saved.inspect_err(|_| paths[..index].iter().for_each(|earlier| drop(fs::remove_file(earlier))))?;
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
    let folder = folder_of(&target);
    if !folder.is_dir() {
        return Err(refuse(format!("there is no folder {}; create it or choose another", folder.display())));
    }
    AtomicWriteFile::open(&target).map_err(|error| {
        refuse(format!("cannot write in {}: {}; choose another folder", folder.display(), error.kind()))
    })
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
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

#[cfg(all(test, feature = "atlas"))]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_large_set_appears_whole_or_not_at_all() {
        let folder = tempfile::tempdir().unwrap();
        let paths = Vec::from_iter((0..2 * MOST_OPEN).map(|index| folder.path().join(index.to_string())));
        let failing = save_together(&paths, |index, file| match index + 1 == paths.len() {
            true => Err(io::ErrorKind::StorageFull.into()),
            false => write!(file, "{index}"),
        });
        assert!(failing.is_err() && folder.path().read_dir().unwrap().next().is_none());

        save_together(&paths, |index, file| write!(file, "{index}")).unwrap();
        for (index, path) in paths.iter().enumerate() {
            assert_eq!(fs::read_to_string(path).unwrap(), index.to_string());
        }
    }
}
