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

#[cfg(feature = "artwork")]
#[doc(hidden)]
pub mod page;

pub use error::{Error, Message, Part, Problem, ProblemKind};
pub use read::{
    ReadOptions, Reading, SavedLayout, input_files, job_from_items, named_files, parse_job, parse_layout,
    parse_layout_with, read_job, read_layout, read_lists,
};
#[doc(hidden)]
pub use read::{bears_on_layout, is_quantity, without_noise};
#[cfg(feature = "artwork")]
pub use read::{is_artwork, read_pictures};
#[doc(hidden)]
pub use schema::album::Album;
pub use schema::job::write_job;
pub use schema::plan::Plan;
pub use schema::settings::Setting;
pub use text::{analysis_text, comparison_table, progress_text, summary};
#[doc(hidden)]
pub use text::{cautions::advice_time, cuts_text};
#[cfg(feature = "artwork")]
pub use write::stale_sheets;
pub use write::{
    Format, WriteOptions, check_destination, check_rack, plan_text, save_layout, save_with, write_analysis,
    write_layout,
};
