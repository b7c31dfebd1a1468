//! Jobs and layouts from paths and from bytes.

use std::path::{Path, PathBuf};

use super::assemble::{self, Reading};
use super::records::companion::{Companion, companion_names};
use super::records::{Draft, List, Purpose, given, kept, list, packingsolver, roadef};
use super::saved_layout::SavedLayout;
use super::settings::{Given, PictureAccess, ReadOptions, Request, reading_from_album};
use super::source::bytes::{read_bytes, read_with, shown_path};
use super::source::decode::decode;
use super::{layout_json, limits};
use crate::error::{Error, Numbering};
use crate::schema::album::Album;
use crate::schema::plan::ListKind;
use crate::schema::settings::Setting;
use crate::text::printable;

/// Room for some hundred thousand bins or defects.
const COMPANION_BYTES: u64 = 16 << 20;

/// Reads a job from a file in any known format. The path `-` stands for standard input.
///
/// With the feature `artwork`, the path may be a picture or a folder of them, and the pictures that a file names are
/// opened, relative to it.
///
/// # Errors
/// If the file cannot be read, is ambiguous, or does not hold a valid job.
pub fn read_job(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading, Error> {
    #[cfg(feature = "artwork")]
    if super::picture_files::is_artwork(&path) {
        return super::picture_files::read_pictures([path], options);
    }
    let path = path.as_ref();
    let options = options.or_pictures(PictureAccess::Opened(folder_of(path)));
    let fill = |request: &mut Request, draft: &mut Draft| {
        let name = path.file_name().filter(|_| path != "-").map(|name| printable(&name.to_string_lossy()));
        add_list(&read_bytes(path, limits::JOB_BYTES)?, name.as_deref(), &companions(path), request, draft)
    };
    assemble::run(&options, fill).map_err(|error| error.in_file(shown_path(path)))
}

pub(super) fn add_list(
    bytes: &[u8],
    name: Option<&str>,
    companions: &[Companion],
    request: &Request,
    draft: &mut Draft,
) -> Result<(), Error> {
    let directions = &request.directions;
    let list = name
        .filter(|_| directions.is_one_of_several)
        .map_or(List::default(), |name| List::default().within(name, Numbering::Lines));
    let names_materials = request.keeps_materials_apart() && !directions.mixes_materials;
    list::read(
        bytes,
        name,
        &list,
        Purpose { wanted: ListKind::Pieces, directions, names_materials, settings: &request.settings },
        draft,
    )?;
    let completed = match roadef::is_batch(draft) {
        true => roadef::complete(draft, companions, &request.settings),
        false => packingsolver::complete(draft, bytes, companions, &request.settings),
    };
    completed.map_err(|error| list.locate(error))
}

/// Reads a job from the contents of a file. The format is told from the contents. No file is opened, unless the
/// options allow it.
///
/// # Errors
/// If the contents are ambiguous or do not hold a valid job.
pub fn parse_job(bytes: &[u8], options: &ReadOptions) -> Result<Reading, Error> {
    assemble::run(options, |request, draft| add_list(bytes, None, &[], request, draft))
}

/// Reads a layout in JSON, from this or any other program. The path `-` stands for standard input.
///
/// # Errors
/// If the file cannot be read or is not a layout. Whether the layout is valid is not checked here.
pub fn read_layout(path: impl AsRef<Path>) -> Result<SavedLayout, Error> {
    let options = ReadOptions::new().with_measured_pictures_in(folder_of(path.as_ref()));
    read_with(path.as_ref(), limits::LAYOUT_BYTES, |bytes| layout_json::read(&decode(bytes, None)?.0, &options))
}

/// Reads a layout from the contents of a JSON file. Its items lose their pictures, so that no output opens a file that
/// a stranger has named.
///
/// # Errors
/// If the contents are not a layout. Whether the layout is valid is not checked here.
pub fn parse_layout(bytes: &[u8]) -> Result<SavedLayout, Error> {
    layout_json::read(&decode(bytes, None)?.0, &ReadOptions::new())
}

/// As [`parse_layout`], but the items keep the names of their pictures. The layout may be written only with an
/// album.
///
/// # Errors
/// If the contents are not a layout.
pub fn parse_layout_with(bytes: &[u8], album: Album) -> Result<SavedLayout, Error> {
    layout_json::read(&decode(bytes, None)?.0, &reading_from_album(ReadOptions::new(), album))
}

/// Empty for the working directory, which is also that of standard input.
pub(super) fn folder_of(file: &Path) -> PathBuf {
    let is_stream = file.starts_with("/dev") && !file.starts_with("/dev/shm");
    file.parent().filter(|_| !is_stream).map(Path::to_owned).unwrap_or_default()
}

/// The files that belong to the job at this path, whether they exist or not: itself, and any that [`read_job`] looks for
/// beside it.
pub fn input_files(path: impl AsRef<Path>) -> Vec<PathBuf> {
    let path = path.as_ref();
    let beside = companion_names(path).into_iter().map(|(_, name)| path.with_file_name(name));
    std::iter::once(path.to_owned()).chain(beside).collect()
}

/// The files that the settings name, and that reading a job with them opens, so that no output takes their place.
pub fn named_files(options: &ReadOptions) -> Vec<(Setting, PathBuf)> {
    let Ok(Request { settings, access, .. }) = Request::parse(options) else { return Vec::new() };
    let file = |given: &Given| match given.setting {
        Setting::Stock | Setting::Defects => Some((given.setting, given::file_of(given, access.opens_files)?)),
        Setting::Keep | Setting::Pin => Some((Setting::Keep, kept::file_of(given, access.opens_files)?)),
        _ => None,
    };
    settings.iter().filter_map(file).collect()
}

pub(super) fn companions(path: &Path) -> Vec<Companion> {
    let present = companion_names(path).into_iter().filter_map(|(kind, name)| {
        let path = path.with_file_name(&name);
        path.is_file().then(|| Companion { kind, name, bytes: read_bytes(&path, COMPANION_BYTES).ok() })
    });
    present.collect()
}
