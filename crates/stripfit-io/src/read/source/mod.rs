//! From bytes to a grid of cells: delimited text, typed lists and workbooks. Nothing here knows what a column holds.

pub(super) mod bytes;
pub(super) mod decode;
mod delimited;
pub(super) mod fence;
mod grid;
pub(super) mod json;
mod text;
mod typed;
mod typed_length;
mod typed_line;
#[cfg(feature = "workbooks")]
pub(super) mod workbook;

pub(super) use delimited::split_at;
pub(super) use grid::{Cell, CellKind, Form, Grid, GridRow, Source, is_comment, uncalculated};
pub(super) use text::split_text;
pub(super) use typed::typed_columns;
pub(super) use typed_line::marked_count;
