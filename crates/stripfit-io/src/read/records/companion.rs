//! The files that lie beside the pieces of a benchmark instance, and their tables.

use std::ops::Range;
use std::path::Path;

use crate::error::{Error, Numbering, ProblemKind};
use crate::read::numbers::NumberError;
use crate::read::records::bins::positive;
use crate::read::records::entry::Values;
use crate::read::records::origin::{List, Origin};
use crate::read::source::decode::decode;
use crate::read::source::{Grid, split_at};
use crate::schema::notation::Notation;
use crate::schema::plan::Role;
use crate::text::printable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    Bins,
    Defects,
    Parameters,
    /// The two files of ROADEF/EURO 2018.
    PlateDefects,
    PlateParameters,
}

/// A file beside the items.
pub(in crate::read) struct Companion {
    pub kind: Kind,
    pub name: String,
    /// `None` if it cannot be read.
    pub bytes: Option<Vec<u8>>,
}

pub(in crate::read) fn companion_names(path: &Path) -> Vec<(Kind, String)> {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    if let Some(stem) = name.strip_suffix("batch.csv") {
        return vec![
            (Kind::PlateDefects, format!("{stem}defects.csv")),
            (Kind::PlateParameters, "global_param.csv".into()),
        ];
    }
    let Some(stem) = name.strip_suffix("items.csv") else { return Vec::new() };
    let kinds = [(Kind::Bins, "bins"), (Kind::Defects, "defects"), (Kind::Parameters, "parameters")];
    kinds.map(|(kind, word)| (kind, format!("{stem}{word}.csv"))).into()
}

/// The table of the companion of this kind, if there is one with a column of this title.
pub(super) fn table(companions: &[Companion], kind: Kind, title: &str) -> Result<Option<Csv>, Error> {
    let Some(Companion { name, bytes, .. }) = companions.iter().find(|companion| companion.kind == kind) else {
        return Ok(None);
    };
    let unreadable = || {
        let reason =
            format!("{} belongs to the job and cannot be read; make it readable, or move it away", printable(name));
        Error::new(ProblemKind::Unreadable, reason)
    };
    Ok(Csv::parse(name, bytes.as_ref().ok_or_else(unreadable)?).filter(|table| table.has(title)))
}

pub(super) struct Csv {
    pub name: String,
    list: List,
    /// The first row has the titles.
    grid: Grid,
}

impl Csv {
    pub fn parse(name: &str, bytes: &[u8]) -> Option<Self> {
        let text = decode(bytes, None).ok()?.0;
        let separator = if text.lines().next()?.contains(';') { b';' } else { b',' };
        let grid = split_at(&text, separator, Numbering::Lines)
            .ok()
            .map(|source| source.grid)
            .filter(|grid| grid.len() > 0)?;
        let name = printable(name);
        Some(Self { list: List::default().within(&name, Numbering::Lines), name, grid })
    }

    pub fn len(&self) -> usize {
        self.grid.len() - 1
    }

    pub fn rows(&self) -> Range<usize> {
        0..self.len()
    }

    pub fn has(&self, title: &str) -> bool {
        self.grid.row(0).texts().any(|known| known == title)
    }

    pub fn cell(&self, row: usize, title: &str) -> Option<&str> {
        let column = self.grid.row(0).texts().position(|known| known == title)?;
        (row < self.len()).then(|| self.grid.row(row + 1).cell(column).text)
    }

    /// packingsolver writes -1 for no value.
    fn stated(&self, row: usize, title: &str) -> Option<&str> {
        self.cell(row, title).filter(|text| !["", "-1"].contains(text))
    }

    pub fn values<const COUNT: usize>(&self, row: usize, titles: [(Role, &str); COUNT]) -> Values<'_, COUNT> {
        Values::of_texts(titles.map(|(role, title)| (role, self.stated(row, title))))
    }

    pub fn line(&self, row: usize) -> usize {
        self.grid.row(row + 1).number
    }

    pub fn origin(&self, row: usize) -> Origin {
        Origin::row(&self.list, Numbering::Lines, self.line(row))
    }

    pub fn locate(&self, row: usize, error: Error) -> Error {
        self.list.locate(error.on_line(self.line(row)))
    }

    /// Refuses the first number above zero in a column, which states a rule that no setting has.
    pub fn refuse_any(&self, title: &str, why: &str) -> Result<(), Error> {
        let stated = |row: usize| Some((row, self.cell(row, title).filter(|text| positive(text).is_some())?));
        let Some((row, text)) = self.rows().find_map(stated) else { return Ok(()) };
        let reason = format!("{title} is {text}, and {why}; delete the column to pack without it");
        Err(self.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(text)))
    }

    pub fn optional<T>(&self, row: usize, title: &str, parse: Parser<T>) -> Result<Option<T>, Error> {
        let parse = |text| parse(text, Notation::Point).map_err(|error| self.locate(row, error.of(title, text)));
        self.stated(row, title).map(parse).transpose()
    }
}

type Parser<T> = fn(&str, Notation) -> Result<T, NumberError>;

/// A word of the parameters, which have several spellings.
pub(super) fn plain(word: &str) -> String {
    word.replace(['-', '_', ' '], "").to_lowercase()
}

/// The row, the name and the value of each parameter.
pub(super) fn entries(parameters: &Csv) -> impl Iterator<Item = (usize, &str, &str)> {
    parameters.rows().filter_map(|row| Some((row, parameters.cell(row, "NAME")?, parameters.cell(row, "VALUE")?)))
}
