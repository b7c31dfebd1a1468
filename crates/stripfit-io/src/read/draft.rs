//! What a reader found in a file, and how that and the user's settings become a job.

use stripfit::{Item, Job, Length, Rotation, Unit};

use super::measure::{Measure, Rounding};
use super::numeral::{Notation, NumberError};
use super::units::{self, UnitCensus, WrittenUnit};
use super::words::yes_or_no;
use super::{ReadOptions, Reading, Setting};
use crate::Error;
use crate::error::quote;

/// One item, with its sizes as written.
#[derive(Clone, Debug)]
pub(super) struct Row {
    /// Counted from 1.
    pub number: usize,
    pub id: Option<Box<str>>,
    pub sides: [Measure; 2],
    pub quantity: u64,
    pub rotate: Option<bool>,
}

/// What the number of a row counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Numbering {
    #[default]
    Lines,
    #[cfg(feature = "workbooks")]
    Rows,
    /// Messages count these from 0, as layouts do.
    Items,
}

#[derive(Debug, Default)]
pub(super) struct Draft {
    pub name: Option<String>,
    /// The file's own settings.
    pub settings: ReadOptions,
    pub rows: Vec<Row>,
    pub numbering: Numbering,
    /// Whether a number with float noise is to be taken literally, as long as the arithmetic can hold it.
    pub trusts_floats: bool,
    /// Phrases on how the file was understood.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// Rows that could not be read. They are reported together with those that do not fit.
    pub problems: Error,
}

/// A length among the settings, from the user or else from the file.
struct Given {
    setting: Setting,
    label: String,
    measure: Measure,
}

impl Numbering {
    pub fn place(self, number: usize, id: Option<&str>) -> String {
        let id = id.map(|id| format!(" ({})", quote(id))).unwrap_or_default();
        match self {
            Self::Lines => format!("line {number}{id}"),
            #[cfg(feature = "workbooks")]
            Self::Rows => format!("row {number}{id}"),
            Self::Items => format!("item {}{id}", number - 1),
        }
    }
}

impl Draft {
    pub fn reject(&mut self, number: usize, id: Option<&str>, reason: impl FnOnce() -> String) {
        let numbering = self.numbering;
        self.problems.add(Some(number), || format!("{}: {}", numbering.place(number, id), reason()));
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
        value.map_err(|error| self.reject(number, id, || describe(name, text, error))).ok()
    }

    pub fn finish(mut self, options: &ReadOptions) -> Result<Reading, Error> {
        let [file_unit, wanted_unit] = [parse_unit(&self.settings)?, parse_unit(options)?];
        let given = self.given_lengths(options, file_unit)?;
        let units = match wanted_unit.or(file_unit) {
            Some(unit) => [Some(unit); 2],
            None => units::infer(
                &UnitCensus::new(self.rows.iter().flat_map(|row| row.sides)),
                &UnitCensus::new(given.iter().map(|given| given.measure)),
            )?,
        };
        let units_of_rows = [file_unit.or(units[0]), units[1]];
        let mut conversion = Conversion::new(!self.trusts_floats);
        let mut job = self.build(options, &given, [units, units_of_rows], &mut conversion)?;
        let mut verdict = job.validate();
        if self.trusts_floats && matches!(verdict, Err(stripfit::Error::Overflow { .. })) {
            conversion = Conversion::new(true);
            job = self.build(options, &given, [units, units_of_rows], &mut conversion)?;
            verdict = job.validate();
        }
        self.report(verdict)?;

        self.warnings.extend(conversion.warning());
        self.notes.push(units[1].map_or("no unit".into(), |unit| format!("unit {unit}")));
        Ok(Reading { job, description: self.notes.join("; "), warnings: self.warnings })
    }

    fn given_lengths(&self, options: &ReadOptions, file_unit: Option<Unit>) -> Result<Vec<Given>, Error> {
        let mut lengths = Vec::new();
        let notation = options.decimal_mark()?.map_or(Notation::LikelyPoint, Notation::Known);
        for setting in [Setting::Width, Setting::Spacing, Setting::SideMargin, Setting::EndMargin] {
            let is_margin = matches!(setting, Setting::SideMargin | Setting::EndMargin);
            let keys = if is_margin { &[setting, Setting::Margin][..] } else { &[setting] };
            let from_user = keys.iter().find_map(|&key| Some((key.flag(), options.get(key)?, None)));
            let from_file =
                || keys.iter().find_map(|&key| Some((key.name().into(), self.settings.get(key)?, file_unit)));
            if let Some((label, text, unit)) = from_user.or_else(from_file) {
                let is_flag = options.get(setting).or(options.get(keys[keys.len() - 1])).is_some();
                let measure = Measure::parse(text, if is_flag { notation } else { Notation::LikelyPoint })
                    .and_then(|measure| measure.in_unit(unit.map(WrittenUnit::from)))
                    .map_err(|error| Error::new(describe(&label, text, error)))?;
                lengths.push(Given { setting, label, measure });
            }
        }
        Ok(lengths)
    }

