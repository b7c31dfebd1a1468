//! The picture that a row names.

use std::path::{Path, PathBuf};

use crate::error::{Error, ProblemKind};
use crate::read::numbers::{Notation, parse_quantity};
use crate::text::quote;

#[derive(Clone, Debug)]
pub(in crate::read) struct NamedPicture {
    /// As it is written, for messages.
    pub name: Box<str>,
    /// As it is written, until it is located.
    pub path: PathBuf,
    pub page: Option<u32>,
    /// Which sides the row gives. The others are zero until the picture is measured.
    pub is_listed: [bool; 2],
    /// The resolution that its size comes from, once it is measured.
    pub sized_at_dpi: Option<f64>,
}

impl NamedPicture {
    /// Windows copies a path with quotation marks round it.
    pub fn new(text: &str, page: Option<u32>, is_listed: [bool; 2]) -> Self {
        Self::at(Path::new(unquoted(text)), page, is_listed)
    }

    pub fn at(path: &Path, page: Option<u32>, is_listed: [bool; 2]) -> Self {
        Self { name: path.to_string_lossy().into(), path: path.into(), page, is_listed, sized_at_dpi: None }
    }
}

pub(in crate::read) fn unquoted(text: &str) -> &str {
    let between = |[start, end]: [char; 2]| text.strip_prefix(start)?.strip_suffix(end);
    [['"', '"'], ['\'', '\''], ['“', '”']].into_iter().find_map(between).unwrap_or(text)
}

/// Whether a text ends as the name of a picture does.
#[cfg(feature = "artwork")]
pub(in crate::read) fn is_picture_name(text: &str) -> bool {
    crate::images::Kind::of_name(Path::new(unquoted(text))).is_some()
}

/// Without the feature, no table has a column of files.
#[cfg(not(feature = "artwork"))]
pub(in crate::read) fn is_picture_name(_: &str) -> bool {
    false
}

/// Whether a text ends as the name of any file does.
pub(in crate::read) fn is_file_name(text: &str) -> bool {
    unquoted(text).rsplit_once('.').is_some_and(|(_, ending)| {
        (2..=4).contains(&ending.len()) && ending.bytes().all(|byte| byte.is_ascii_alphabetic())
    })
}

/// Whether a cell leaves a side to the picture.
pub(in crate::read) fn leaves_side_open(text: &str) -> bool {
    ["", "-", "auto"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub(in crate::read) fn parse_page(text: &str) -> Result<u32, Error> {
    let page = parse_quantity(text, Notation::LikelyPoint).ok().and_then(|page| u32::try_from(page).ok());
    page.filter(|page| *page > 0).ok_or_else(|| {
        let reason = format!("the page is {}; write one whole number, counted from 1", quote(text));
        Error::new(ProblemKind::BadValue, reason).with_value(text)
    })
}
