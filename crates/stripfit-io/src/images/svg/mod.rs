//! SVG. What it links to is never fetched, and what would be missing from the print is told.

mod drawing;
mod fonts;
mod parse;
mod size;
mod variables;

pub(crate) use drawing::Svg;
