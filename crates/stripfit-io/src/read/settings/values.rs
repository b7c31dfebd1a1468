//! The settings of a job as typed values: the user's, a file's, or the user's over the file's.

use stripfit::{Direction, Grain, Length, Unit};

use super::tape::GivenTape;
use crate::error::{Error, Message, Part, ProblemKind, message};
use crate::read::numbers::size::{self, Size};
use crate::read::numbers::{Measure, NumberError, Price, unit_named};
use crate::read::words::yes_or_no;
use crate::schema::cuts::parse_stage;
use crate::schema::entries::Entries;
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::settings::{AUTO_WIDTH, Setting, Supply, Target};
use crate::schema::values;
use crate::text::banding::Sizes;
use crate::text::quote;

const MAX_WIDTHS: usize = 100;
const MAX_DPI: i32 = 100_000;

#[derive(Clone, Debug)]
pub(in crate::read) enum Value {
    /// A name, or stock, defects or kept pieces, which are read as any list is.
    Text(String),
    Switch(bool),
    Length(Measure),
    Size([Measure; 2]),
    AutoWidth,
    Price(Price),
    Stages(u32),
    FirstCut(Direction),
    Grain(Grain),
    Dpi(Length),
    Sizes(Sizes),
    Tape(Box<GivenTape>),
}

#[derive(Clone, Debug)]
pub(in crate::read) struct Given {
    pub setting: Setting,
    /// The setting as it is written, which may be a shorthand.
    key: Setting,
    pub is_users: bool,
    pub value: Value,
}

#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Settings {
    all: Vec<Given>,
    pub unit: Option<Unit>,
    /// The unit of a file's bare numbers.
    pub file_unit: Option<Unit>,
    /// The widths that the prices belong to, where the user has replaced a file's widths and not its prices.
    pub priced_widths: Vec<Measure>,
}

impl Given {
    /// How messages name it.
    pub fn label(&self) -> Message {
        label(self.key, self.is_users)
    }

    pub fn measures(&self) -> &[Measure] {
        match &self.value {
            Value::Length(measure) => std::slice::from_ref(measure),
            Value::Size(sides) => sides,
            _ => &[],
        }
    }

    pub fn text(&self) -> &str {
        if let Value::Text(text) = &self.value { text } else { "" }
    }

    fn is_on(&self) -> bool {
        !matches!(self.value, Value::Switch(false))
    }
}

impl Settings {
    pub(super) fn of_user(texts: &[(Setting, String)], notation: Notation) -> Result<Self, Error> {
        let settings = Self::parse(texts, true, notation)?;
        settings.check_supply().map(|()| settings)
    }

    pub fn of_file(texts: &[(Setting, String)]) -> Result<Self, Error> {
        Self::parse(texts, false, Notation::LikelyPoint)
    }

    fn parse(texts: &[(Setting, String)], is_users: bool, notation: Notation) -> Result<Self, Error> {
        let unit = texts.iter().rfind(|(setting, _)| *setting == Setting::Unit);
        let unit = unit.map(|(_, text)| parse_unit(text)).transpose()?;
        let mut settings = Self { unit, file_unit: unit.filter(|_| !is_users), ..Self::default() };
        for (setting, text) in texts.iter().filter(|(setting, _)| setting.is_of_job() && *setting != Setting::Unit) {
            let value = parse_value(*setting, text, is_users, notation, settings.file_unit.map(WrittenUnit::from))?;
            settings.push(Given { setting: *setting, key: *setting, is_users, value });
        }
        for &setting in Setting::ALL {
            if let Target::Gap { shorthand: Some(shorthand), .. } = setting.target()
                && let (None, Some(given)) = (settings.get(setting), settings.get(shorthand))
            {
                settings.all.push(Given { setting, ..given.clone() });
            }
        }
        let is_fixed = |(setting, text): &&(Setting, String)| {
            *setting == Setting::Width && !text.trim().eq_ignore_ascii_case(AUTO_WIDTH)
        };
        if let Some((_, width)) = texts.iter().find(is_fixed).filter(|_| settings.has_auto_width()) {
            let mend = " chooses among all widths; give it alone, or with a limit such as ";
            let reason = message![Setting::Width.given(AUTO_WIDTH), mend, Setting::MaxWidth.given(width)];
            return Err(Error::new(ProblemKind::Ambiguous, reason).with_value(width));
        }
        settings.remove(|setting| setting == Setting::Margin);
        Ok(settings)
    }

