//! Which files are sprites, and what their frames are called.

use std::path::{Path, PathBuf};

use super::earlier;
use super::names::Names;
use super::options::Data;
use crate::error::{Error, ProblemKind};
use crate::images::{Kind, files_in, unread_pictures};
use crate::text::{printable, quote};

pub(super) struct Source {
    pub name: String,
    pub path: PathBuf,
}

/// In the order of their names, whatever that of the paths.
pub(super) fn find(paths: &[PathBuf], names: &Names, data: Data) -> Result<Vec<Source>, Error> {
    let mut faults = Error::default();
    let mut all = Vec::new();
    for given in paths {
        let is_folder = given.is_dir();
        let mut files = if is_folder { files_in(given)? } else { vec![given.to_owned()] };
        if is_folder {
            for file in unread_pictures(&files, Kind::is_raster) {
                let reason = "this kind of picture is not read; save it as PNG, JPEG, WebP or TIFF, or move it away";
                faults.add(None, || Error::new(ProblemKind::Unreadable, reason).within(shown(file)));
            }
            files.retain(|file| Kind::of_name(file).is_some_and(Kind::is_raster));
        }
        files.retain(|file| !is_earlier_page(file, is_folder, names));
        if is_folder && files.is_empty() {
            let reason = "this folder has no sprites; put PNG, JPEG, WebP or TIFF files in it, or name another";
            faults.add(None, || Error::new(ProblemKind::Missing, reason).within(shown(given)));
        }
        let folder = if is_folder { given.as_path() } else { given.parent().unwrap_or(given) };
        for path in files {
            match check_is_no_output(&path, names).and_then(|()| frame_name(&path, folder, data)) {
                Ok(name) => all.push(Source { name, path }),
                Err(fault) => faults.add(None, || fault.within(shown(&path))),
            }
        }
    }
    all.sort_by(|a, b| a.name.cmp(&b.name));
    all.dedup_by(|a, b| a.name == b.name && a.path.canonicalize().ok() == b.path.canonicalize().ok());
    for [first, second] in all.array_windows().filter(|[first, second]| first.name == second.name) {
        faults.add(None, || equal_names(first, second));
    }
    faults.into_result()?;
    if all.is_empty() {
        return Err(Error::new(ProblemKind::Missing, "there are no sprites; name pictures, or folders of them"));
    }
    Ok(all)
}

pub(super) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// A page of another atlas is a sprite if it is named by itself. One of this atlas never is, since `*.png` names it.
fn is_earlier_page(file: &Path, is_in_folder: bool, names: &Names) -> bool {
    names.page_at(file).is_some_and(|page| earlier::is_replaced(names, page))
        || (is_in_folder && earlier::marked_page(file).is_some())
}

fn check_is_no_output(file: &Path, names: &Names) -> Result<(), Error> {
    if names.page_at(file) == Some(1) {
        return Err(Error::new(ProblemKind::Unwritable, "the atlas would replace this sprite; give it another name"));
    }
    Ok(())
}

/// The path within the folder. libGDX's programs ask for it without the ending.
fn frame_name(file: &Path, folder: &Path, data: Data) -> Result<String, Error> {
    let refuse = |fault: &str| Error::new(ProblemKind::BadValue, format!("{fault}; rename the file"));
    let within = file.strip_prefix(folder).unwrap_or(file);
    let within = if data == Data::LibGdx { within.with_extension("") } else { within.to_owned() };
    let parts: Option<Vec<&str>> = within.iter().map(|part| part.to_str()).collect();
    let name = parts.ok_or_else(|| refuse("this name is not Unicode, so no data file can hold it"))?.join("/");
    data.name_fault(&name).map_or(Ok(name), |fault| Err(refuse(fault)))
}

fn equal_names(first: &Source, second: &Source) -> Error {
    let [one, other] = [first, second].map(|source| shown(&source.path));
    let mend = if first.path.parent() == second.path.parent() { "" } else { ", or name a folder that holds both" };
    let reason = format!("{one} and {other} would both be the frame {}; rename one{mend}", quote(&first.name));
    Error::new(ProblemKind::Ambiguous, reason).with_value(&first.name)
}
