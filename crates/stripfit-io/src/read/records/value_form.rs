//! The forms in which a value gives stock or defects.

use std::path::PathBuf;

use crate::read::settings::options::ReadOptions;
use crate::read::source::bytes::is_meant_as_path;
use crate::schema::settings::Setting;

/// Whether a text is valid in a setting's short form, which then wins over a file of that name.
type IsShorthand = fn(&str) -> bool;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Form {
    /// An object of JSON.
    Entry,
    Table,
    File,
    Shorthand,
}

impl Form {
    pub fn of(value: &str, options: &ReadOptions, is_shorthand: IsShorthand) -> Self {
        let text = value.trim();
        if text.starts_with('{') {
            Self::Entry
        } else if value.contains('\n') {
            Self::Table
        } else if options.opens_files() && !is_shorthand(text) && is_meant_as_path(value) {
            Self::File
        } else {
            Self::Shorthand
        }
    }
}

/// The files that the values of a setting name.
pub(in crate::read) fn files(
    options: &ReadOptions,
    setting: Setting,
    is_shorthand: IsShorthand,
) -> impl Iterator<Item = PathBuf> {
    let is_file = move |value: &&str| Form::of(value, options, is_shorthand) == Form::File;
    options.all_untrimmed(setting).filter(is_file).map(PathBuf::from)
}
