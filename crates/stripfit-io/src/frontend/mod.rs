//! Helpers for the `stripfit` command, its server and the Python package.
//!
//! These front ends are released together with this crate, so **anything in this module may change between releases**.

#[cfg(feature = "artwork")]
pub mod page;

pub use crate::read::{
    FormCell, bears_on_layout, for_form, for_frame, for_typed_job, fuller_tables, input_files, is_quantity,
    named_files, open_cells, parse_layout_with, reading_from_album, without_noise,
};
pub use crate::schema::album::Album;
pub use crate::text::banding::{TITLES as BANDING_TITLES, cells as banding_cells};
pub use crate::text::cautions::advice_time;
pub use crate::text::extra::extra_columns;
pub use crate::text::sheets::counted_sheets;
#[cfg(feature = "artwork")]
pub use crate::write::stale_sheets;
pub use crate::write::{check_rack, writing_from_album};
