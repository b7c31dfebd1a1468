//! Print files: the pieces' pictures at true size, on nothing. The strip starts at the bottom, as in every drawing.
//!
//! A picture is first mirrored from left to right, if the job says so, and then turned counter-clockwise, if its piece
//! is turned. The pieces stay where they are, so the files for the cutter fit either way.

mod archive;
mod files;
mod pdf;
mod pixels;
mod png;
mod sources;
mod thumbnails;

pub use archive::write_sheets;
pub(super) use files::save;
pub use files::stale_sheets;
pub(super) use pdf::write as write_pdf;
pub(super) use png::PngSheets;
pub(super) use thumbnails::Thumbnails;
