//! From bytes to a job: a reader for each format fills a [draft], and [`assemble`] makes the job of it in one place.

mod assemble;
mod bins;
mod bytes;
mod decode;
mod defect_row;
mod defects;
mod detect;
mod draft;
mod fence;
mod files;
mod grain;
mod input_format;
mod items;
mod job_json;
mod json;
mod keep;
mod layout_json;
mod limits;
mod material_name;
mod named_picture;
mod numbers;
mod options;
mod or_datasets;
mod origin;
mod packingsolver;
#[cfg(feature = "pdf")]
mod paper_size;
#[cfg(feature = "artwork")]
mod picture_files;
mod research;
mod saved_layout;
mod stock;
mod stock_row;
mod table;
mod unused;
mod value_form;
mod witness;
mod words;
#[cfg(feature = "workbooks")]
mod workbook;

pub use assemble::Reading;
pub use files::{input_files, named_files, parse_job, parse_layout, parse_layout_with, read_job, read_layout};
pub use items::{job_from_items, without_noise};
pub use options::ReadOptions;
#[cfg(feature = "pdf")]
pub(crate) use paper_size::size_in_millimetres;
#[cfg(feature = "artwork")]
pub use picture_files::{is_artwork, read_pictures};
pub use saved_layout::SavedLayout;
pub(crate) use stock::is_remnant;
pub use table::bears_on_layout;
pub(crate) use table::{ASSUMED_GRAIN, DEFECT_SEPARATOR};
pub use witness::Witness;
