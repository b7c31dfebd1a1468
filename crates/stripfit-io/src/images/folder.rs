//! The files of a folder, in the same order on every machine.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::error::{Error, ProblemKind};

/// What file managers and archivers leave behind, beside hidden files.
const LITTER: [&str; 4] = ["thumbs.db", "desktop.ini", "__macosx", "icon\r"];

/// Every file in a folder and below it that is not hidden, with `2` before `10`. Each path starts with `folder`.
pub(crate) fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let walk = WalkDir::new(folder).follow_links(true).into_iter();
    let mut files = Vec::new();
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.file_name())) {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(entry) => files.push(entry.into_path()),
            // Its files are listed already.
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                // A link to nothing is listed, so that whoever opens it names it among the other faults.
                if error.depth() > 0 && path.is_symlink() && !path.exists() {
                    files.extend((!path.file_name().is_some_and(is_hidden)).then(|| path.to_owned()));
                    continue;
                }
                let cause = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                let reason = format!("cannot read the folder: {cause}; check the path");
                return Err(Error::new(ProblemKind::Unreadable, reason).in_file(path));
            }
        }
    }
    files.sort_by_cached_key(|file| (file.iter().map(natural_key).collect::<Vec<_>>(), file.clone()));
    Ok(files)
}

fn is_hidden(name: &OsStr) -> bool {
    let name = name.to_string_lossy().to_lowercase();
    name.starts_with('.') || LITTER.contains(&name.as_str())
}

/// The name in lower case, with each number led by its length, so that bytes compare as numbers do.
fn natural_key(name: &OsStr) -> Vec<u8> {
    let name = name.to_string_lossy().to_lowercase();
    let mut key = Vec::new();
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()) {
        let zeros = run.iter().take_while(|digit| **digit == b'0').count();
        match run[0] {
            b'0'..=b'9' => key.extend([b'0', (run.len() - zeros) as u8].iter().chain(&run[zeros..])),
            // So `logo.png` comes before `logo 2.png`.
            b'.' => key.push(0),
            other => key.push(other),
        }
    }
    key
}
