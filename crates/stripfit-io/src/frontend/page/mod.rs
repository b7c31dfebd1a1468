//! What the web page shows of settings and layouts. Feature `artwork`.

mod cuts;
mod figures;
mod form;

pub use cuts::cut_steps;
pub use figures::figures;
pub use form::form;

pub use crate::read::{ListSort, parse_stock, sort_of};
pub use crate::write::{report_pages, write_sheets};
