//! Texture atlases: sprites packed onto PNG pages, with a data file that says where each one is.
//!
//! ```no_run
//! use stripfit_io::atlas::{self, Options};
//!
//! let written = atlas::write(["sprites"], "atlas.png", &Options::new().with_trim(true).with_padding(2))?;
//! print!("{}", written.summary());
//! # Ok::<(), stripfit_io::Error>(())
//! ```

mod earlier;
mod frames;
mod json;
mod libgdx;
mod making;
mod mark;
mod names;
mod options;
mod pages;
mod picture;
mod sources;
mod sprites;
mod written;

pub use making::write;
pub use options::{Data, Options};
pub use written::{Atlas, Page};
