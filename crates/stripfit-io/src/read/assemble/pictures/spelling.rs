//! Files whose names are spelt otherwise than in their list. Windows ignores case, and macOS stores accents apart.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::read::words::fold;
use crate::read::words::pictures::is_picture_name;

/// The names in each folder that was looked into, by their folded form. None stands for several.
#[derive(Default)]
pub(super) struct Spellings(HashMap<PathBuf, HashMap<String, Option<OsString>>>);

impl Spellings {
    /// The one file whose path differs in case and accents at most, or the one picture that has its name and an ending.
    pub fn find(&mut self, path: &Path) -> Option<PathBuf> {
        let existing = path.ancestors().find(|ancestor| ancestor.exists())?;
        let mut found = existing.to_owned();
        for part in path.strip_prefix(existing).ok()? {
            let names = self.0.entry(found.clone()).or_insert_with(|| names_in(&found));
            found.push(names.get(&fold(part.to_str()?))?.as_ref()?);
        }
        Some(found)
    }
}

fn names_in(folder: &Path) -> HashMap<String, Option<OsString>> {
    let mut names = HashMap::new();
    let mut stems = HashMap::new();
    for name in folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name()) {
        let whole = name.to_string_lossy();
        if let Some((stem, _)) = whole.rsplit_once('.').filter(|_| is_picture_name(&whole)) {
            stems.entry(fold(stem)).and_modify(|only| *only = None).or_insert(Some(name.clone()));
        }
        names.entry(fold(&whole)).and_modify(|only| *only = None).or_insert(Some(name.clone()));
    }
    stems.extend(names);
    stems
}
