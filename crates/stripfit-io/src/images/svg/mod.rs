//! SVG. What it links to is never fetched, and what would not print as a browser shows it is refused.

mod css;
mod drawing;
mod elements;
mod fonts;
mod images;
mod measured;
mod parse;
mod plain;
mod refusals;
mod shadows;
mod size;

pub(crate) use drawing::Svg;
