//! The settings with which a job is read. They come as text, and are parsed once.

mod columns;
mod options;
mod request;
mod tape;
mod values;

pub(super) use columns::{ColumnPlace, Overrides};
pub(super) use options::PictureAccess;
pub use options::{ReadOptions, for_form, for_frame, for_typed_job, reading_from_album};
pub(super) use request::{Bars, COUNT_SIGN, Directions, InputFormat, PRICE_SIGN, Request, is_bar_word, size_in_word};
pub(super) use tape::GivenTape;
pub(super) use values::{Given, Settings, Value, unit_in_json};
