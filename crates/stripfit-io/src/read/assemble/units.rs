//! The unit of a job, and that of its bare numbers.

use std::ops::Range;

use stripfit::Unit;

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Measure, Rounding, Shortening};
use crate::read::records::kept::GivenKeep;
use crate::read::records::{DefectRow, Draft, Edges, PieceRow};
use crate::read::settings::Settings;
use crate::schema::settings::Setting;

/// In millimetres. Beyond these, a number without a unit is more likely in another.
const WIDEST_KERF: f64 = 20.0;
const LONGEST_SHEET: f64 = 20_000.0;

/// The unit of bare numbers, and the unit of the job.
pub(super) type Units = [Option<Unit>; 2];

/// The widths of rolls and the longer sides of sheets that are usual in a unit.
fn usual_sides(unit: Unit) -> Range<f64> {
    match unit {
        Unit::Millimetre => 400.0..f64::INFINITY,
        Unit::Centimetre => 20.0..400.0,
        Unit::Inch => 0.0..200.0,
        _ => 0.0..10.0,
    }
}

/// Which units some measures are written in.
#[derive(Default)]
pub(super) struct Census {
    units: Vec<Unit>,
    with_unit: usize,
    bare: usize,
    bare_fractions: usize,
    pub has_fractions: bool,
    /// Whether one of several files has no unit at all.
    has_bare_file: bool,
}

impl Census {
    pub fn of_pieces(draft: &Draft) -> Self {
        let mut census = Self::default();
        let file = |list: u32| draft.lists[list as usize].file;
        for rows in draft
            .pieces
            .chunk_by(|one, other| one.place.list == other.place.list || file(one.place.list) == file(other.place.list))
        {
            let with_unit = census.with_unit;
            rows.iter().flat_map(|row| &row.sides).for_each(|side| census.add(*side));
            census.has_bare_file |= census.with_unit == with_unit;
        }
        census
    }

    fn add(&mut self, measure: Measure) {
        self.has_fractions |= measure.is_fraction();
        if let Some(unit) = measure.unit {
            self.with_unit += 1;
            self.units.extend((!self.units.contains(&unit)).then_some(unit));
        } else if measure.is_bare() {
            self.bare += 1;
            self.bare_fractions += usize::from(measure.is_fraction());
        }
    }

    pub fn is_all_bare(&self) -> bool {
        self.with_unit == 0
    }

    /// From the units of these pieces, and of the `others` among the lengths.
    fn infer(&self, others: &Self) -> Result<Units, Error> {
        let mut all = self.units.clone();
        all.extend(others.units.iter().filter(|unit| !self.units.contains(unit)));
        let Some(&first) = all.first() else { return Ok([None, None]) };
        let bare_is_clear = if self.bare > 0 {
            // A few sizes with a unit among many without may carry it just because it is not that of the rest.
            let agreeing = self.with_unit + if first == Unit::Inch { self.bare_fractions } else { 0 };
            all.len() == 1
                && (!others.units.is_empty() || (2 * agreeing >= self.with_unit + self.bare && !self.has_bare_file))
        } else {
            others.bare == 0 || self.units.len() == 1 || all.len() == 1
        };
        if !bare_is_clear {
            let symbols = Vec::from_iter(all.iter().map(|unit| unit.symbol())).join(" or ");
            return Err(ask_for_unit(
                format!("some lengths are in {symbols} and others have no unit; say what those are in with ").into(),
            ));
        }
        // Inches are exact in metric units, but not the reverse.
        let keeps_first = all.len() == 1 || (self.units.len() == 1 && first != Unit::Inch);
        Ok([Some(first), Some(if keeps_first { first } else { Unit::Millimetre })])
    }
}

fn ask_for_unit(fault: Message) -> Error {
    Error::new(ProblemKind::Ambiguous, message![fault, Setting::Unit, " (mm, cm, m or in)"]).about(Setting::Unit)
}

/// All lengths but the sides of the pieces, each with its setting and with what messages call that.
pub(super) struct OtherLengths(Vec<(Setting, Message, Measure)>);

