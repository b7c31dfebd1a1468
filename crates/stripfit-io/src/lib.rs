//! Files for [`stripfit`]: cut lists in, layouts and pictures out.
//!
//! ```
//! use stripfit_io::{Format, ReadOptions, Setting};
//!
//! let table = "id,width,height,quantity\ndoor,600,412.5,3\n";
//! let reading = stripfit_io::parse_job(table.as_bytes(), &ReadOptions::new().with(Setting::Width, "1370"))?;
//! let layout = stripfit::pack(reading.job(), &stripfit::Options::new())?;
//!
//! let mut picture = Vec::new();
//! stripfit_io::write_layout(&layout, Format::Svg, &mut picture)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Heavy formats are behind Cargo features, all off by default: `workbooks` reads XLSX, XLS and ODS; `pdf`, `png`
//! and `xlsx` write those formats; `artwork` reads pictures and writes print files; `atlas` makes texture atlases;
//! `full` is all of them.

// The layers, from the bottom up. Each uses only those before it.
mod text;

mod schema;

mod error;

#[cfg(feature = "atlas")]
mod images;

mod read;

mod draw;

mod write;

#[cfg(feature = "atlas")]
pub mod atlas;

pub mod frontend;

pub use error::{Error, Message, Part, Problem, ProblemKind};
pub use read::{
    ReadOptions, Reading, SavedLayout, job_from_items, parse_job, parse_layout, read_job, read_layout, read_lists,
};
#[cfg(feature = "artwork")]
pub use read::{is_artwork, read_pictures};
pub use schema::job::write_job;
pub use schema::plan::Plan;
pub use schema::settings::Setting;
pub use text::printing::PrintSettings;
pub use text::{analysis_text, comparison_table, cuts_text, progress_text, summary};
pub use write::{
    Format, WriteOptions, check_destination, plan_text, save_layout, save_with, write_analysis, write_layout,
};
