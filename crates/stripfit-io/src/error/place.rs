//! Where in a file something stands.

use crate::text::quote;

/// What the number of a row counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Numbering {
    #[default]
    Lines,
    #[cfg(feature = "workbooks")]
    Rows,
    /// Messages count these from 0, as layouts do.
    Items,
    /// The entries of a list of stock, and those below, likewise from 0.
    Stock,
    Defects,
    /// Of pieces to keep.
    Placements,
    /// Pictures that are given without a list. Their names say which is meant.
    #[cfg(feature = "artwork")]
    Files,
}

impl Numbering {
    pub fn place(self, number: usize, id: Option<&str>) -> String {
        #[cfg(feature = "artwork")]
        if let (Self::Files, Some(name)) = (self, id) {
            return crate::text::printable(name);
        }
        let id = id.map(|id| format!(" ({})", quote(id))).unwrap_or_default();
        match self {
            #[cfg(feature = "artwork")]
            Self::Files => format!("file {number}"),
            Self::Lines => format!("line {number}{id}"),
            #[cfg(feature = "workbooks")]
            Self::Rows => format!("row {number}{id}"),
            Self::Items => format!("item {}{id}", number - 1),
            Self::Stock => format!("stock {}{id}", number - 1),
            Self::Defects => format!("defect {}{id}", number - 1),
            Self::Placements => format!("placement {}{id}", number - 1),
        }
    }
}
