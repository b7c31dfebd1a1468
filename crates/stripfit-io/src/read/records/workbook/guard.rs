//! Measures a zipped workbook before it is loaded: a few kilobytes can unpack to gigabytes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use zip::{ZipArchive, ZipWriter};

use super::damage::{damaged, too_large};
use crate::error::Error;
use crate::read::limits;

/// An archive whose parts are all sound, and together within the limit.
pub(super) struct Checked<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// The worksheets that were taken out of it, by their paths in lower case.
    pub left_out: BTreeMap<String, Error>,
}

pub(super) fn check_archive(bytes: &[u8]) -> Result<Checked<'_>, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut parts = Vec::new();
    for index in 0..archive.len() {
        let path = archive.name_for_index(index).and_then(Result::ok).unwrap_or_default();
        let path = path.replace('\\', "/").to_lowercase();
        let is_sheet = path.contains("worksheets/") && path.ends_with(".xml");
        let entry = archive.by_index_data(index).map_err(damaged)?;
        parts.push((is_sheet, entry.size().max(entry.compressed_size()), index, path));
    }
    // What all sheets need comes first, and a huge sheet last, so that it takes no room from the others.
    parts.sort();
    let mut room = limits::JOB_BYTES;
    let mut sound = Vec::new();
    let mut left_out = BTreeMap::new();
    for (is_sheet, size, index, path) in parts {
        let outcome = room.checked_sub(size).ok_or_else(too_large).and_then(|rest| {
            room = rest;
            check_part(archive.by_index(index).map_err(damaged)?, size)
        });
        match outcome {
            Ok(()) => sound.push(index),
            Err(error) if is_sheet => _ = left_out.insert(path, error),
            Err(error) => return Err(error),
        }
    }
    if left_out.is_empty() {
        return Ok(Checked { bytes: bytes.into(), left_out });
    }
    // What is not in the archive cannot be unpacked, whatever refers to it.
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for index in sound {
        copy.raw_copy_file(archive.by_index_raw(index).map_err(damaged)?).map_err(damaged)?;
    }
    Ok(Checked { bytes: copy.finish().map_err(damaged)?.into_inner().into(), left_out })
}

fn check_part(part: impl Read, stated_size: u64) -> Result<(), Error> {
    let size = io::copy(&mut part.take(stated_size + 1), &mut io::sink()).map_err(damaged)?;
    if size > stated_size { Err(damaged("a part of it is larger than it says")) } else { Ok(()) }
}
