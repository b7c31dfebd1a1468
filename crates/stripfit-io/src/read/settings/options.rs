//! Settings that complete or override what a file says.

use std::path::PathBuf;

use stripfit::Unit;

use super::witness::{Choices, Witness};
use crate::error::{Error, Part, ProblemKind, message};
use crate::read::numbers::{DecimalMark, Notation, WrittenUnit};
use crate::read::words::yes_or_no;
use crate::schema::album::Album;
use crate::schema::entries::Entries;
use crate::schema::settings::Setting;
use crate::schema::values;
use crate::text::quote;

/// The settings with which a job is read. They win over those in the file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    values: Vec<(Setting, String)>,
    is_width_optional: bool,
    opens_files: bool,
    listed_stock: ListedStock,
    /// Whether the file is a table of defects, and nothing else is read.
    reads_defects: bool,
    pictures: PictureAccess,
    is_job_typed: bool,
    witness: Option<Witness>,
}

/// What a reader does about the pictures that items name. Their paths are relative to the folder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum PictureAccess {
    /// The job gets none, so that no later output opens one either.
    #[default]
    Dropped,
    /// The job gets their paths, and they need not exist.
    Named(PathBuf),
    Opened(PathBuf),
    /// The job gets their names as they are written, and those that the album has are opened there.
    Held(Album),
}

/// What a reader does about the stock that a table or a typed list holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum ListedStock {
    /// It is the job's stock, unless a setting gives a width or other stock.
    #[default]
    Taken,
    /// It is skipped.
    Skipped,
    /// It has been found on another sheet of the workbook.
    #[cfg(feature = "workbooks")]
    Elsewhere,
    /// The file is a list of stock, and nothing else is read.
    Only,
}

impl ReadOptions {
    /// No settings: the file says everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a setting. Its value is checked when a job is read.
    #[must_use]
    pub fn with(mut self, setting: Setting, value: impl Into<String>) -> Self {
        self.push(setting, value);
        self
    }

    /// Accepts a cut list for which no width is known yet. See [`Reading::has_width`](crate::Reading::has_width).
    #[must_use]
    pub fn with_optional_width(self) -> Self {
        Self { is_width_optional: true, ..self }
    }

    /// Lets a value of [`Setting::Stock`], [`Setting::Defects`], [`Setting::Keep`] or [`Setting::Pin`] be the path of a
    /// file. Leave it off for settings from others, who could otherwise name any file.
    #[must_use]
    pub fn with_named_files(self) -> Self {
        Self { opens_files: true, ..self }
    }

    /// Lets items name pictures, relative to this folder. With the feature `artwork`, they are checked and measured.
    /// [`read_job`](crate::read_job) takes the folder of its file by itself. Leave this off for a job from others, which
    /// could otherwise name any picture: its items then lose theirs.
    #[must_use]
    pub fn with_pictures_in(self, folder: impl Into<PathBuf>) -> Self {
        Self { pictures: PictureAccess::Opened(folder.into()), ..self }
    }

    /// The same for a job whose pictures are measured already. They are not opened, and need not exist.
    #[doc(hidden)]
    #[must_use]
    pub fn with_measured_pictures_in(self, folder: impl Into<PathBuf>) -> Self {
        Self { pictures: PictureAccess::Named(folder.into()), ..self }
    }

    /// Takes the pictures that items name from an album, and from nowhere else.
    #[doc(hidden)]
    #[must_use]
    pub fn with_album(self, album: Album) -> Self {
        Self { pictures: PictureAccess::Held(album), ..self }
    }

    pub(in crate::read) fn pictures(&self) -> &PictureAccess {
        &self.pictures
    }

    /// With this access, unless the caller has given one.
    pub(in crate::read) fn or_pictures(&self, access: PictureAccess) -> Self {
        let pictures = if self.pictures == PictureAccess::Dropped { access } else { self.pictures.clone() };
        Self { pictures, ..self.clone() }
    }

    /// Treats a job file as what a person has just typed into a form, which is refused where a saved job would keep its
    /// meaning.
    #[doc(hidden)]
    #[must_use]
    pub fn with_typed_job(self) -> Self {
        Self { is_job_typed: true, ..self }
    }

    pub(in crate::read) fn is_job_typed(&self) -> bool {
        self.is_job_typed
    }

    /// Has the witness note how a list is taken.
    #[doc(hidden)]
    #[must_use]
    pub fn with_witness(self, witness: Witness) -> Self {
        Self { witness: Some(witness), ..self }
    }

    pub(in crate::read) fn note(&self, note: impl FnOnce(&mut Choices)) {
        if let Some(witness) = &self.witness {
            witness.note(note);
        }
    }

    pub(in crate::read) fn opens_files(&self) -> bool {
        self.opens_files
    }

    pub(in crate::read) fn listed_stock(&self) -> ListedStock {
        match self.listed_stock {
            ListedStock::Taken if self.has(Setting::Width) || self.has(Setting::Stock) => ListedStock::Skipped,
            other => other,
        }
    }

