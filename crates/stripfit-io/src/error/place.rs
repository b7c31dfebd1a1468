//! Where in a file something stands.

use crate::text::quote;

/// What the number of a row counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Numbering {
    #[default]
    Lines,
    #[cfg(feature = "workbooks")]
    Rows,
    Items,
    /// The entries of a list of stock.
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
            Self::Items => format!("item {number}{id}"),
            Self::Stock => format!("stock {number}{id}"),
            Self::Defects => format!("defect {number}{id}"),
            Self::Placements => format!("placement {number}{id}"),
        }
    }
}
