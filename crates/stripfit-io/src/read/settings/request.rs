//! All that the caller asks for, as typed values.

use std::ops::RangeInclusive;

use encoding_rs::Encoding;

use super::columns::Overrides;
use super::options::{Access, ReadOptions};
use super::values::{Given, Settings, expected};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::magnitude;
use crate::read::numbers::size::{self, Size};
use crate::read::words::yes_or_no;
use crate::schema::notation::Notation;
use crate::schema::settings::Setting;

/// What stands before the count and before the price, in stock that is one word.
pub(in crate::read) const COUNT_SIGN: char = ':';
pub(in crate::read) const PRICE_SIGN: char = '@';

/// The value of the setting `material` that packs all materials as one.
const ALL_MATERIALS: &str = "all";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum InputFormat {
    Json,
    Table,
    TypedList,
    CountFirst,
    WidthFirst,
    Classes,
    OrDatasets,
}

const FORMATS: [(&str, InputFormat); 8] = [
    ("json", InputFormat::Json),
    ("table", InputFormat::Table),
    ("csv", InputFormat::Table),
    ("list", InputFormat::TypedList),
    ("count-first", InputFormat::CountFirst),
    ("width-first", InputFormat::WidthFirst),
    ("2bp", InputFormat::Classes),
    ("or-datasets", InputFormat::OrDatasets),
];

pub(in crate::read) struct Request {
    /// The settings of the job.
    pub settings: Settings,
    pub directions: Directions,
    pub access: Access,
    pub is_strict: bool,
}

/// How many of the entries of a list are known to be for bars, from the other side of the job.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::read) enum Bars {
    #[default]
    Unknown,
    None,
    Some,
    All,
}

impl Bars {
    pub fn are_expected(self) -> bool {
        matches!(self, Self::Some | Self::All)
    }

    /// Stock in a table or in JSON is read later.
    fn of(settings: &Settings) -> Self {
        let texts = settings.all(Setting::Stock).map(Given::text);
        let is_word = |text: &str| magnitude(Size::bare(size_in_word(text)).numbers[0]).is_some();
        let is_known = settings.has(Setting::Width) || (settings.has(Setting::Stock) && texts.clone().all(is_word));
        Some(Self::among(texts.map(is_bar_word))).filter(|bars| is_known || bars.are_expected()).unwrap_or_default()
    }

    pub fn among(mut are_bars: impl Iterator<Item = bool> + Clone) -> Self {
        match (are_bars.clone().any(|is_bar| is_bar), are_bars.all(|is_bar| is_bar)) {
            (false, _) => Self::None,
            (true, false) => Self::Some,
            (true, true) => Self::All,
        }
    }
}

/// How a file is to be read.
#[derive(Clone, Default)]
pub(in crate::read) struct Directions {
    pub columns: Overrides,
    pub rows: Option<Vec<RangeInclusive<usize>>>,
    pub worksheet: Option<String>,
    pub material: Option<String>,
    pub mixes_materials: bool,
    pub decimal: Option<Notation>,
    pub encoding: Option<&'static Encoding>,
    pub format: Option<InputFormat>,
    pub instance: Option<usize>,
    /// Whether any piece may be left out.
    pub is_partial: bool,
    pub bars: Bars,
    /// Whether the stock that stands in a cut list is the job's.
    pub reads_stock: bool,
    /// Whether other cut lists are read with the same directions.
    pub is_one_of_several: bool,
    pub is_frame: bool,
    /// Whether a row with a bad cell is read with a stand-in for it.
    pub keeps_bad_rows: bool,
    given: Vec<Setting>,
}

