//! A size of sheet as it is written.

use std::path::Path;
use std::sync::Arc;

use super::material_name::MaterialName;
use super::numbers::Measure;
use crate::error::{Error, Message, Numbering, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::quote;

#[derive(Clone, Debug)]
pub(super) struct StockRow {
    pub origin: Origin,
    pub id: Option<Box<str>>,
    pub sides: [Measure; 2],
    /// `None` for no limit.
    pub quantity: Option<u64>,
    pub price: Option<f64>,
    pub material: Option<MaterialName>,
    /// Whether no column or heading gives the material, so that the id may.
    pub may_be_named_for_material: bool,
}

/// Where a sheet is written.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    /// In a value of the setting, such as `1220x2440:5`.
    Setting(Box<str>),
    /// `number` counts from 1.
    Row { list: List, numbering: Numbering, number: usize },
}

/// Where the rows of a list of stock are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum List {
    /// Among the pieces, or in the job.
    Own,
    File(Arc<Path>),
    /// Such as a sheet of the same workbook, in words.
    Part(Arc<str>),
}

impl Origin {
    pub fn row(numbering: Numbering, number: usize) -> Self {
        Self::Row { list: List::Own, numbering, number }
    }
}

impl List {
    /// Adds itself to the place of an error.
    pub fn locate(&self, error: Error) -> Error {
        match self {
            Self::Own => error,
            Self::File(path) => error.in_file(path),
            Self::Part(part) => error.within(part),
        }
    }

    /// Adds itself to a warning.
    pub fn before(&self, words: Message) -> Message {
        match self {
            Self::Own => words,
            Self::File(path) => message![format!("{}: ", path.display()), words],
            Self::Part(part) => message![format!("{part}, "), words],
        }
    }

    /// Marks the rows as its own.
    pub fn adopt(&self, rows: &mut [StockRow]) {
        for row in rows {
            if let Origin::Row { list, .. } = &mut row.origin {
                *list = self.clone();
            }
        }
    }
}

impl StockRow {
    pub fn list(&self) -> Option<&List> {
        match &self.origin {
            Origin::Setting(_) => None,
            Origin::Row { list, .. } => Some(list),
        }
    }

    pub fn place(&self) -> Message {
        match &self.origin {
            Origin::Setting(text) => message![Setting::Stock, format!(" {}", quote(text))],
            Origin::Row { list, numbering, number } => list.before(numbering.place(*number, self.id.as_deref()).into()),
        }
    }

    pub fn refusal(&self, kind: ProblemKind, reason: impl Into<Message>) -> Error {
        match &self.origin {
            Origin::Setting(text) => Error::new(kind, message![self.place(), ": ", reason.into()]).with_value(text),
            Origin::Row { list, numbering, number } => {
                list.locate(Error::new(kind, reason).about(Setting::Stock).at(*numbering, *number, self.id.as_deref()))
            }
        }
    }
}
