//! The problems of one file.

use std::fmt;
use std::path::{Path, PathBuf};

use super::message::{Message, message};
use super::place::Numbering;
use super::problem::{Problem, ProblemKind, ProblemPlace};
use crate::schema::plan::Plan;
use crate::schema::settings::Setting;

/// How many problems an error keeps.
const MAX_PROBLEMS: usize = 25;
/// How many characters of a bad value a problem keeps.
const MAX_VALUE: usize = 200;

/// Why a file was not read or not written: one or more [`Problem`]s, printed one to a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Error {
    path: Option<PathBuf>,
    problems: Vec<Problem>,
    omitted: usize,
    plans: Vec<Plan>,
}

impl Error {
    pub(crate) fn new(kind: ProblemKind, reason: impl Into<Message>) -> Self {
        let problem = Problem { kind, place: None, setting: None, value: None, reason: reason.into() };
        Self { problems: vec![problem], ..Self::default() }
    }

    /// Where the user allows no warning.
    pub(crate) fn of_warning(warning: Message) -> Self {
        Self::new(ProblemKind::Ambiguous, message![warning, " (a warning, and ", Setting::Strict, " allows none)"])
    }

    /// Names the setting at fault, where that is not the first in the message.
    pub(crate) fn about(mut self, setting: Setting) -> Self {
        self.problems.iter_mut().for_each(|problem| problem.setting = Some(setting));
        self
    }

    pub(crate) fn with_value(mut self, value: impl fmt::Display) -> Self {
        let value: String = value.to_string().chars().take(MAX_VALUE).collect();
        self.problems.iter_mut().for_each(|problem| problem.value = Some(value.clone()));
        self
    }

    /// `number` counts from 1.
    pub(crate) fn at(mut self, numbering: Numbering, number: usize, id: Option<&str>) -> Self {
        let place = ProblemPlace { numbering, number, words: numbering.place(number, id) };
        self.problems.iter_mut().for_each(|problem| problem.place = Some(place.clone()));
        self
    }

    pub(crate) fn on_line(self, number: usize) -> Self {
        self.at(Numbering::Lines, number, None)
    }

    /// A file that is named already is the nearer one, such as a table of stock beside a cut list.
    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { path: self.path.or_else(|| Some(path.to_owned())), ..self }
    }

    /// The error without its path, for a file that the place or the reason names.
    #[cfg(feature = "artwork")]
    pub(crate) fn without_file(self) -> Self {
        Self { path: None, ..self }
    }

    /// Says in which part of the file the rows are.
    pub(crate) fn within(mut self, part: impl Into<Message>) -> Self {
        let part = part.into();
        for problem in &mut self.problems {
            match &mut problem.place {
                Some(place) => place.words = message![part.clone(), ", ", place.words.clone()],
                None => problem.reason = message![part.clone(), ": ", problem.reason.clone()],
            }
        }
        self
    }

    /// Adds the one problem of an error at this row. Only those nearest the start of the file are worded and kept.
    pub(crate) fn add(&mut self, row: Option<usize>, error: impl FnOnce() -> Self) {
        let position = self.problems.partition_point(|known| known.row() <= row);
        if position < MAX_PROBLEMS {
            self.problems.splice(position..position, error().problems);
        }
        self.omitted += usize::from(position == MAX_PROBLEMS || self.problems.len() > MAX_PROBLEMS);
        self.problems.truncate(MAX_PROBLEMS);
    }

    /// Goes on with the reason of the last problem that is kept.
    pub(crate) fn with_last_words(mut self, words: Message) -> Self {
        if let Some(last) = self.problems.last_mut() {
            last.reason = message![last.reason.clone(), words];
        }
        self
    }

    /// Adds the problems of another error.
    pub(crate) fn merge(&mut self, other: Self) {
        self.omitted += other.omitted;
        for problem in other.problems {
            self.add(problem.row(), || Self { problems: vec![problem], ..Self::default() });
        }
    }

    pub(crate) fn with_plans(self, plans: Vec<Plan>) -> Self {
        Self { plans: plans.into_iter().chain(self.plans).collect(), ..self }
    }

    /// How far each list was understood, where a job was refused.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    pub(crate) fn into_result(self) -> Result<(), Self> {
        if self.problems.is_empty() { Ok(()) } else { Err(self) }
    }

    /// The first 25 problems, in the order of the file.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The whole error in words.
    pub fn message(&self) -> Message {
        let mut parts: Vec<Message> = self.path.iter().map(|path| format!("{}: ", path.display()).into()).collect();
        if let [only] = &self.problems[..] {
            parts.push(only.message());
        } else {
            parts.push(format!("{} problems", self.problems.len() + self.omitted).into());
            parts.extend(self.problems.iter().flat_map(|problem| ["\n  ".into(), problem.message()]));
        }
        if self.omitted > 0 {
            parts.push(format!("\n  and {} more", self.omitted).into());
        }
        Message::join(parts)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(formatter)
    }
}

impl std::error::Error for Error {}
