//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::Error;

/// Lets `write` fill a temporary file, which then takes the place of `path`.
///
/// # Errors
/// If writing fails. Any earlier file at `path` is then as it was.
pub fn save_with(path: impl AsRef<Path>, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
    let (mut temporary, target) = open_beside(path.as_ref())?;
    write(temporary.as_file_mut())
        .and_then(|()| temporary.persist(target).map(drop).map_err(|error| error.error))
        .map_err(|error| Error::new(format!("cannot write the file: {error}")).in_file(path.as_ref()))
}

/// Tells in advance whether [`save_with`] could write to `path`, and leaves nothing behind.
///
/// # Errors
/// If the folder is missing or closed, or the path is not that of a file.
pub fn check_destination(path: impl AsRef<Path>) -> Result<(), Error> {
    open_beside(path.as_ref()).map(drop)
}

/// A temporary file in the folder of the file that `path` leads to, and that file's path.
fn open_beside(path: &Path) -> Result<(NamedTempFile, PathBuf), Error> {
    let refuse = |reason: String| Error::new(reason).in_file(path);
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return Err(refuse("this is a folder or a device; name a file".into()));
    }
    let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(refuse(format!("there is no folder {}; create it or choose another", folder.display())));
    }
    let mut builder = tempfile::Builder::new();
    // A temporary file is private by default, and a result should be as open as any other new file.
    #[cfg(unix)]
    builder
        .permissions(existing.map_or(std::os::unix::fs::PermissionsExt::from_mode(0o666), |file| file.permissions()));
    match builder.prefix(".stripfit-").tempfile_in(folder) {
        Ok(temporary) => Ok((temporary, target)),
        Err(error) => {
            Err(refuse(format!("cannot write in {}: {}; choose another folder", folder.display(), error.kind())))
        }
    }
}
