//! Pictures as they are in their files. Nothing here opens a file other than the one that it is given.
//!
//! With the feature `atlas`:
//! - `files_in(folder)` lists a folder in natural order, and `Kind::of_name(path)` says which files are meant as pictures.
//! - `Raster::open(path)` reads and checks a header. Then `header()`, `bytes()`, and `decode()` or `decode_in_srgb()`,
//!   which give an upright `image::RgbaImage` with straight alpha.
//! - `opaque_box(&pixels)` is what is left without the transparent border.
//!
//! With the feature `artwork`:
//! - `Picture::open(path, page, album)` gives a `Raster`, an `Svg` (`tree()`) or a `PdfPage`.
//! - `size()` is the whole picture as its library draws it, in its own units, and `region(trim)` is the part of it
//!   that is the piece. Whoever prints maps that region onto the piece's rectangle.
//! - `Svg::rasterize` and `PdfPage::rasterize` draw any region, such as a band, into so many pixels.
//! - `inspect` checks and measures many files at once.
//!
//! Every error names the file, and a decoder's panic is an error too.

mod cmyk;
#[cfg(feature = "artwork")]
mod embedded;
#[cfg(feature = "artwork")]
mod facts;
mod failure;
mod folder;
mod header;
mod jpeg;
mod kind;
mod opaque;
#[cfg(feature = "artwork")]
mod own_output;
#[cfg(feature = "artwork")]
mod pdf;
#[cfg(feature = "artwork")]
mod picture;
mod png;
mod png_colours;
#[cfg(feature = "artwork")]
mod profile;
mod raster;
#[cfg(feature = "artwork")]
mod region;
#[cfg(feature = "artwork")]
mod samples;
#[cfg(feature = "artwork")]
mod shape;
#[cfg(feature = "artwork")]
mod svg;
pub(crate) mod threads;
mod tiff;
mod webp;

#[cfg(feature = "artwork")]
pub(crate) use facts::{Facts, Request, inspect};
pub(crate) use failure::start_of_file;
pub(crate) use folder::files_in;
#[cfg(feature = "artwork")]
pub(crate) use header::{Colours, Header};
#[cfg(feature = "artwork")]
pub(crate) use kind::picture_endings;
pub(crate) use kind::{Kind, unread_pictures};
pub(crate) use opaque::opaque_box;
#[cfg(feature = "artwork")]
pub(crate) use own_output::is_own_output;
#[cfg(feature = "artwork")]
pub(crate) use pdf::{Intent, PdfObjects, PdfPage};
#[cfg(feature = "artwork")]
pub(crate) use picture::Picture;
#[cfg(feature = "artwork")]
pub(crate) use profile::{is_srgb, profile_for};
pub(crate) use raster::Raster;
#[cfg(feature = "artwork")]
pub(crate) use region::Region;
#[cfg(feature = "artwork")]
pub(crate) use samples::Samples;
#[cfg(feature = "artwork")]
pub(crate) use shape::Shape;
#[cfg(feature = "artwork")]
pub(crate) use svg::Svg;
