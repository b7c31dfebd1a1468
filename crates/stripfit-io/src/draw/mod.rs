//! Pictures, described once and drawn on any [`Canvas`]. Coordinates are in pixels, from the top left corner.

mod analysis;
mod banding;
mod bars;
mod canvas;
mod colour;
mod cuts;
mod defects;
mod frame;
mod grain;
mod heading;
pub(crate) mod label;
#[cfg(feature = "pdf")]
mod labels;
mod legend;
mod marks;
mod offcuts;
mod overview;
#[cfg(feature = "pdf")]
mod paper;
#[cfg(feature = "pdf")]
mod part_number;
mod patterns;
mod pieces;
#[cfg(feature = "pdf")]
mod plot;
#[cfg(feature = "pdf")]
mod report;
mod sheets;
#[cfg(feature = "pdf")]
mod steps;
mod stretch;
mod tool_lines;

pub(crate) use analysis::Figure;
pub(crate) use canvas::{Anchor, Canvas, Picture, Point, Rectangle, Stroke, Text};
pub(crate) use colour::Colour;
#[cfg(feature = "pdf")]
pub(crate) use labels::{Labels, Stationery};
pub(crate) use marks::Marks;
pub(crate) use overview::Overview;
#[cfg(feature = "artwork")]
pub(crate) use patterns::{Pattern, Patterns, capitalised};
pub(crate) use pieces::true_size_label;
#[cfg(feature = "pdf")]
pub(crate) use plot::plots;
#[cfg(feature = "pdf")]
pub(crate) use report::Report;
pub(crate) use sheets::{by_sheet, loading_note, longest_sheet, on_machine, side_by_side};
#[cfg(feature = "artwork")]
pub(crate) use steps::{Step, of as steps_of};
pub(crate) use tool_lines::{has_tool_lines, tool_lines};
