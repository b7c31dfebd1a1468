//! Where the pictures of a draft are, and whether the job gets them at all.

use std::path::{Component, Path, PathBuf, absolute};

use super::spelling::Spellings;
use crate::error::{Error, ProblemKind};
use crate::read::records::{Draft, NamedPicture, PieceRow};
use crate::read::settings::PictureAccess;
use crate::read::words::pictures::is_picture_name;
use crate::schema::file::in_real_folder;
use crate::text::{first_few, printable};

/// Gives each picture its absolute path, or takes them all away. Only pictures that will be opened may lack a side.
pub(in crate::read::assemble) fn locate(draft: &mut Draft, access: &PictureAccess) {
    if !draft.has_pictures() {
        return;
    }
    let will_open = cfg!(feature = "artwork") && matches!(access, PictureAccess::Opened(_) | PictureAccess::Held(_));
    if !will_open {
        reject_unsized(draft);
    }
    if let PictureAccess::Held(_) = access {
        // They may still be dropped on the page.
        return drop_mere_names(draft, |_| true);
    }
    let (PictureAccess::Named(folder) | PictureAccess::Opened(folder)) = access else {
        if file_column(draft).is_none() {
            draft.warnings.push("no file is opened here, so the pieces are packed without their pictures".into());
        }
        return drop_all(draft);
    };
    for picture in draft.pieces.iter_mut().filter_map(PieceRow::picture_mut) {
        picture.path = resolve(folder, &picture.path);
    }
    if will_open {
        respell(draft);
    }
    drop_mere_names(draft, Path::exists);
}

/// A list may name each part's drawing without having it at hand.
fn drop_mere_names(draft: &mut Draft, exists: impl Fn(&Path) -> bool) {
    let is_only_named = |picture: &NamedPicture| {
        picture.is_listed == [true; 2] && !(is_picture_name(&picture.name) && exists(&picture.path))
    };
    if let Some(title) = file_column(draft).filter(|_| pictures(draft).all(is_only_named)) {
        let names: Vec<String> = pictures(draft).map(|picture| printable(&picture.name)).collect();
        let names = first_few(names.into_iter());
        draft
            .warnings
            .push(format!("no picture under {title} is found, so the pieces are packed without them: {names}").into());
        drop_all(draft);
    }
}

fn pictures(draft: &Draft) -> impl Iterator<Item = &NamedPicture> {
    draft.pieces.iter().filter_map(PieceRow::picture)
}

fn file_column(draft: &Draft) -> Option<String> {
    draft.lists.iter().find_map(|list| list.file_column.clone())
}

fn respell(draft: &mut Draft) {
    let mut spellings = Spellings::default();
    let mut names = Vec::new();
    for picture in draft.pieces.iter_mut().filter_map(PieceRow::picture_mut).filter(|picture| !picture.path.exists()) {
        if let Some(found) = spellings.find(&picture.path) {
            picture.path = found;
            names.push(printable(&picture.name));
        }
    }
    if !names.is_empty() {
        let names = first_few(names.into_iter());
        draft
            .warnings
            .push(format!("found under a name that differs in case or accents, or has an ending: {names}").into());
    }
}

fn drop_all(draft: &mut Draft) {
    for details in draft.pieces.iter_mut().filter_map(|row| row.details.as_mut()) {
        details.picture = None;
    }
}

fn reject_unsized(draft: &mut Draft) {
    let lacks_side = |row: &mut PieceRow| row.picture().is_some_and(|picture| picture.is_listed != [true; 2]);
    for row in draft.pieces.extract_if(.., lacks_side).collect::<Vec<_>>() {
        let reason = "a side is left to the picture, and no picture is opened here; give the width and the height";
        draft.reject(row.place, row.id.as_deref(), || Error::new(ProblemKind::Missing, reason));
    }
}

/// A backslash parts folders, unless a file really has it in its name.
fn resolve(folder: &Path, written: &Path) -> PathBuf {
    let mut path = folder.join(written);
    if let Some(text) = written.to_str().filter(|text| text.contains('\\') && !path.exists()) {
        path = folder.join(text.replace('\\', "/"));
    }
    let path = absolute(&path).unwrap_or(path);
    let steps_up = path.components().any(|part| part == Component::ParentDir);
    steps_up.then(|| in_real_folder(&path)).flatten().unwrap_or(path)
}