    fn push(&mut self, given: Given) {
        if !given.setting.is_repeatable() {
            self.remove(|setting| setting == given.setting);
        }
        self.all.push(given);
    }

    /// Adds a setting that a file states in its own way.
    pub fn set(&mut self, setting: Setting, text: &str) -> Result<(), Error> {
        let value = parse_value(setting, text, false, Notation::LikelyPoint, None)?;
        self.push(Given { setting, key: setting, is_users: false, value });
        Ok(())
    }

    /// Adds a setting of a file, unless it is given already.
    pub fn set_default(&mut self, setting: Setting, text: &str) -> Result<(), Error> {
        if self.has(setting) { Ok(()) } else { self.set(setting, text) }
    }

    fn remove(&mut self, is_removed: impl Fn(Setting) -> bool) {
        self.all.retain(|given| !is_removed(given.setting));
    }

    /// The user's settings, and the settings of the `file` that they leave standing.
    pub fn over(&self, mut file: Self, warnings: &mut Vec<Message>) -> Result<Self, Error> {
        if self.has(Setting::Stock) && file.has(Setting::Width) {
            let remark =
                message!["the job's ", Part::Key(Setting::Defects), " are on its roll, and are set aside with it"];
            warnings.extend(file.has(Setting::Defects).then_some(remark));
            file.remove(|setting| setting == Setting::Defects || setting.supply() == Some(Supply::Roll));
        }
        if self.has(Setting::Width) && file.has(Setting::Stock) {
            file.remove(|setting| setting.supply() == Some(Supply::Stock));
        }
        if self.has(Setting::Width) && !self.has(Setting::Price) && file.all(Setting::Price).count() > 1 {
            file.priced_widths = file.all(Setting::Width).flat_map(Given::measures).copied().collect();
        }
        file.remove(|setting| self.replaces(setting));
        file.all.extend(self.all.iter().cloned());
        file.unit = self.unit.or(file.unit);
        file.check_supply().map(|()| file)
    }

    /// Whether these settings of the user's take the place of a file's.
    fn replaces(&self, setting: Setting) -> bool {
        let is_any_on = |settings: &[Setting]| settings.iter().any(|&setting| self.is_on(setting));
        let frees_cuts = self.frees_cuts();
        match setting {
            // A flaw that is found later does not undo the others, nor does the price of one tape.
            Setting::Defects | Setting::Tapes => false,
            _ if self.has(setting) => true,
            Setting::Kerf => self.has(Setting::Spacing),
            Setting::MaxWidth => self.has(Setting::Width) && !self.has_auto_width(),
            Setting::Keep | Setting::Pin => self.has(Setting::Keep) || self.has(Setting::Pin),
            Setting::Rotate | Setting::NoRotate => is_any_on(&[Setting::Rotate, Setting::NoRotate]),
            _ if setting.is_rule_of_cutting() => frees_cuts,
            Setting::Guillotine | Setting::NoGuillotine => {
                let asks_for_cuts = |given: &Given| given.setting.is_rule_of_cutting() && given.is_on();
                frees_cuts || self.is_on(Setting::Guillotine) || self.iter().any(asks_for_cuts)
            }
            _ => false,
        }
    }