    fn build(
        &mut self,
        options: &ReadOptions,
        given: &[Given],
        [units, units_of_rows]: [[Option<Unit>; 2]; 2],
        conversion: &mut Conversion,
    ) -> Result<Job, Error> {
        let mut items = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            let place = || self.numbering.place(row.number, row.id.as_deref());
            let [width, height] = row.sides.map(|side| conversion.convert(side, units_of_rows, Rounding::Up, place));
            let mut item = Item::new(width?, height?).with_quantity(row.quantity);
            if let Some(id) = &row.id {
                item = item.with_id(&**id);
            }
            items.push(if let Some(rotate) = row.rotate { item.with_rotate(rotate) } else { item });
        }
        let mut job =
            Job::new(0, items).with_rotation(rotation(options)?.or(rotation(&self.settings)?).unwrap_or_default());
        if !given.iter().any(|given| given.setting == Setting::Width) {
            self.problems.add(None, || "the file gives no strip width; add one, for example --width 1370".into());
            return Err(std::mem::take(&mut self.problems));
        }
        for Given { setting, label, measure } in given {
            let rounding = if *setting == Setting::Width { Rounding::Down } else { Rounding::Up };
            let length = conversion.convert(*measure, units, rounding, || label.clone())?;
            job = match setting {
                Setting::Width => job.with_width(length),
                Setting::Spacing => job.with_spacing(length),
                Setting::SideMargin => job.with_side_margin(length),
                _ => job.with_end_margin(length),
            };
        }
        if let Some(name) = &self.name {
            job = job.with_name(name);
        }
        Ok(if let Some(unit) = units[1] { job.with_unit(unit) } else { job })
    }

    /// Adds the library's objections to the reader's, each at the row it came from.
    fn report(&mut self, verdict: Result<(), stripfit::Error>) -> Result<(), Error> {
        let rows = std::mem::take(&mut self.rows);
        match verdict {
            Ok(()) => {}
            Err(stripfit::Error::BadItems(errors)) => {
                for error in errors {
                    let row = &rows[error.index()];
                    self.reject(row.number, row.id.as_deref(), || error.problem().to_string());
                }
            }
            Err(stripfit::Error::TooManyPieces { count, item, quantity, .. }) => {
                self.reject(rows[item].number, rows[item].id.as_deref(), || {
                    let limit = Job::MAX_PIECES;
                    format!("with quantity {quantity} the job has {count} pieces, and the limit is 10 million ({limit}); split the job")
                });
            }
            Err(other) => self.problems.add(None, || other.to_string()),
        }
        std::mem::take(&mut self.problems).into_result()
    }
}

/// Converts measures to the job's unit, and keeps count of those that had to be rounded.
struct Conversion {
    rounds_floats: bool,
    first_rounded: Option<String>,
    rounded: usize,
}

impl Conversion {
    fn new(rounds_floats: bool) -> Self {
        Self { rounds_floats, first_rounded: None, rounded: 0 }
    }

    fn convert(
        &mut self,
        measure: Measure,
        units: [Option<Unit>; 2],
        rounding: Rounding,
        place: impl Fn() -> String,
    ) -> Result<Length, Error> {
        let measure = if self.rounds_floats { measure.without_noise() } else { measure };
        let converted = (measure.convert(units, rounding, self.rounds_floats))
            .map_err(|error| Error::new(format!("{}: the converted length {error}", place())))?;
        if converted.is_rounded {
            self.rounded += 1;
            let direction = if rounding == Rounding::Up { "up" } else { "down" };
            self.first_rounded.get_or_insert_with(|| {
                format!(
                    "{}: a length with no short decimal form was rounded {direction} to {}",
                    place(),
                    converted.length
                )
            });
        }
        Ok(converted.length)
    }

    fn warning(self) -> Option<String> {
        let first = self.first_rounded?;
        Some(match self.rounded - 1 {
            0 => first,
            others => format!("{first}, and {others} more in the safe direction (pieces and gaps up, the strip down)"),
        })
    }
}

fn describe(name: &str, text: &str, error: NumberError) -> String {
    if error == NumberError::Empty { format!("{name} {error}") } else { format!("{name} {} {error}", quote(text)) }
}

fn parse_unit(settings: &ReadOptions) -> Result<Option<Unit>, Error> {
    let whole_unit =
        |word: &str| WrittenUnit::from_word(word).filter(|written| written.factor == 1).map(|written| written.unit);
    settings.parse(Setting::Unit, "mm, cm, m or in", whole_unit)
}

fn rotation(settings: &ReadOptions) -> Result<Option<Rotation>, Error> {
    let [rotate, no_rotate] =
        [Setting::Rotate, Setting::NoRotate].map(|key| settings.parse(key, "true or false", yes_or_no));
    match (rotate?, no_rotate?) {
        (Some(true), Some(true)) => Err(Error::new("rotate and no_rotate are both set; keep one of them")),
        (_, Some(true)) => Ok(Some(Rotation::Forbidden)),
        (Some(true), _) => Ok(Some(Rotation::Allowed)),
        (Some(false), _) => Ok(Some(Rotation::PerItem)),
        (None, _) => Ok(None),
    }
}
