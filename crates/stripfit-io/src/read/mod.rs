//! From bytes to a job: a reader for each format fills a draft, and [`assemble`] makes the job of it in one place.

mod assemble;
mod files;
mod items;
mod layout_json;
mod limits;
mod numbers;
#[cfg(feature = "pdf")]
mod paper_size;
#[cfg(feature = "artwork")]
mod picture_files;
mod records;
mod saved_layout;
mod settings;
mod source;
mod words;

pub use assemble::Reading;
pub use files::{input_files, named_files, parse_job, parse_layout, parse_layout_with, read_job, read_layout};
pub use items::{job_from_items, without_noise};
#[cfg(feature = "pdf")]
pub(crate) use paper_size::size_in_millimetres;
#[cfg(feature = "artwork")]
pub use picture_files::{is_artwork, read_pictures};
pub(crate) use records::stock::is_remnant;
pub use records::table::bears_on_layout;
pub(crate) use records::table::{ASSUMED_GRAIN, DEFECT_SEPARATOR};
pub use saved_layout::SavedLayout;
pub use settings::options::ReadOptions;
pub use settings::witness::Witness;
