//! One thing that is wrong.

use std::fmt;

use super::message::Message;
use super::place::Numbering;
use crate::schema::settings::Setting;

/// What is wrong, as data and as words that name the place, the value and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(super) kind: ProblemKind,
    pub(super) place: Option<ProblemPlace>,
    pub(super) setting: Option<Setting>,
    pub(super) value: Option<String>,
    pub(super) reason: Message,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ProblemPlace {
    pub numbering: Numbering,
    pub number: usize,
    pub words: Message,
}

/// The kinds of [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemKind {
    /// A file cannot be opened, or is not of a kind that is read.
    Unreadable,
    /// A file does not keep to its format.
    Malformed,
    /// A cell, a key or a setting has a value that it cannot have.
    BadValue,
    /// Something that is needed is not given.
    Missing,
    /// The input can be understood in more than one way.
    Ambiguous,
    /// A piece has no room on the material.
    DoesNotFit,
    /// A limit is passed, or the memory is not enough.
    TooLarge,
    /// A layout breaks its job's rules.
    InvalidLayout,
    /// A file cannot be written there, or in that format.
    Unwritable,
    /// A bug in stripfit, and no fault of the input.
    Internal,
}

impl ProblemKind {
    /// The kind's name in lower case with underscores, as Python and the server give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unreadable => "unreadable",
            Self::Malformed => "malformed",
            Self::BadValue => "bad_value",
            Self::Missing => "missing",
            Self::Ambiguous => "ambiguous",
            Self::DoesNotFit => "does_not_fit",
            Self::TooLarge => "too_large",
            Self::InvalidLayout => "invalid_layout",
            Self::Unwritable => "unwritable",
            Self::Internal => "internal",
        }
    }
}

impl Problem {
    /// What kind of problem it is.
    pub fn kind(&self) -> ProblemKind {
        self.kind
    }

    /// The line of a text file, the row of a sheet or the item of a JSON job, each counted from 1.
    pub fn row(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.number)
    }

    /// What the [`row`](Self::row) counts, such as "item" or "stock".
    pub fn among(&self) -> Option<&'static str> {
        self.place.as_ref().map(|place| place.numbering.noun())
    }

    /// The [`row`](Self::row), if it is a line of a text.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().filter(|place| place.numbering == Numbering::Lines).map(|place| place.number)
    }

    /// The setting that is at fault, or else one that would settle the matter.
    pub fn setting(&self) -> Option<Setting> {
        self.setting.or_else(|| self.reason.first_setting())
    }

    /// The value at fault, as it was written.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// The fault and the mend, without the row.
    pub fn reason(&self) -> &Message {
        &self.reason
    }

    /// The row, the fault and the mend.
    pub fn message(&self) -> Message {
        let place = self.place.as_ref().map(|place| Message::join([place.words.clone(), ": ".into()]));
        Message::join(place.into_iter().chain([self.reason.clone()]))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(formatter)
    }
}
