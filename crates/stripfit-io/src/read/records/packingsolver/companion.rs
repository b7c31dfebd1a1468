//! The files beside the items, and their tables.

use std::path::Path;

use csv::StringRecord;

use crate::error::{Error, Numbering, ProblemKind};
use crate::read::numbers::{DecimalMark, Notation, NumberError};
use crate::read::records::origin::{List, Origin};
use crate::read::records::unused::positive;
use crate::text::printable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    Bins,
    Defects,
    Parameters,
}

/// A file beside the items.
pub(in crate::read) struct Companion {
    pub kind: Kind,
    pub name: String,
    /// `None` if it cannot be read.
    pub bytes: Option<Vec<u8>>,
}

pub(in crate::read) fn companion_names(path: &Path) -> Vec<(Kind, String)> {
    let Some(stem) = path.file_name().and_then(|name| name.to_str()?.strip_suffix("items.csv")) else {
        return Vec::new();
    };
    let kinds = [(Kind::Bins, "bins"), (Kind::Defects, "defects"), (Kind::Parameters, "parameters")];
    kinds.map(|(kind, word)| (kind, format!("{stem}{word}.csv"))).into()
}

pub(super) struct Csv {
    pub name: String,
    list: List,
    titles: StringRecord,
    /// Each with the number of its line.
    rows: Vec<(usize, StringRecord)>,
}

impl Csv {
    pub fn parse(name: &str, bytes: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).flexible(true).from_reader(text.as_bytes());
        let titles = reader.headers().ok()?.clone();
        let rows = reader.records().flatten().filter(|row| row.iter().any(|cell| !cell.is_empty()));
        // A record's position is that of the blank lines before it.
        let line = |row: &StringRecord| {
            let blank_lines = |start: u64| text.bytes().skip(start as usize).take_while(|&byte| byte == b'\n').count();
            row.position().map_or(1, |position| position.line() as usize + blank_lines(position.byte()))
        };
        let rows = rows.map(|row| (line(&row), row)).collect();
        let name = printable(name);
        Some(Self { list: List::Part(name.as_str().into()), name, titles, rows })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn has(&self, title: &str) -> bool {
        self.titles.iter().any(|known| known == title)
    }

    pub fn cell(&self, row: usize, title: &str) -> Option<&str> {
        self.rows.get(row)?.1.get(self.titles.iter().position(|known| known == title)?)
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].0
    }

    pub fn origin(&self, row: usize) -> Origin {
        Origin::Row { list: self.list.clone(), numbering: Numbering::Lines, number: self.line(row) }
    }

    pub fn locate(&self, row: usize, error: Error) -> Error {
        self.list.locate(error.on_line(self.line(row)))
    }

    /// Refuses the first number above zero in a column, which states a rule that no setting has.
    pub fn refuse_any(&self, title: &str, why: &str) -> Result<(), Error> {
        let stated = |row: usize| Some((row, self.cell(row, title).filter(|text| positive(text).is_some())?));
        let Some((row, text)) = (0..self.len()).find_map(stated) else { return Ok(()) };
        let reason = format!("{title} is {text}, and {why}; delete the column to pack without it");
        Err(self.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(text)))
    }

    pub fn required<T>(&self, row: usize, title: &str, parse: Parser<T>) -> Result<T, Error> {
        let text = self.cell(row, title).unwrap_or_default();
        parse(text, Notation::Known(DecimalMark::Point)).map_err(|error| self.locate(row, error.of(title, text)))
    }

    /// packingsolver writes -1 for no value.
    pub fn optional<T>(&self, row: usize, title: &str, parse: Parser<T>) -> Result<Option<T>, Error> {
        let stated = self.cell(row, title).filter(|text| !["", "-1"].contains(text));
        stated.map(|_| self.required(row, title, parse)).transpose()
    }
}

type Parser<T> = fn(&str, Notation) -> Result<T, NumberError>;

/// A word of the parameters, which have several spellings.
pub(super) fn plain(word: &str) -> String {
    word.replace(['-', '_'], "").to_lowercase()
}

/// The row, the name and the value of each parameter.
pub(super) fn entries(parameters: &Csv) -> impl Iterator<Item = (usize, &str, &str)> {
    (0..parameters.len()).filter_map(|row| Some((row, parameters.cell(row, "NAME")?, parameters.cell(row, "VALUE")?)))
}