    fn check_supply(&self) -> Result<(), Error> {
        let widths = Vec::from_iter(self.all(Setting::Width));
        let (kind, reason) = match (&widths[..], self.get(Setting::Stock)) {
            ([width, ..], Some(stock)) => {
                let mend = " are both given; keep the first for a roll, or the second for sheets";
                (ProblemKind::Ambiguous, message![width.label(), " and ", stock.label(), mend])
            }
            _ if widths.len() > MAX_WIDTHS => {
                (ProblemKind::TooLarge, format!("there are {} widths; give at most {MAX_WIDTHS}", widths.len()).into())
            }
            _ => return Ok(()),
        };
        Err(Error::new(kind, reason).about(Setting::Width))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Given> + Clone {
        self.all.iter()
    }

    pub fn all(&self, setting: Setting) -> impl Iterator<Item = &Given> + Clone {
        self.iter().filter(move |given| given.setting == setting)
    }

    pub fn get(&self, setting: Setting) -> Option<&Given> {
        self.iter().find(|given| given.setting == setting)
    }

    pub fn has(&self, setting: Setting) -> bool {
        self.get(setting).is_some()
    }

    pub fn is_users(&self, setting: Setting) -> bool {
        self.all(setting).any(|given| given.is_users)
    }

    pub fn switch(&self, setting: Setting) -> Option<bool> {
        self.get(setting).map(Given::is_on)
    }

    /// Whether it is given, and is no switch that is off.
    pub fn is_on(&self, setting: Setting) -> bool {
        self.switch(setting) == Some(true)
    }

    /// Whether guillotine cuts are switched off in so many words.
    pub fn frees_cuts(&self) -> bool {
        self.is_on(Setting::NoGuillotine) || self.switch(Setting::Guillotine) == Some(false)
    }

    pub fn grain(&self) -> Option<Grain> {
        if let Value::Grain(grain) = self.get(Setting::Grain)?.value { Some(grain) } else { None }
    }

    pub fn sizes(&self) -> Option<Sizes> {
        if let Value::Sizes(sizes) = self.get(Setting::Sizes)?.value { Some(sizes) } else { None }
    }

    /// A file's tapes come before the user's.
    pub fn tapes(&self) -> impl Iterator<Item = &GivenTape> + Clone {
        self.iter().filter_map(|given| if let Value::Tape(tape) = &given.value { Some(&**tape) } else { None })
    }

    #[cfg(feature = "artwork")]
    pub fn dpi(&self, setting: Setting) -> Option<Length> {
        if let Value::Dpi(dpi) = self.get(setting)?.value { Some(dpi) } else { None }
    }

    pub fn prices(&self) -> impl Iterator<Item = &Price> {
        self.iter().filter_map(|given| if let Value::Price(price) = &given.value { Some(price) } else { None })
    }

    /// Whether the width is to be chosen, for the least box. A maximum width alone asks for that too.
    pub fn has_auto_width(&self) -> bool {
        self.iter().any(|given| matches!(given.value, Value::AutoWidth))
            || (self.has(Setting::MaxWidth) && !self.has(Setting::Width))
    }
}

fn label(setting: Setting, is_users: bool) -> Message {
    if is_users { setting.into() } else { Part::Key(setting).into() }
}

/// The value of a setting as `parse` understands it, or an error that ends in `form`.
pub(super) fn expected<T>(
    setting: Setting,
    text: &str,
    form: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<T, Error> {
    parse(text.trim()).ok_or_else(|| {
        let reason = message![Part::Key(setting), format!(" is {}; write {form}", quote(text))];
        Error::new(ProblemKind::BadValue, reason).with_value(text)
    })
}

fn parse_unit(text: &str) -> Result<Unit, Error> {
    let whole_unit = |word: &str| unit_named(word).filter(|written| written.factor == 1).map(|written| written.unit);
    expected(Setting::Unit, text, "mm, cm, m or in", whole_unit)
}

/// The unit that a document of JSON states.
pub(in crate::read) fn unit_in_json(entries: &Entries) -> Result<Option<Unit>, Error> {
    entries.get(Setting::Unit.name()).map(|unit| parse_unit(&values::text(unit))).transpose()
}

fn parse_value(
    setting: Setting,
    written: &str,
    is_users: bool,
    notation: Notation,
    unit: Option<WrittenUnit>,
) -> Result<Value, Error> {
    let (text, label) = (written.trim(), label(setting, is_users));
    let length = |text: &str| Measure::parse(text, notation)?.in_unit(unit);
    let refusal = |error: NumberError| error.of(label.clone(), text);
    Ok(match setting.target() {
        Target::Text { .. } if is_users => Value::Text(text.into()),
        Target::Text { .. } | Target::Stock | Target::Defects | Target::Keep => Value::Text(written.into()),
        Target::Shorthand if setting == Setting::Pin => Value::Text(written.into()),
        _ if setting.value_name().is_none() => Value::Switch(expected(setting, text, "true or false", yes_or_no)?),
        Target::Widths if text.eq_ignore_ascii_case(AUTO_WIDTH) => Value::AutoWidth,
        Target::Widths => {
            check_one_width(&label, text, notation)?;
            Value::Length(length(text).map_err(refusal)?)
        }
        Target::Size { .. } => {
            // One length stands for a square. A pair has a semicolon, so that the unit of one side is not that of both.
            let sides = match text.split_once(';') {
                Some((width, height)) => length(width.trim()).and_then(|width| Ok([width, length(height.trim())?])),
                None if size::split(text).is_none() => length(text).map(|side| [side; 2]),
                None => (Size::bare(text).sides(notation))
                    .and_then(|[width, height]| Ok([width.in_unit(unit)?, height.in_unit(unit)?])),
            };
            Value::Size(sides.map_err(refusal)?)
        }
        Target::Prices => Value::Price(Price::parse(&label, text, notation, unit)?),
        Target::Sizes => Value::Sizes(expected(setting, &text.to_lowercase(), "finished or cut", Sizes::from_name)?),
        Target::Tapes => Value::Tape(GivenTape::parse(&label, text, notation, unit)?.into()),
        Target::Stages => {
            let stages = |text: &str| parse_stage(text).filter(|&stages| stages > 0);
            Value::Stages(expected(setting, text, "a whole number of 1 or more, such as 3", stages)?)
        }
        Target::FirstCut => {
            Value::FirstCut(expected(setting, &text.to_lowercase(), "across or along", Direction::from_name)?)
        }
        Target::Grain => {
            Value::Grain(expected(setting, &text.to_lowercase(), "height, width or none", Grain::from_name)?)
        }
        Target::Dpi { .. } => {
            let dpi = |text: &str| {
                let number = Measure::parse(text.to_lowercase().trim_end_matches("dpi").trim(), notation).ok()?.plain();
                number.filter(|dpi| (Length::from(1)..=MAX_DPI.into()).contains(dpi))
            };
            Value::Dpi(expected(setting, text, &format!("a number from 1 to {MAX_DPI}, such as 300"), dpi)?)
        }
        _ => Value::Length(length(text).map_err(refusal)?),
    })
}

fn check_one_width(label: &Message, text: &str, notation: Notation) -> Result<(), Error> {
    let is_long = |part: &str| part.len() >= 3 && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_list = text.split_once(',').is_some_and(|(first, second)| is_long(first) && is_long(second));
    let (kind, fault) = if size::is_size(text) {
        let fault =
            format!(" {} has two sides, and a strip has only a width; for sheets of that size, give ", quote(text));
        (ProblemKind::BadValue, message![fault, Setting::Stock.given(text)])
    } else if is_list && notation == Notation::LikelyPoint {
        let doubt = format!(" {text} could be one width or two; give each on its own, or decimals with a point");
        (ProblemKind::Ambiguous, doubt.into())
    } else {
        return Ok(());
    };
    Err(Error::new(kind, message![label.clone(), fault]).with_value(text))
}