impl Request {
    pub fn parse(options: &ReadOptions) -> Result<Self, Error> {
        let Access { is_frame, is_for_form, .. } = options.access;
        let mut directions = Directions { is_frame, keeps_bad_rows: is_for_form, ..Directions::default() };
        let mut is_strict = false;
        for (setting, text) in options.texts.iter().filter(|(setting, _)| !setting.is_of_job()) {
            match setting {
                Setting::Strict => is_strict = expected(*setting, text, "true or false", yes_or_no)?,
                _ => directions.take(*setting, text.trim())?,
            }
        }
        let settings = Settings::of_user(&options.texts, directions.decimal.unwrap_or_default())?;
        directions.is_partial = settings.is_on(Setting::Partial);
        directions.bars = Bars::of(&settings);
        directions.reads_stock = !settings.has(Setting::Width) && !settings.has(Setting::Stock);
        Ok(Self { settings, directions, access: options.access.clone(), is_strict })
    }

    /// Whether the job may hold several materials. On one roll its items name none.
    pub fn keeps_materials_apart(&self) -> bool {
        let is_on_roll = self.settings.has(Setting::Width) || self.settings.has(Setting::MaxWidth);
        !is_on_roll || self.settings.is_on(Setting::RollPerMaterial)
    }
}

impl Directions {
    fn take(&mut self, setting: Setting, text: &str) -> Result<(), Error> {
        self.given.push(setting);
        match setting {
            Setting::Columns => self.columns = Overrides::parse(text)?,
            Setting::Rows => self.rows = Some(expected(setting, text, "numbers and ranges, such as 2-14,16", ranges)?),
            Setting::Sheet => self.worksheet = Some(text.into()),
            Setting::Material if text.eq_ignore_ascii_case(ALL_MATERIALS) => self.mixes_materials = true,
            Setting::Material => self.material = Some(text.into()),
            Setting::Decimal => self.decimal = Some(expected(setting, text, "point or comma", decimal_mark)?),
            Setting::Encoding => {
                let named = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
                self.encoding =
                    Some(expected(setting, text, "a name such as utf-8, windows-1252 or macintosh", named)?);
            }
            Setting::Format => {
                let names = format!("one of {}", FORMATS.map(|(name, _)| name).join(", "));
                let named = |name: &str| FORMATS.iter().find(|(known, _)| *known == name).map(|(_, format)| *format);
                self.format = Some(expected(setting, text, &names, named)?);
            }
            _ => self.instance = Some(expected(setting, text, "a number from 1", |text| text.parse().ok())?),
        }
        Ok(())
    }

    /// Columns, rows, worksheets and materials are chosen for the cut list. Numbers and letters are alike in all lists.
    pub fn for_other_lists(&self) -> Self {
        Self { decimal: self.decimal, encoding: self.encoding, reads_stock: true, ..Self::default() }
    }

    /// A setting that has no effect shows that the file is not the one the user has in mind.
    pub fn refuse_unused(&self, settings: &[Setting], kind: impl Into<Message>) -> Result<(), Error> {
        let Some(&unused) = settings.iter().find(|setting| self.given.contains(setting)) else { return Ok(()) };
        Err(Error::new(ProblemKind::BadValue, message![unused, " does not apply to ", kind.into(), "; leave it out"]))
    }

    pub fn advise_all_materials() -> Message {
        Setting::Material.given(ALL_MATERIALS)
    }
}

fn decimal_mark(word: &str) -> Option<Notation> {
    match word {
        "point" | "dot" | "." => Some(Notation::Point),
        "comma" | "," => Some(Notation::Comma),
        _ => None,
    }
}

/// A range may lack its end.
fn ranges(text: &str) -> Option<Vec<RangeInclusive<usize>>> {
    let range = |part: &str| {
        let (first, last) = part.split_once(['-', '–']).unwrap_or((part, part));
        let last = if last.trim().is_empty() { usize::MAX } else { last.trim().parse().ok()? };
        Some(first.trim().parse().ok()?..=last).filter(|range| !range.is_empty())
    };
    text.split(',').map(range).collect()
}

/// The size of stock in one word, without its count and its price.
pub(in crate::read) fn size_in_word(text: &str) -> &str {
    text.split([COUNT_SIGN, PRICE_SIGN]).next().unwrap_or_default().trim()
}

/// As `6000:10@12.50` is.
pub(in crate::read) fn is_bar_word(text: &str) -> bool {
    magnitude(size_in_word(text)).is_some() && size::split(size_in_word(text)).is_none()
}