    /// Whether a job may come to be on stock.
    pub(in crate::read) fn reads_stock(&self) -> bool {
        self.listed_stock() != ListedStock::Skipped || self.has(Setting::Stock)
    }

    #[cfg(feature = "workbooks")]
    pub(in crate::read) fn with_stock_elsewhere(&self) -> Self {
        Self { listed_stock: ListedStock::Elsewhere, ..self.clone() }
    }

    /// Columns, sheets and materials are chosen for the cut list, but numbers and letters are written alike in both.
    pub(in crate::read) fn for_stock_list(&self) -> Self {
        let mut options = Self { listed_stock: ListedStock::Only, witness: None, ..self.clone() };
        options.retain(|setting| matches!(setting, Setting::Decimal | Setting::Encoding));
        options
    }

    pub(in crate::read) fn for_defect_list(&self) -> Self {
        Self { listed_stock: ListedStock::Skipped, reads_defects: true, ..self.for_stock_list() }
    }

    pub(in crate::read) fn reads_defects(&self) -> bool {
        self.reads_defects
    }

    /// Whether pieces of several materials can be packed in one run, even if their list holds no stock.
    pub(in crate::read) fn keeps_materials_apart(&self) -> Result<bool, Error> {
        #[cfg(feature = "workbooks")]
        if self.listed_stock == ListedStock::Elsewhere {
            return Ok(true);
        }
        let awaits_supply = self.is_width_optional && !self.has(Setting::Width) && !self.has(Setting::MaxWidth);
        Ok(awaits_supply || self.has(Setting::Stock) || self.switch(Setting::RollPerMaterial)? == Some(true))
    }

    pub(in crate::read) fn has(&self, setting: Setting) -> bool {
        self.values.iter().any(|(known, _)| *known == setting)
    }

    pub(in crate::read) fn retain(&mut self, is_kept: impl Fn(Setting) -> bool) {
        self.values.retain(|(setting, _)| is_kept(*setting));
    }

    pub(in crate::read) fn switch(&self, setting: Setting) -> Result<Option<bool>, Error> {
        self.parse(setting, "true or false", yes_or_no)
    }

    /// How numbers are read in the settings that a user gives.
    pub(in crate::read) fn notation(&self) -> Result<Notation, Error> {
        Ok(self.decimal_mark()?.map_or(Notation::LikelyPoint, Notation::Known))
    }

    pub(in crate::read) fn unit(&self) -> Result<Option<Unit>, Error> {
        let whole_unit =
            |word: &str| WrittenUnit::from_word(word).filter(|written| written.factor == 1).map(|written| written.unit);
        self.parse(Setting::Unit, "mm, cm, m or in", whole_unit)
    }

    /// The unit that a document of JSON states.
    pub(in crate::read) fn unit_among(entries: &Entries) -> Result<Option<Unit>, Error> {
        entries
            .get(Setting::Unit.name())
            .map_or(Ok(None), |unit| Self::new().with(Setting::Unit, values::text(unit)).unit())
    }

    pub(in crate::read) fn is_width_optional(&self) -> bool {
        self.is_width_optional
    }

    pub(in crate::read) fn push(&mut self, setting: Setting, value: impl Into<String>) {
        self.values.push((setting, value.into()));
    }

    /// Every value given for a setting.
    pub(in crate::read) fn all(&self, setting: Setting) -> impl Iterator<Item = &str> {
        self.all_untrimmed(setting).map(str::trim)
    }

    pub(in crate::read) fn all_untrimmed(&self, setting: Setting) -> impl Iterator<Item = &str> {
        self.values.iter().filter(move |(known, _)| *known == setting).map(|(_, value)| value.as_str())
    }

    /// The last value given for a setting.
    pub(in crate::read) fn get(&self, setting: Setting) -> Option<&str> {
        self.all(setting).last()
    }

    /// The same with any blanks around it, for a text that is kept as it stands.
    pub(in crate::read) fn untrimmed(&self, setting: Setting) -> Option<&str> {
        self.all_untrimmed(setting).last()
    }

    pub(in crate::read) fn decimal_mark(&self) -> Result<Option<DecimalMark>, Error> {
        self.parse(Setting::Decimal, "point or comma", |word| match word {
            "point" | "dot" | "." => Some(DecimalMark::Point),
            "comma" | "," => Some(DecimalMark::Comma),
            _ => None,
        })
    }

    /// The last value given for a setting as `parse` understands it, or an error that ends in `expected`.
    pub(in crate::read) fn parse<T>(
        &self,
        setting: Setting,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let refusal = |text| {
            let reason = message![Part::Key(setting), format!(" is {}; write {expected}", quote(text))];
            Error::new(ProblemKind::BadValue, reason).with_value(text)
        };
        self.get(setting).map(|text| parse(text).ok_or_else(|| refusal(text))).transpose()
    }
}
