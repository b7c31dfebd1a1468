//! A job of pictures that are given without a list: folders, and files one by one.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use stripfit::Length;

use super::assemble::{self, Reading};
use super::records::{Draft, List, NamedPicture, PieceRow};
use super::settings::ReadOptions;
use super::source::bytes::{name_of, shared_folder};
use crate::error::{Error, Message, Numbering, ProblemKind};
use crate::images::{Kind, files_in, is_own_output, unread_pictures};
use crate::schema::settings::Setting;
use crate::text::{counted, first_few, printable};

const FORMATS: &str = "PNG, JPEG, WebP, TIFF, SVG or PDF";

/// Whether [`read_job`](crate::read_job) takes a path for pictures, and not for a list.
pub fn is_artwork(path: impl AsRef<Path>) -> bool {
    let path = path.as_ref();
    (path != "-" && path.is_dir()) || Kind::of_name(path).is_some()
}

/// Makes a job with a piece for each picture at its own size, and for each page of a PDF or a TIFF. Feature `artwork`.
///
/// A path is a picture or a folder, which is searched with those below it. A picture that is given twice is packed
/// twice. Files in a folder that are no pictures, and what stripfit itself has written, are passed over with a warning.
///
/// # Errors
/// If there is no picture, if any is missing, broken or too large, or if the settings make no valid job.
pub fn read_pictures(
    paths: impl IntoIterator<Item = impl AsRef<Path>>,
    options: &ReadOptions,
) -> Result<Reading, Error> {
    let paths: Vec<PathBuf> = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
    let mut found = Found::default();
    for path in &paths {
        if path.is_dir() {
            found.add_folder(path, paths.len() == 1)?;
        } else if paths.len() > 1 && is_own_output(path) {
            // A pattern such as *.png catches the last run's print too.
            found.own_outputs.push(name_of(path));
        } else {
            found.pictures.push((name_of(path), path.clone()));
        }
    }
    let lone_folder = paths.first().filter(|path| paths.len() == 1 && path.is_dir());
    let names = Vec::from_iter(found.pictures.iter().map(|(name, _)| name.clone()));
    let shared = if lone_folder.is_some() { 0 } else { shared_folder(&names).len() };
    let reading = assemble::run(&options.clone().with_pictures_in(""), |request, draft| {
        let of_lists = Vec::from_iter(Setting::ALL.iter().copied().filter(|setting| *setting != Setting::Decimal));
        request.directions.refuse_unused(&of_lists, "pictures without a cut list")?;
        found.add_to(draft, shared)
    });
    reading.map_err(|error| lone_folder.into_iter().fold(error, |error, folder| error.in_file(folder)))
}

#[derive(Default)]
struct Found {
    /// Each picture with its name.
    pictures: Vec<(String, PathBuf)>,
    own_outputs: Vec<String>,
    others: Vec<String>,
}

impl Found {
    /// The names start below the folder if it is the only one.
    fn add_folder(&mut self, folder: &Path, is_alone: bool) -> Result<(), Error> {
        let files = files_in(folder)?;
        // They are refused by name when they are opened.
        let unread: HashSet<&PathBuf> = unread_pictures(&files, |_| true).into_iter().collect();
        for file in &files {
            let name = name_of(file.strip_prefix(folder).ok().filter(|_| is_alone).unwrap_or(file));
            if Kind::of_name(file).is_none() && !unread.contains(file) {
                self.others.push(name);
            } else if is_own_output(file) {
                self.own_outputs.push(name);
            } else {
                self.pictures.push((name, file.clone()));
            }
        }
        Ok(())
    }

    /// An id is the name without so many bytes at its start.
    fn add_to(self, draft: &mut Draft, shared: usize) -> Result<(), Error> {
        let passed_over = [(&self.others, format!("no {FORMATS}")), (&self.own_outputs, "written by stripfit".into())];
        let warnings: Vec<String> = (passed_over.iter().filter(|(names, _)| !names.is_empty()))
            .map(|(names, reason)| {
                format!("passed over as {reason}: {}", first_few(names.iter().map(|name| printable(name))))
            })
            .collect();
        if self.pictures.is_empty() {
            let others: String = warnings.iter().map(|warning| format!(" ({warning})")).collect();
            let reason = format!("there is no picture{others}; name a cut list, or a folder with {FORMATS} files");
            return Err(Error::new(ProblemKind::Missing, reason));
        }
        let files = self.pictures.iter().map(|(_, path)| path).collect::<HashSet<_>>().len();
        let list = draft.add_exact_list(&List::default(), Numbering::Files, counted(files, "picture file"));
        for ((name, path), number) in self.pictures.into_iter().zip(1..) {
            let picture = NamedPicture { name: name.as_str().into(), ..NamedPicture::at(&path, None, [false; 2]) };
            let piece = PieceRow { id: Some(name[shared..].into()), ..PieceRow::new([Length::ZERO.into(); 2]) };
            draft.add(list, number, None, Ok(piece.with_details(None, Some(picture), Vec::new())));
        }
        draft.warnings.extend(warnings.into_iter().map(Message::from));
        Ok(())
    }
}
