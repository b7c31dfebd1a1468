//! The words for an SVG that would not print as its author sees it.

use crate::error::Error;
use crate::images::failure::unprintable;
use crate::text::quote;

pub(super) const EXPORT: &str = "export the picture as a PDF or a PNG";
pub(super) const OUTLINE: &str = "convert the text to paths";

pub(super) fn linked(link: &str) -> Error {
    unprintable(format!("the SVG links to {}, and no other file is read", quote(link)), "embed it in the SVG")
        .with_value(link)
}

pub(super) fn unknown_css(css: &str) -> Error {
    undrawn(&format!("the style {}", quote(css))).with_value(css)
}

pub(super) fn undrawn(what: &str) -> Error {
    unprintable(format!("the SVG has {what}, which cannot be printed as a browser shows it"), EXPORT)
}

pub(super) fn unsettled_variable(css: &str) -> Error {
    unprintable(format!("the CSS variable in {} has no one value in the SVG", quote(css)), "write the value out")
}
