//! The names of an atlas's files: NAME.png, NAME-2.png and so on, each with its data beside it.

use std::path::{Path, PathBuf};

use super::options::Data;
use crate::error::{Error, ProblemKind};

/// Pages count from 1.
pub(super) struct Names {
    folder: PathBuf,
    stem: String,
    ending: String,
}

impl Names {
    pub fn new(first_page: &Path, data: Data) -> Result<Self, Error> {
        let refuse = |reason: &str| Error::new(ProblemKind::Unwritable, reason).in_file(first_page);
        let name = first_page.file_name().unwrap_or_default().to_str();
        let name =
            name.ok_or_else(|| refuse("this name is not Unicode, so no data file can hold it; choose another"))?;
        if let Some(fault) = data.name_fault(name) {
            return Err(refuse(&format!("{fault}; choose another")));
        }
        match name.rsplit_once('.') {
            Some((stem, ending)) if !stem.is_empty() && ending.eq_ignore_ascii_case("png") => {
                Ok(Self { folder: first_page.with_file_name(""), stem: stem.into(), ending: ending.into() })
            }
            _ => Err(refuse("an atlas is written as PNG, with its data beside it; give a name such as atlas.png")),
        }
    }

    pub fn picture(&self, page: usize) -> String {
        self.numbered(page, &self.ending)
    }

    pub fn data(&self, page: usize, data: Data) -> String {
        match data {
            Data::Json => self.numbered(page, "json"),
            Data::LibGdx => self.numbered(1, "atlas"),
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// The page that would be written at this path.
    pub fn page_at(&self, path: &Path) -> Option<usize> {
        let name = path.file_name()?.to_str()?;
        let number = name.strip_prefix(&self.stem)?.rsplit_once('.')?.0;
        let page = if number.is_empty() { 1 } else { number.strip_prefix('-')?.parse().ok()? };
        (path.canonicalize().ok()? == self.path(&self.picture(page)).canonicalize().ok()?).then_some(page)
    }

    fn numbered(&self, page: usize, ending: &str) -> String {
        let stem = &self.stem;
        if page == 1 { format!("{stem}.{ending}") } else { format!("{stem}-{page}.{ending}") }
    }
}
