//! From what is written to records of pieces, sheets and defects.

pub(super) mod bins;
pub(super) mod defect_row;
pub(super) mod defects;
pub(super) mod detect;
pub(super) mod draft;
pub(super) mod grain;
pub(super) mod input_format;
pub(super) mod job_json;
pub(super) mod keep;
pub(super) mod material_name;
pub(super) mod named_picture;
pub(super) mod or_datasets;
pub(super) mod origin;
pub(super) mod packingsolver;
pub(super) mod research;
pub(super) mod stock;
pub(super) mod stock_row;
pub(super) mod table;
pub(super) mod unused;
pub(super) mod value_form;
#[cfg(feature = "workbooks")]
pub(super) mod workbook;
