//! What the cells of a list of pictures may hold.

use super::vocabulary::{Term, Terms};

/// Windows copies a path with quotation marks round it.
pub(crate) fn unquoted(text: &str) -> &str {
    let between = |[start, end]: [char; 2]| text.strip_prefix(start)?.strip_suffix(end);
    [['"', '"'], ['\'', '\''], ['“', '”']].into_iter().find_map(between).unwrap_or(text)
}

/// Whether a text ends as the name of a picture does.
#[cfg(feature = "artwork")]
pub(crate) fn is_picture_name(text: &str) -> bool {
    is_file_name(text) && crate::images::Kind::of_name(std::path::Path::new(unquoted(text))).is_some()
}

/// Without the feature, no table has a column of files.
#[cfg(not(feature = "artwork"))]
pub(crate) fn is_picture_name(_: &str) -> bool {
    false
}

/// Whether a text ends as the name of any file does.
pub(crate) fn is_file_name(text: &str) -> bool {
    let is_ending =
        |ending: &str| (2..=4).contains(&ending.len()) && ending.bytes().all(|byte| byte.is_ascii_alphabetic());
    text.rsplit_once('.').is_some_and(|(_, ending)| is_ending(ending.trim_end_matches(['"', '\'', '”'])))
}

/// Whether a cell leaves a side to the picture.
pub(crate) fn leaves_side_open(text: &str) -> bool {
    ["", "-"].contains(&text) || Terms::of(text).has(Term::Auto)
}
