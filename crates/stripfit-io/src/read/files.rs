//! Jobs and layouts from paths and from bytes.

use std::path::{Path, PathBuf};

use super::assemble::{Reading, asked_for};
use super::layout_json;
use super::limits;
use super::saved_layout::SavedLayout;
use crate::error::Error;
use crate::read::records::defects;
use crate::read::records::detect;
use crate::read::records::keep;
use crate::read::records::packingsolver::{self, Companion};
use crate::read::records::stock;
use crate::read::settings::options::{PictureAccess, ReadOptions};
use crate::read::source::bytes::{read_bytes, read_with};
use crate::read::source::decode;
use crate::schema::album::Album;
use crate::schema::settings::Setting;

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
    asked_for(options)?;
    let options = &options.or_pictures(PictureAccess::Opened(folder_of(path.as_ref())));
    read_with(path.as_ref(), limits::JOB_BYTES, |bytes| {
        let mut draft = detect::draft(bytes, options)?;
        packingsolver::complete(&mut draft, bytes, &companions(path.as_ref()), options)?;
        draft.finish(options)
    })
}

/// Reads a job from the contents of a file. The format is told from the contents. No file is opened, unless the
/// options allow it.
///
/// # Errors
/// If the contents are ambiguous or do not hold a valid job.
pub fn parse_job(bytes: &[u8], options: &ReadOptions) -> Result<Reading, Error> {
    asked_for(options)?;
    let mut draft = detect::draft(bytes, options)?;
    packingsolver::complete(&mut draft, bytes, &[], options)?;
    draft.finish(options)
}

/// Reads a layout in JSON, from this or any other program. The path `-` stands for standard input.
///
/// # Errors
/// If the file cannot be read or is not a layout. Whether the layout is valid is not checked here.
pub fn read_layout(path: impl AsRef<Path>) -> Result<SavedLayout, Error> {
    let options = ReadOptions::new().with_measured_pictures_in(folder_of(path.as_ref()));
    read_with(path.as_ref(), limits::LAYOUT_BYTES, |bytes| layout_json::read(&decode::decode(bytes, None)?.0, &options))
}

/// Reads a layout from the contents of a JSON file. Its items lose their pictures, so that no output opens a file that
/// a stranger has named.
///
/// # Errors
/// If the contents are not a layout. Whether the layout is valid is not checked here.
pub fn parse_layout(bytes: &[u8]) -> Result<SavedLayout, Error> {
    layout_json::read(&decode::decode(bytes, None)?.0, &ReadOptions::new())
}

/// As [`parse_layout`], but the items keep the names of their pictures. It may be written only with an album.
#[doc(hidden)]
pub fn parse_layout_with(bytes: &[u8], album: Album) -> Result<SavedLayout, Error> {
    layout_json::read(&decode::decode(bytes, None)?.0, &ReadOptions::new().with_album(album))
}

/// Empty for the working directory, which is also that of standard input.
fn folder_of(file: &Path) -> PathBuf {
    let is_stream = file.starts_with("/dev") && !file.starts_with("/dev/shm");
    file.parent().filter(|_| !is_stream).map(Path::to_owned).unwrap_or_default()
}

/// The files that belong to the job at this path, whether they exist or not: itself, and any that [`read_job`] looks for
/// beside it.
#[doc(hidden)]
pub fn input_files(path: impl AsRef<Path>) -> Vec<PathBuf> {
    let path = path.as_ref();
    let beside = packingsolver::companion_names(path).into_iter().map(|(_, name)| path.with_file_name(name));
    std::iter::once(path.to_owned()).chain(beside).collect()
}

/// The files that the settings name, and that reading a job with them opens, so that no output takes their place.
#[doc(hidden)]
pub fn named_files(options: &ReadOptions) -> Vec<(Setting, PathBuf)> {
    let stock = stock::files(options).map(|path| (Setting::Stock, path));
    let defects = defects::files(options).map(|path| (Setting::Defects, path));
    stock.chain(defects).chain(keep::file(options).map(|path| (Setting::Keep, path))).collect()
}

fn companions(path: &Path) -> Vec<Companion> {
    let present = packingsolver::companion_names(path).into_iter().filter_map(|(kind, name)| {
        let path = path.with_file_name(&name);
        path.is_file().then(|| Companion { kind, name, bytes: read_bytes(&path, COMPANION_BYTES).ok() })
    });
    present.collect()
}
