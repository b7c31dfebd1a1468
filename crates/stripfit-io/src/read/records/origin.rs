//! Where a record is written.

use std::path::PathBuf;
use std::sync::Arc;

use crate::error::{Error, Message, Numbering, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::quote;

/// Where some rows are. The default is the one file of the job.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::read) struct List {
    pub file: Option<PathBuf>,
    /// The part of the file, such as a worksheet, in words.
    pub part: Option<String>,
    pub numbering: Numbering,
}

/// The row of a piece, in few bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::read) struct PiecePlace {
    /// The index of the piece's list among the lists of the draft.
    pub list: u32,
    /// Counted from 1.
    pub row: u32,
}

/// Where a sheet or a defect is written.
#[derive(Clone, Debug)]
pub(in crate::read) enum Origin {
    /// In a value of a setting, such as `1220x2440:5`.
    Setting(Box<str>),
    /// The number counts from 1.
    Row(Arc<List>, usize),
}

impl List {
    /// A part of this list.
    pub fn within(&self, part: &str, numbering: Numbering) -> Self {
        let part = self.part.as_ref().map_or(part.into(), |outer| format!("{outer}, {part}"));
        Self { file: self.file.clone(), part: Some(part), numbering }
    }

    /// Adds itself to the place of an error.
    pub fn locate(&self, error: Error) -> Error {
        let error = self.part.iter().fold(error, |error, part| error.within(&**part));
        self.file.iter().fold(error, |error, path| error.in_file(path))
    }

    pub fn at(&self, number: usize, id: Option<&str>, error: Error) -> Error {
        self.locate(error.at(self.numbering, number, id))
    }

    /// Adds itself to a warning.
    pub fn before(&self, words: Message) -> Message {
        let file = self.file.as_ref().map(|path| format!("{}: ", path.display())).unwrap_or_default();
        message![file, self.part.as_ref().map(|part| format!("{part}, ")).unwrap_or_default(), words]
    }

    pub fn place(&self, number: usize, id: Option<&str>) -> Message {
        self.before(self.numbering.place(number, id))
    }
}

impl Origin {
    pub fn row(list: &List, numbering: Numbering, number: usize) -> Self {
        Self::Row(Arc::new(List { numbering, ..list.clone() }), number)
    }

    pub fn place(&self, setting: Setting, id: Option<&str>) -> Message {
        match self {
            Self::Setting(text) => message![setting, format!(" {}", quote(text))],
            Self::Row(list, number) => list.place(*number, id),
        }
    }

    pub fn locate(&self, setting: Setting, id: Option<&str>, error: Error) -> Error {
        match self {
            Self::Setting(text) => error.within(self.place(setting, id)).with_value(text),
            Self::Row(list, number) => list.at(*number, id, error.about(setting)),
        }
    }

    pub fn refusal(&self, setting: Setting, id: Option<&str>, kind: ProblemKind, reason: impl Into<Message>) -> Error {
        self.locate(setting, id, Error::new(kind, reason))
    }
}
