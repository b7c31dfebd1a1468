//! The picture that a row names.

use std::path::{Path, PathBuf};

use crate::error::{Error, ProblemKind};
use crate::read::numbers::parse_quantity;
use crate::read::words::pictures::unquoted;
use crate::schema::notation::Notation;
use crate::text::quote;

#[derive(Clone, Debug)]
pub(in crate::read) struct NamedPicture {
    /// The name as it is written, for messages.
    pub name: Box<str>,
    /// The path as it is written, until it is located.
    pub path: PathBuf,
    pub page: Option<u32>,
    /// Which sides the row gives. The others are zero until the picture is measured.
    pub is_listed: [bool; 2],
}

impl NamedPicture {
    /// Windows copies a path with quotation marks round it.
    pub fn new(text: &str, page: Option<u32>, is_listed: [bool; 2]) -> Self {
        Self::at(Path::new(unquoted(text)), page, is_listed)
    }

    pub fn at(path: &Path, page: Option<u32>, is_listed: [bool; 2]) -> Self {
        Self { name: path.to_string_lossy().into(), path: path.into(), page, is_listed }
    }
}

pub(super) fn parse_page(text: &str) -> Result<u32, Error> {
    let page = parse_quantity(text, Notation::LikelyPoint).ok().and_then(|page| u32::try_from(page).ok());
    page.filter(|page| *page > 0).ok_or_else(|| {
        let reason = format!("the page is {}; write one whole number, counted from 1", quote(text));
        Error::new(ProblemKind::BadValue, reason).with_value(text)
    })
}
