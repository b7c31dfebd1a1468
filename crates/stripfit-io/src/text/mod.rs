//! Numbers and summaries as people read them.

pub(crate) mod amounts;
mod analysis;
pub(crate) mod analysis_terms;
pub(crate) mod banding;
pub(crate) mod cautions;
pub(crate) mod comparison;
pub(crate) mod cuts;
pub(crate) mod defects;
pub(crate) mod extra;
#[cfg(any(feature = "pdf", feature = "xlsx"))]
pub(crate) mod fences;
#[cfg(any(feature = "pdf", feature = "png"))]
pub(crate) mod fonts;
pub(crate) mod grain;
pub(crate) mod kept;
mod numbers;
#[cfg(feature = "pdf")]
pub(crate) mod order;
pub(crate) mod printing;
mod progress;
mod quote;
pub(crate) mod rack;
pub(crate) mod sheets;
pub(crate) mod summary;
pub(crate) mod table;
pub(crate) mod totals;
pub(crate) mod verdict;

pub use analysis::analysis_text;
pub use comparison::comparison_table;
pub use cuts::cuts_text;
pub(crate) use numbers::{Lengths, counted, significant};
pub use progress::progress_text;
pub(crate) use quote::{brief, first_few, isolated, printable, quote, xml_escaped};
pub use summary::summary;
