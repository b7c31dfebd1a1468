//! The path of a picture, as a file that names it has it.

use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf, absolute};

use stripfit::Job;

/// Where a file is being written, if that is known.
#[derive(Clone, Copy, Default)]
pub(crate) struct Destination<'a>(pub Option<&'a Path>);

impl Destination<'_> {
    /// Relative to the file where that is possible, so that the two can move together. It has forward slashes.
    pub fn name_of(self, picture: &Path) -> String {
        let name = self.0.and_then(|file| relative(picture, file)).unwrap_or_else(|| picture.to_owned());
        name.to_string_lossy().replace(MAIN_SEPARATOR, "/")
    }

    /// A name for each item, or none at all in a job without pictures.
    pub fn names_in(self, job: &Job) -> Vec<Option<String>> {
        if job.items().iter().all(|item| item.file().is_none()) {
            return Vec::new();
        }
        job.items().iter().map(|item| item.file().map(|file| self.name_of(file))).collect()
    }
}

fn relative(picture: &Path, file: &Path) -> Option<PathBuf> {
    let picture = absolute(picture).ok()?;
    let folder = absolute(file).ok()?.parent()?.to_owned();
    if let Ok(below) = picture.strip_prefix(&folder) {
        return Some(below.to_owned());
    }
    // A step up leaves the real folder, and not a link to it.
    let folder = folder.canonicalize().ok()?;
    let picture = in_real_folder(&picture).unwrap_or(picture);
    let shared: Vec<Component> =
        folder.components().zip(picture.components()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
    // Places that share only the root do not move together.
    if !shared.iter().any(|part| matches!(part, Component::Normal(_))) {
        return Some(picture);
    }
    let steps_up = folder.components().skip(shared.len()).map(|_| Component::ParentDir);
    Some(steps_up.chain(picture.components().skip(shared.len())).collect())
}

/// The path of the file, by a way without links or steps up. None if its folder is gone.
pub(crate) fn in_real_folder(file: &Path) -> Option<PathBuf> {
    Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?))
}
