//! What a reader found in a file.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::defect_row::Flaws;
use super::grain::WrittenGrain;
use super::material_name::MaterialName;
use super::named_picture::NamedPicture;
use super::stock_row::StockRow;
use crate::error::{Error, Message, Numbering};
use crate::read::numbers::{Measure, NumberError, Shortening};
use crate::read::settings::options::ReadOptions;
use crate::schema::extra::Extra;

/// One item, with its sizes as written.
#[derive(Clone, Debug)]
pub(in crate::read) struct Row {
    /// Counted from 1.
    pub number: usize,
    pub id: Option<Box<str>>,
    pub sides: [Measure; 2],
    pub quantity: u64,
    pub rotate: Option<bool>,
    pub details: Option<Box<Details>>,
}

/// What few items have. It is kept apart, since a job may have millions.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Details {
    pub material: Option<MaterialName>,
    pub value: Option<f64>,
    pub grain: Option<WrittenGrain>,
    pub picture: Option<Box<NamedPicture>>,
    pub extra: Extra,
}

impl Details {
    pub fn of(material: Option<MaterialName>, value: Option<f64>) -> Option<Box<Self>> {
        (material.is_some() || value.is_some()).then(|| Box::new(Self { material, value, ..Self::default() }))
    }
}

impl Row {
    pub fn material(&self) -> Option<&MaterialName> {
        self.details.as_ref()?.material.as_ref()
    }

    pub fn value(&self) -> Option<f64> {
        self.details.as_ref()?.value
    }

    pub fn grain(&self) -> Option<WrittenGrain> {
        self.details.as_ref()?.grain
    }

    pub fn with_grain(mut self, grain: Option<WrittenGrain>) -> Self {
        if grain.is_some_and(|grain| grain != WrittenGrain::NONE) {
            self.details.get_or_insert_default().grain = grain;
        }
        self
    }

    pub fn picture(&self) -> Option<&NamedPicture> {
        self.details.as_ref()?.picture.as_deref()
    }

    pub fn picture_mut(&mut self) -> Option<&mut NamedPicture> {
        self.details.as_mut()?.picture.as_deref_mut()
    }

    pub fn with_picture(mut self, picture: Option<NamedPicture>) -> Self {
        if let Some(picture) = picture {
            self.details.get_or_insert_default().picture = Some(Box::new(picture));
        }
        self
    }

    pub fn with_extra(mut self, extra: Extra) -> Self {
        if !extra.is_empty() {
            self.details.get_or_insert_default().extra = extra;
        }
        self
    }
}

#[derive(Debug, Default)]
pub(in crate::read) struct Draft {
    /// Whether it is a job file, which has all its settings.
    pub is_whole_job: bool,
    /// Whether it states the version of its format, as the jobs that stripfit saves do.
    pub is_saved_job: bool,
    /// The title of a table's column of files. It may name drawings that were never meant to be opened.
    pub file_column: Option<String>,
    /// The file's own settings.
    pub settings: ReadOptions,
    pub rows: Vec<Row>,
    /// The stock that a table or a typed list holds.
    pub stock: Vec<StockRow>,
    /// The side that follows the grain, of a piece whose material has one and whose row names no side.
    pub usual_grain: WrittenGrain,
    /// Whether a list of stock has rows that are not among its sheets, which a new table of them would lack.
    pub has_other_rows: bool,
    /// The tables of stock that have such rows.
    pub fuller_tables: Vec<PathBuf>,
    /// Those of the roll.
    pub flaws: Flaws,
    pub numbering: Numbering,
    /// What is rounded at first. If the job then overflows, all long decimals are.
    pub shortening: Shortening,
    /// The symbol of a unit that the file mentions, where that may or may not be the unit of its sizes.
    pub unit_hint: Option<&'static str>,
    /// The first size in JSON such as "1.200", as an error. The job's unit tells whether it is one.
    pub thousands: Option<Error>,
    /// Phrases on how the file was understood.
    pub notes: Vec<String>,
    pub warnings: Vec<Message>,
    /// The title of a column that says whether a piece may turn, and the answer there that lets it.
    pub turning_column: Option<(String, &'static str)>,
    /// Rows that could not be read. They are reported together with those that do not fit.
    pub problems: Error,
}

impl Draft {
    pub fn reject(&mut self, number: usize, id: Option<&str>, error: impl FnOnce() -> Error) {
        let numbering = self.numbering;
        self.problems.add(Some(number), || error().at(numbering, number, id));
    }

    /// Notes how many rows were skipped for each reason.
    pub fn note_skipped(&mut self, skipped: &BTreeMap<&str, usize>) {
        let counts = skipped.iter().filter(|(_, count)| **count > 0);
        let counts: Vec<String> = counts.map(|(reason, count)| format!("{count} {reason}")).collect();
        self.notes.extend((!counts.is_empty()).then(|| format!("rows skipped: {}", counts.join(", "))));
    }

    /// Passes on a value that was read, and rejects the row of one that was not.
    pub fn accept<T>(
        &mut self,
        number: usize,
        id: Option<&str>,
        field: [&str; 2],
        value: Result<T, NumberError>,
    ) -> Option<T> {
        let [name, text] = field;
        value.map_err(|error| self.reject(number, id, || error.of(name, text))).ok()
    }
}
