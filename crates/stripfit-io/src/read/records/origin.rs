//! Where a sheet or a defect is written.

use std::path::Path;
use std::sync::Arc;

use crate::error::{Error, Message, Numbering, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::quote;

#[derive(Clone, Debug)]
pub(in crate::read) enum Origin {
    /// In a value of a setting, such as `1220x2440:5`.
    Setting(Box<str>),
    /// `number` counts from 1.
    Row { list: List, numbering: Numbering, number: usize },
}

/// Where the rows of a list are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::read) enum List {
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

    pub fn move_to(&mut self, new: &List) {
        if let Self::Row { list, .. } = self {
            *list = new.clone();
        }
    }

    pub fn place(&self, setting: Setting, id: Option<&str>) -> Message {
        match self {
            Self::Setting(text) => message![setting, format!(" {}", quote(text))],
            Self::Row { list, numbering, number } => list.before(numbering.place(*number, id).into()),
        }
    }

    pub fn refusal(&self, setting: Setting, id: Option<&str>, kind: ProblemKind, reason: Message) -> Error {
        match self {
            Self::Setting(text) => Error::new(kind, message![self.place(setting, id), ": ", reason]).with_value(text),
            Self::Row { list, numbering, number } => {
                list.locate(Error::new(kind, reason).about(setting).at(*numbering, *number, id))
            }
        }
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
}
