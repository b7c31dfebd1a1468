//! Where in a file something stands.

use super::message::{Message, Part, message};
use crate::text::quote;

/// What the number of a row counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Numbering {
    #[default]
    Lines,
    #[cfg(feature = "workbooks")]
    Rows,
    /// The rows of a DataFrame, for which its program may have names.
    Frame,
    Items,
    /// The entries of a list of stock.
    Stock,
    Defects,
    /// The placements of pieces to keep.
    Placements,
    /// Pictures that are given without a list. Their names say which is meant.
    #[cfg(feature = "artwork")]
    Files,
}

impl Numbering {
    pub fn place(self, number: usize, id: Option<&str>) -> Message {
        #[cfg(feature = "artwork")]
        if let (Self::Files, Some(name)) = (self, id) {
            return crate::text::printable(name).into();
        }
        let id = id.map(|id| format!(" ({})", quote(id))).unwrap_or_default();
        match self {
            Self::Frame => message![Part::Row(number), id],
            _ => format!("{} {number}{id}", self.noun()).into(),
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            #[cfg(feature = "artwork")]
            Self::Files => "file",
            Self::Lines => "line",
            #[cfg(feature = "workbooks")]
            Self::Rows => "row",
            Self::Frame => "row",
            Self::Items => "item",
            Self::Stock => "stock",
            Self::Defects => "defect",
            Self::Placements => "placement",
        }
    }
}
