//! Pictures, described once and drawn on any [`Canvas`]. Coordinates are in pixels, from the top left corner.

mod canvas;
mod colour;
mod frame;
pub(crate) mod label;
mod overview;
mod pieces;

pub(crate) use canvas::{Anchor, Canvas, Picture, Point, Rectangle, Stroke, Text};
pub(crate) use colour::Colour;
pub(crate) use frame::Frame;
pub(crate) use overview::Overview;
pub(crate) use pieces::draw_shapes;
