//! The settings of the job, from the user or else from the file.

use std::ops::Range;

use stripfit::{Job, Length, Rotation, Unit};

use super::width_choice::is_width_auto;
use super::{cutting, grain, prices, printing};
use crate::error::{Error, Message, Part, ProblemKind, message};
use crate::read::numbers::{Conversion, Measure, Notation, Price, Rounding, Shortening, WrittenUnit};
use crate::read::records::stock_row::StockRow;
use crate::read::records::table::size;
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::{Setting, Target};
use crate::text::counted;

const MAX_WIDTHS: usize = 100;
/// In millimetres. Beyond these, a number without a unit is more likely in another.
const WIDEST_KERF: f64 = 20.0;
const LONGEST_SHEET: f64 = 20_000.0;

/// The widths of rolls and the longer sides of sheets that are usual in a unit.
fn usual_sides(unit: Unit) -> Range<f64> {
    match unit {
        Unit::Millimetre => 400.0..f64::INFINITY,
        Unit::Centimetre => 20.0..400.0,
        Unit::Inch => 0.0..200.0,
        _ => 0.0..10.0,
    }
}

/// What one source says of a setting.
struct Given<'a> {
    texts: Vec<&'a str>,
    /// How messages name it.
    label: Message,
    notation: Notation,
    /// Of bare numbers, if the source has its own.
    unit: Option<WrittenUnit>,
}

/// A length among the settings.
struct GivenLength {
    setting: Setting,
    label: Message,
    measure: Measure,
}

pub(super) struct Strip<'a> {
    user: &'a ReadOptions,
    file: &'a ReadOptions,
    lengths: Vec<GivenLength>,
    prices: Vec<Price>,
    /// The widths that the prices belong to, where the user has replaced a file's list of widths and not its prices.
    priced_widths: Vec<Measure>,
    /// That of the prices, unless the user names one.
    currency: Option<String>,
    has_stock: bool,
    has_auto_width: bool,
}

impl<'a> Strip<'a> {
    pub fn new(user: &'a ReadOptions, file: &'a ReadOptions, stock: Option<&[StockRow]>) -> Result<Self, Error> {
        let mut strip = Self {
            user,
            file,
            lengths: Vec::new(),
            prices: Vec::new(),
            priced_widths: Vec::new(),
            currency: None,
            has_stock: stock.is_some(),
            has_auto_width: stock.is_none() && is_width_auto(user, file)?,
        };
        for &setting in Setting::ALL {
            match setting.target() {
                Target::Widths if strip.has_auto_width => {}
                // The user's own width replaces the file's choice of one.
                Target::Room { .. }
                    if setting == Setting::MaxWidth
                        && !strip.has_auto_width
                        && !user.has(setting)
                        && user.has(Setting::Width) => {}
                Target::Widths | Target::Room { .. } => strip.read_lengths(setting, None)?,
                Target::Gap { shorthand, .. } => strip.read_lengths(setting, shorthand)?,
                Target::Alias(of) if strip.has_both(setting, of) => strip.read_lengths(setting, None)?,
                Target::Size { .. } => strip.read_size(setting)?,
                Target::Stock => {
                    let sides = stock.into_iter().flatten().flat_map(|row| row.sides);
                    strip.lengths.extend(sides.map(|measure| GivenLength { setting, label: setting.into(), measure }));
                }
                Target::Prices => strip.read_prices(setting)?,
                Target::Text { .. } | Target::Switch { .. } | Target::Rotation(_) => {}
                Target::Stages
                | Target::FirstCut
                | Target::Defects
                | Target::Keep
                | Target::Dpi { .. }
                | Target::Grain => {}
                Target::Shorthand | Target::Alias(_) | Target::Unit | Target::File => {}
            }
        }
        let terms =
            strip.prices.iter().map(|price| &price.terms).chain(stock.into_iter().flatten().map(|row| &row.terms));
        let currency = prices::currency(terms.filter_map(|terms| terms.currency.as_deref()))?;
        strip.currency = currency.filter(|_| !user.has(Setting::Currency));
        Ok(strip)
    }

