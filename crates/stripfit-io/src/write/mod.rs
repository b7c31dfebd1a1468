//! From a layout to files.

mod analysis;
mod atomic;
mod csv;
mod dxf;
#[cfg(any(feature = "pdf", feature = "png"))]
mod font;
#[cfg(any(feature = "pdf", feature = "png"))]
mod font_choice;
mod format;
mod layout;
#[cfg(any(feature = "pdf", feature = "png"))]
mod letter_check;
mod outlines;
#[cfg(feature = "artwork")]
mod pages;
#[cfg(feature = "pdf")]
mod pdf;
mod plan;
#[cfg(feature = "png")]
mod png;
#[cfg(feature = "artwork")]
mod print;
mod print_checks;
mod rack;
mod svg;
#[cfg(feature = "xlsx")]
mod xlsx;

pub use analysis::write_analysis;
#[cfg(feature = "atlas")]
pub(crate) use atomic::save_together;
pub use atomic::{check_destination, save_with};
pub use format::Format;
pub use layout::{WriteOptions, save_layout, write_layout, writing_from_album};
#[cfg(feature = "artwork")]
pub use pages::report_pages;
pub use plan::plan_text;
#[cfg(feature = "artwork")]
pub use print::{stale_sheets, write_sheets};
pub use rack::check_rack;