impl OtherLengths {
    pub fn of(draft: &Draft, settings: &Settings, keep: Option<&GivenKeep>) -> Self {
        let given = Setting::ALL.iter().flat_map(|&setting| settings.all(setting));
        let mut all = Vec::from_iter(
            given.flat_map(|given| given.measures().iter().map(|&measure| (given.setting, given.label(), measure))),
        );
        let sheets = draft.stock.iter().flat_map(|row| row.sides).map(|side| (Setting::Stock, side));
        let defects = draft
            .all_flaws()
            .flat_map(|flaws| &flaws.defects)
            .flat_map(DefectRow::measures)
            .map(|measure| (Setting::Defects, measure));
        let kept = keep
            .into_iter()
            .flat_map(GivenKeep::measures)
            .filter(|measure| measure.unit.is_some())
            .map(|measure| (Setting::Keep, measure));
        all.splice(..0, sheets.map(|(setting, measure)| (setting, setting.into(), measure)));
        all.extend(defects.chain(kept).map(|(setting, measure)| (setting, setting.into(), measure)));
        Self(all)
    }

    /// A tape in millimetres says nothing of the unit of a list, unless nothing else does.
    pub fn add_tapes(&mut self, draft: &Draft, settings: &Settings) {
        let written = draft.pieces.iter().filter_map(PieceRow::edges).flat_map(Edges::written_tapes);
        let mut thicknesses = written.map(|tape| tape.thickness).chain(settings.tapes().map(|tape| tape.thickness));
        let with_unit = thicknesses.find_map(|thickness| thickness.filter(|thickness| thickness.unit.is_some()));
        self.0.extend(with_unit.map(|thickness| (Setting::Tapes, "the edge banding".into(), thickness)));
    }

    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        self.0.iter().map(|(.., measure)| *measure)
    }

    pub fn has_fractions(&self) -> bool {
        self.measures().any(Measure::is_fraction)
    }

    /// The file may `hint` at a unit.
    pub fn choose_units(&self, pieces: &Census, settings: &Settings, hint: Option<&str>) -> Result<Units, Error> {
        let mut others = Census::default();
        self.measures().for_each(|measure| others.add(measure));
        let units = if settings.unit.is_some() { [settings.unit; 2] } else { pieces.infer(&others)? };
        let Some(bare) = units[0] else { return Ok(units) };
        if settings.unit.is_none() && pieces.bare > 0 && pieces.is_all_bare() {
            self.check_unit(bare, hint)?;
        }
        self.check_bare(bare, others.units.contains(&Unit::Inch), settings).map(|()| units)
    }

    /// Refuses a bare kerf or sheet of the user's that cannot be meant in the `unit` that it would get.
    fn check_bare(&self, unit: Unit, has_inches: bool, settings: &Settings) -> Result<(), Error> {
        for (setting, label, measure) in self.0.iter().filter(|(.., measure)| measure.unit.is_none()) {
            let most = match setting {
                Setting::Kerf if settings.is_users(Setting::Kerf) => WIDEST_KERF,
                Setting::Stock if settings.is_users(Setting::Stock) => LONGEST_SHEET,
                _ => continue,
            };
            let Ok(number) = measure.convert([None; 2], Rounding::Up, Shortening::None).map(|number| number.length)
            else {
                continue;
            };
            let is_of_inches = measure.is_fraction() && has_inches && unit != Unit::Inch;
            if is_of_inches || number.to_f64() * f64::from(unit.micrometres()) > most * 1000.0 {
                let fault =
                    format!(" has no unit, and would be {number} {unit}; write its unit after it, such as mm or in");
                return Err(Error::new(ProblemKind::Ambiguous, message![label.clone(), fault]).with_value(number));
            }
        }
        Ok(())
    }

    /// Bare sizes take their `unit` from these lengths. That is plain if the width or the stock has it. A gap may well
    /// have another unit than the sizes, so the material must then have a size that is usual in it. The file must not
    /// `hint` at another unit.
    pub fn check_unit(&self, unit: Unit, hint: Option<&str>) -> Result<(), Error> {
        let Some((source, label, _)) = self.0.iter().find(|(.., measure)| measure.unit.is_some()) else {
            return Ok(());
        };
        let is_of_material = |setting: &Setting| matches!(setting, Setting::Width | Setting::MaxWidth | Setting::Stock);
        let longest = self
            .0
            .iter()
            .filter(|(setting, ..)| is_of_material(setting))
            .filter_map(|(.., measure)| measure.plain())
            .max();
        let is_usual = longest.is_none_or(|side| usual_sides(unit).contains(&side.to_f64()));
        let fault = match hint.filter(|hint| *hint != unit.symbol()) {
            Some(hint) => format!(" is in {unit}, and the file mentions \"{hint}\"; say what the pieces are in with "),
            None if is_of_material(source) || (is_usual && *source != Setting::MaxLength) => return Ok(()),
            None => " has a unit, and the width and the pieces have none; say what those are in with ".into(),
        };
        Err(ask_for_unit(message![label.clone(), fault]))
    }
}