    /// The user's values for a setting or its shorthand, or else the file's.
    fn given(&self, setting: Setting, shorthand: Option<Setting>) -> Result<Option<Given<'a>>, Error> {
        let key_in = |source: &ReadOptions| {
            [Some(setting), shorthand].into_iter().flatten().find(|&key| source.get(key).is_some())
        };
        if let Some(key) = key_in(self.user) {
            let notation = self.user.notation()?;
            return Ok(Some(Given { texts: self.user.all(key).collect(), label: key.into(), notation, unit: None }));
        }
        let unit = self.file.unit()?.map(WrittenUnit::from);
        let from_file = |key| Given {
            texts: self.file.all(key).collect(),
            label: Part::Key(key).into(),
            notation: Notation::LikelyPoint,
            unit,
        };
        Ok(key_in(self.file).map(from_file))
    }

    /// Whether the source that counts gives a setting under both of its names.
    fn has_both(&self, alias: Setting, setting: Setting) -> bool {
        let source = if self.user.has(alias) || self.user.has(setting) { self.user } else { self.file };
        source.has(alias) && source.has(setting)
    }

    fn check_alias(&self, job: &Job, alias: Setting, setting: Setting, length: Length) -> Result<(), Error> {
        let Target::Gap { get, .. } = setting.target() else { return Ok(()) };
        if get(job) == length {
            return Ok(());
        }
        let label = |setting| if self.user.has(setting) { Message::from(setting) } else { Part::Key(setting).into() };
        let mend = format!(" is {}; they are two names for one setting, so keep one of them", get(job));
        let reason = message![label(alias), format!(" is {length} and "), label(setting), mend];
        Err(Error::new(ProblemKind::Ambiguous, reason).with_value(length))
    }

    fn read_lengths(&mut self, setting: Setting, shorthand: Option<Setting>) -> Result<(), Error> {
        let Some(Given { texts, label, notation, unit }) = self.given(setting, shorthand)? else { return Ok(()) };
        let texts = if setting.is_repeatable() { &texts[..] } else { &texts[texts.len() - 1..] };
        if texts.len() > MAX_WIDTHS {
            let reason = format!("there are {} widths; give at most {MAX_WIDTHS}", texts.len());
            return Err(Error::new(ProblemKind::TooLarge, reason).about(setting));
        }
        for text in texts {
            let measure = Measure::parse(text, notation).and_then(|measure| measure.in_unit(unit));
            let measure = measure.map_err(|error| error.of(label.clone(), text))?;
            let is_long = |part: &str| part.len() >= 3 && part.bytes().all(|byte| byte.is_ascii_digit());
            let is_list = text.split_once(',').is_some_and(|(first, second)| is_long(first) && is_long(second));
            if setting.is_repeatable() && is_list && !self.user.has(Setting::Decimal) {
                let doubt =
                    format!(" {text} could be one width or two; give each on its own, or decimals with a point");
                return Err(Error::new(ProblemKind::Ambiguous, message![label, doubt]).with_value(text));
            }
            self.lengths.push(GivenLength { setting, label: label.clone(), measure });
        }
        Ok(())
    }

    /// One length stands for a square. A pair comes with a semicolon, so that the unit of one side is not that of both.
    fn read_size(&mut self, setting: Setting) -> Result<(), Error> {
        let Some(Given { texts, label, notation, unit }) = self.given(setting, None)? else { return Ok(()) };
        let text = texts[texts.len() - 1];
        let sides = match text.split_once(';') {
            Some((width, height)) => {
                Measure::parse(width, notation).and_then(|width| Ok([width, Measure::parse(height, notation)?]))
            }
            None if size::split(text).is_some() => size::parse(text, notation, None),
            None => Measure::parse(text, notation).map(|side| [side; 2]),
        };
        let sides = sides.and_then(|[width, height]| Ok([width.in_unit(unit)?, height.in_unit(unit)?]));
        let sides = sides.map_err(|error| error.of(label.clone(), text))?;
        self.lengths.extend(sides.map(|measure| GivenLength { setting, label: label.clone(), measure }));
        Ok(())
    }

    fn read_prices(&mut self, setting: Setting) -> Result<(), Error> {
        let Some(Given { texts, label, notation, unit }) = self.given(setting, None)? else { return Ok(()) };
        self.prices = texts.iter().map(|text| Price::parse(&label, text, notation, unit)).collect::<Result<_, _>>()?;
        if self.user.get(Setting::Width).is_some() && self.user.get(setting).is_none() && self.prices.len() > 1 {
            let widths = self.file.all(Setting::Width).flat_map(|text| Measure::parse(text, notation)?.in_unit(unit));
            self.priced_widths = widths.collect();
        }
        Ok(())
    }

    /// Lets lengths that are converted elsewhere bear on the choice of the unit.
    pub fn consider(&mut self, setting: Setting, measures: impl Iterator<Item = Measure>) {
        self.lengths.extend(measures.map(|measure| GivenLength { setting, label: setting.into(), measure }));
    }

    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        self.lengths.iter().map(|given| given.measure)
    }

    /// Whether there is something to cut from.
    pub fn has_supply(&self) -> bool {
        self.has_stock || self.has_auto_width || self.lengths.iter().any(|given| given.setting == Setting::Width)
    }

    /// Refuses a bare kerf or sheet of the user's that cannot be meant in the `unit` that it would get.
    pub fn check_bare(&self, unit: Unit) -> Result<(), Error> {
        let has_inches = self.lengths.iter().any(|given| given.measure.unit == Some(Unit::Inch));
        for given in self.lengths.iter().filter(|given| given.measure.unit.is_none()) {
            let most = match given.setting {
                Setting::Spacing if self.user.has(Setting::Kerf) => WIDEST_KERF,
                Setting::Stock if self.user.has(Setting::Stock) => LONGEST_SHEET,
                _ => continue,
            };
            let number = given.measure.convert([None; 2], Rounding::Up, Shortening::None).map(|number| number.length);
            let Ok(number) = number else { continue };
            let is_of_inches = given.measure.is_fraction() && has_inches && unit != Unit::Inch;
            if is_of_inches || number.to_f64() * f64::from(unit.micrometres()) > most * 1000.0 {
                let fault =
                    format!(" has no unit, and would be {number} {unit}; write its unit after it, such as mm or in");
                return Err(Error::new(ProblemKind::Ambiguous, message![given.label.clone(), fault]).with_value(number));
            }
        }
        Ok(())
    }

    /// Whether the user or the file gives a gap, under any of its names.
    pub fn states(&self, setting: Setting) -> bool {
        self.lengths.iter().any(|given| given.setting == setting)
    }

    /// Bare sizes take their `unit` from these settings. That is plain if the width or the stock has it. A gap may well
    /// have another unit than the sizes, so the material must then have a size that is usual in it. The file must not
    /// `hint` at another unit.
    pub fn check_unit(&self, unit: Unit, hint: Option<&str>) -> Result<(), Error> {
        let Some(source) = self.lengths.iter().find(|given| given.measure.unit.is_some()) else { return Ok(()) };
        let is_of_material =
            |given: &&GivenLength| matches!(given.setting, Setting::Width | Setting::MaxWidth | Setting::Stock);
        let longest = self.lengths.iter().filter(is_of_material).filter_map(|given| given.measure.plain()).max();
        let is_usual = longest.is_none_or(|side| usual_sides(unit).contains(&side.to_f64()));
        let fault = match hint.filter(|hint| *hint != unit.symbol()) {
            Some(hint) => format!(" is in {unit}, and the file mentions \"{hint}\"; say what the pieces are in with "),
            None if is_of_material(&source) || (is_usual && source.setting != Setting::MaxLength) => return Ok(()),
            None => " has a unit, and the width and the pieces have none; say what those are in with ".into(),
        };
        let reason = message![source.label.clone(), fault, Setting::Unit, " (mm, cm, m or in)"];
        Err(Error::new(ProblemKind::Ambiguous, reason).about(Setting::Unit))
    }

    /// The job with these settings, once for each width. Without a width or stock, it gets a width that every piece fits.
    pub fn apply(
        &self,
        mut job: Job,
        units: [Option<Unit>; 2],
        conversion: &mut Conversion,
    ) -> Result<Vec<Job>, Error> {
        let mut widths = Vec::new();
        if self.has_auto_width {
            job = Job::in_least_box([])
                .with_items_of(&job)
                .with_defects(job.defects().to_vec())
                .with_fractions(job.fractions());
        }
        for &setting in Setting::ALL {
            let mut lengths = |rounding| -> Result<Vec<Length>, Error> {
                let given = self.lengths.iter().filter(|given| given.setting == setting);
                given.map(|given| conversion.convert(given.measure, units, rounding, || given.label.clone())).collect()
            };
            match setting.target() {
                Target::Text { set, .. } => {
                    if let Some(text) = self.user.get(setting).or(self.file.untrimmed(setting)) {
                        job = set(job, text.into());
                    }
                }
                Target::Switch { set, .. } => {
                    if let Some(is_on) = self.user.switch(setting)?.or(self.file.switch(setting)?) {
                        job = set(job, is_on);
                    }
                }
                Target::Room { set, .. } => {
                    if let Some(&length) = lengths(Rounding::Down)?.last() {
                        job = set(job, length);
                    }
                }
                Target::Gap { set, .. } => job = set(job, lengths(Rounding::Up)?.pop().unwrap_or_default()),
                Target::Alias(of) => {
                    if let Some(length) = lengths(Rounding::Up)?.pop() {
                        self.check_alias(&job, setting, of, length)?;
                    }
                }
                Target::Size { set, .. } => {
                    if let [width, height] = lengths(Rounding::Up)?[..] {
                        job = set(job, width, height);
                    }
                }
                Target::Unit => {
                    if let Some(unit) = units[1] {
                        job = job.with_unit(unit);
                    }
                }
                Target::Widths => widths = lengths(Rounding::Down)?,
                // These depend on other settings, and follow below.
                Target::Rotation(_) | Target::Prices | Target::Stages | Target::FirstCut | Target::Dpi { .. } => {}
                Target::Grain => job = job.with_grain(grain::implied(self.user, self.file)?),
                Target::Stock | Target::Defects | Target::Keep | Target::Shorthand | Target::File => {}
            }
        }
        job = self.currency.iter().fold(job, Job::with_currency);
        job = printing::apply(job, self.user, self.file)?;
        job = cutting::apply(job, self.user, self.file)?.with_rotation(self.rotation()?);
        if self.has_stock || self.has_auto_width {
            // The job's own check refuses a price of length.
            return Ok(vec![if self.prices.is_empty() { job } else { job.with_price(0.0) }]);
        }
        if widths.is_empty() {
            let longest = job.items().iter().map(|item| item.width().max(item.height())).fold(1.into(), Length::max);
            let edges = job.defects().iter().map(|defect| defect.x() + defect.width());
            widths.push(edges.fold(longest + job.side_margin() + job.side_margin(), Length::max));
        }
        let jobs = widths.iter().map(|&width| job.clone().with_width(width));
        if self.prices.is_empty() {
            return Ok(jobs.collect());
        }
        Ok(jobs.zip(self.prices_for(&widths, units)?).map(|(job, price)| job.with_price(price)).collect())
    }

    fn prices_for(&self, widths: &[Length], units: [Option<Unit>; 2]) -> Result<Vec<f64>, Error> {
        let refusal = |fault: String| {
            let reason =
                message![fault, "; give one ", Setting::Price, " for each ", Setting::Width, ", in the same order"];
            Error::new(ProblemKind::Missing, reason)
        };
        // A job file has its prices per unit on purpose.
        if self.user.has(Setting::Price) {
            self.prices.iter().try_for_each(|price| price.check_per(units[0]))?;
        }
        if let [price] = &self.prices[..]
            && price.terms.per_square.is_some()
        {
            return widths.iter().map(|&width| price.per_unit(width, units)).collect();
        }
        let priced: Vec<Length> = match &self.priced_widths[..] {
            [] => widths.to_vec(),
            listed => listed
                .iter()
                .flat_map(|width| width.convert(units, Rounding::Down, Shortening::None))
                .map(|width| width.length)
                .collect(),
        };
        if self.prices.len() != priced.len() {
            return Err(refusal(format!(
                "{} for {}",
                counted(self.prices.len(), "price"),
                counted(priced.len(), "width")
            )));
        }
        let price = |(index, width): (usize, &Length)| {
            let listed = if priced == widths { Some(index) } else { priced.iter().position(|known| known == width) };
            self.prices[listed.ok_or_else(|| refusal(format!("the file has no price for the width {width}")))?]
                .per_unit(*width, units)
        };
        widths.iter().enumerate().map(price).collect()
    }

    /// Each switch is the user's or else the file's, and a yes from the user beats all of the file's.
    fn rotation(&self) -> Result<Rotation, Error> {
        let mut by_user = Vec::new();
        let mut by_file = Vec::new();
        for &setting in Setting::ALL {
            let Target::Rotation(rotation) = setting.target() else { continue };
            match self.user.switch(setting)? {
                Some(true) => by_user.push((setting, rotation)),
                Some(false) => {}
                None => by_file.extend((self.file.switch(setting)? == Some(true)).then_some((setting, rotation))),
            }
        }
        match if by_user.is_empty() { &by_file[..] } else { &by_user[..] } {
            [] => Ok(Rotation::PerItem),
            &[(_, rotation)] => Ok(rotation),
            &[(first, _), (second, _), ..] => {
                let reason = message![Part::Key(first), " and ", Part::Key(second), " are both set; keep one of them"];
                Err(Error::new(ProblemKind::Ambiguous, reason))
            }
        }
    }
}
