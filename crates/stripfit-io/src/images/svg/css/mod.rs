//! The CSS of an SVG, worked out as a browser does it. usvg knows little CSS, and skips the rest in silence.

mod cascade;
mod colour;
mod properties;
mod sheet;
mod syntax;
mod transform;
mod variables;

pub(super) use cascade::{Properties, Styles};
pub(super) use properties::STYLE_ONLY;
