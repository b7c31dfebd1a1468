//! From bytes to a job, in four steps. A [`source`] is a grid of cells, its [`plan`] says what each column and row is,
//! [`records`] are the pieces, sheets and defects as they are written, and [`assemble`] makes the job of them.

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
mod plan;
mod records;
mod saved_layout;
mod settings;
mod several;
mod source;
#[cfg(feature = "artwork")]
mod stock_list;
mod words;

pub(crate) use assemble::is_remnant;
pub use assemble::{FormCell, Reading, fuller_tables, open_cells};
pub use files::{input_files, named_files, parse_job, parse_layout, parse_layout_with, read_job, read_layout};
pub use items::{is_quantity, job_from_items, without_noise};
#[cfg(feature = "artwork")]
pub(crate) use numbers::currency_pattern;
#[cfg(feature = "pdf")]
pub(crate) use paper_size::size_in_millimetres;
#[cfg(feature = "artwork")]
pub use picture_files::{is_artwork, read_pictures};
pub use plan::bears_on_layout;
pub(crate) use records::{ASSUMED_GRAIN, DEFECT_SEPARATOR};
pub use saved_layout::SavedLayout;
pub use settings::{ReadOptions, for_form, for_frame, for_typed_job, reading_from_album};
pub use several::read_lists;
#[cfg(feature = "artwork")]
pub use stock_list::{ListSort, parse_stock, sort_of};
