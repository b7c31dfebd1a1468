//! Files that appear whole or not at all.
//!
//! A file is written without a name, so that nothing stays behind however the process ends. It then gets a temporary
//! name, for just as long as it takes to rename it.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use crate::error::{Error, ProblemKind};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;
const TEMPORARY_PREFIX: &str = ".stripfit-";

/// Lets `write` fill a new file, which then takes the place of `path` with the permissions of any earlier one.
///
/// # Errors
/// If writing fails. Any earlier file at `path` is then as it was.
pub fn save_with(path: impl AsRef<Path>, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
    let mut draft = Draft::open(path.as_ref())?;
    write(&mut draft.file).and_then(|()| draft.publish()).map_err(|error| unwritten(path.as_ref(), &error))
}

/// Writes files that belong together. None takes its place until all are whole.
#[cfg(feature = "atlas")]
pub(crate) fn save_together<'a>(files: impl IntoIterator<Item = &'a (PathBuf, Vec<u8>)>) -> Result<(), Error> {
    let mut whole = Vec::new();
    for (path, bytes) in files {
        let mut draft = Draft::open(path)?;
        let name = io::Write::write_all(&mut draft.file, bytes).and_then(|()| draft.temporary_name());
        whole.push((name.map_err(|error| unwritten(path, &error))?, draft.target));
    }
    whole.into_iter().try_for_each(|(name, path)| name.persist(&path).map_err(|error| unwritten(&path, &error.error)))
}

fn unwritten(path: &Path, error: &io::Error) -> Error {
    Error::new(ProblemKind::Unwritable, format!("cannot write the file: {error}")).in_file(path)
}

/// Tells in advance whether [`save_with`] could write to `path`, and leaves nothing behind.
///
/// # Errors
/// If the folder is missing or closed, or the path is not that of a file, or the file is read-only.
pub fn check_destination(path: impl AsRef<Path>) -> Result<(), Error> {
    Draft::open(path.as_ref()).map(drop)
}

/// A file without a name, in the folder of the one that it is to become.
struct Draft {
    file: File,
    folder: PathBuf,
    target: PathBuf,
    earlier: Option<Metadata>,
}

impl Draft {
    fn open(path: &Path) -> Result<Self, Error> {
        let refuse = |reason: String| Error::new(ProblemKind::Unwritable, reason).in_file(path);
        let target = follow_links(path).ok_or_else(|| refuse("this link leads in a circle; name a file".into()))?;
        let earlier = fs::metadata(path).ok();
        if let Some(earlier) = &earlier {
            if !earlier.is_file() {
                return Err(refuse("this is a folder or a device; name a file".into()));
            }
            let is_denied = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
            if earlier.permissions().readonly() || OpenOptions::new().write(true).open(path).is_err_and(is_denied) {
                return Err(refuse("the file is read-only; make it writable, or choose another name".into()));
            }
        }
        let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new(".")).to_owned();
        if !folder.is_dir() {
            return Err(refuse(format!("there is no folder {}; create it or choose another", folder.display())));
        }
        match unnamed::create(&folder).or_else(|_| tempfile::tempfile_in(&folder)) {
            Ok(file) => Ok(Self { file, folder, target, earlier }),
            Err(error) => {
                Err(refuse(format!("cannot write in {}: {}; choose another folder", folder.display(), error.kind())))
            }
        }
    }

    fn publish(mut self) -> io::Result<()> {
        self.temporary_name()?.persist(self.target).map_err(|error| error.error)
    }

    fn temporary_name(&mut self) -> io::Result<tempfile::TempPath> {
        let mut names = tempfile::Builder::new();
        names.prefix(TEMPORARY_PREFIX);
        self.take_permissions(&self.file)?;
        Ok(match names.make_in(&self.folder, |path| unnamed::link(&self.file, path)) {
            Ok(linked) => linked.into_temp_path(),
            // Where a file cannot be given a name afterwards, it is copied.
            Err(_) => {
                let mut copy = names.make_in(&self.folder, |path| File::create_new(path))?;
                self.take_permissions(copy.as_file())?;
                self.file.rewind()?;
                io::copy(&mut self.file, copy.as_file_mut())?;
                copy.into_temp_path()
            }
        })
    }

    fn take_permissions(&self, file: &File) -> io::Result<()> {
        let Some(earlier) = &self.earlier else { return Ok(()) };
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only some users may give a file away, or to that group.
            let _ = fchown(file, Some(earlier.uid()), None);
            let _ = fchown(file, None, Some(earlier.gid()));
        }
        // Some file systems have one mode for all files, and refuse to set any.
        if file.metadata()?.permissions() == earlier.permissions() {
            return Ok(());
        }
        file.set_permissions(earlier.permissions())
    }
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

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    pub fn create(folder: &Path) -> io::Result<File> {
        Ok(rustix::fs::open(folder, OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC, Mode::from(0o666))?.into())
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, source, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[test]
fn a_file_that_cannot_be_linked_is_copied() {
    use std::io::Write;

    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("layout.csv");
    let mut draft = Draft::open(&target).unwrap();
    // A file that has had a name and lost it cannot get another.
    draft.file = tempfile::NamedTempFile::new_in(&folder).unwrap().into_file();
    draft.file.write_all(b"whole").unwrap();
    draft.publish().unwrap();
    assert_eq!((fs::read(target).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"whole".to_vec(), 1));
}
