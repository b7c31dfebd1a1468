//! The size of each piece: from its row, else from its picture.

use stripfit::{Length, Unit};

use super::open::{Opened, Shown};
use super::warnings::Warnings;
use crate::error::{Error, Message, ProblemKind, message};
use crate::images::{Facts, Shape};
use crate::read::assemble::units::{OtherLengths, Units};
use crate::read::numbers::{Measure, Rounding, Shortening};
use crate::read::records::{Draft, PieceRow};
use crate::read::settings::Settings;
use crate::schema::settings::Setting;
use crate::text::counted;

/// Below this, pixels show in a print that is seen from near by.
const MIN_PRINT_DPI: f64 = 150.0;
/// A page's size is stated in rounded points. One within so many millimetres of a round size is that size.
const ROUND_SIZE_TOLERANCE: f64 = 0.002;
const MM_PER_INCH: f64 = 25.4;
/// A share of a step that is added, so that an exact size is not rounded down for the noise of floats.
const FLOAT_NOISE: f64 = 1e-4;

impl Opened {
    /// Fills in the sides that are not listed, and returns the units that the job then has.
    pub fn measure(
        &self,
        draft: &mut Draft,
        settings: &Settings,
        others: &OtherLengths,
        units: Units,
    ) -> Result<Units, Error> {
        let units = if settings.unit.is_some() { units } else { self.settle_unit(&draft.pieces, others, units)? };
        let mut warnings = Warnings::default();
        for shown in &self.all {
            self.measure_row(
                &mut draft.pieces[shown.index],
                shown,
                [settings.file_unit.or(units[0]), units[1]],
                &mut warnings,
            );
        }
        draft.notes.extend(self.note_on_dpi());
        draft.warnings.extend(warnings.into_messages());
        Ok(units)
    }

    pub fn give_any_side(&self) -> bool {
        self.all.iter().any(|shown| shown.is_listed != [true; 2])
    }

    /// A picture's own size is a real one, so the job needs a unit.
    fn settle_unit(&self, rows: &[PieceRow], others: &OtherLengths, units: Units) -> Result<Units, Error> {
        if !self.all.iter().any(Shown::has_own_size) {
            return Ok(units);
        }
        let has_bare_side = rows.iter().flat_map(|row| row.sides).any(Measure::is_bare);
        let has_bare_setting = others.measures().any(Measure::is_bare);
        match units[0] {
            Some(unit) if has_bare_setting && !has_bare_side => others.check_unit(unit, None).map(|()| units),
            Some(_) => Ok(units),
            None if !has_bare_side && !has_bare_setting => Ok([Some(Unit::Millimetre); 2]),
            None => {
                let fault = "pictures have their sizes on paper, and the job's lengths have no unit; write them like ";
                let examples = message![Setting::Width.given("22in"), " or ", Setting::Width.given("600mm")];
                let reason = message![fault, examples, ", or give ", Setting::Unit];
                Err(Error::new(ProblemKind::Ambiguous, reason).about(Setting::Unit))
            }
        }
    }

    pub(super) fn note_on_dpi(&self) -> Option<String> {
        let dpi = self.given_dpi?;
        let count = self.all.iter().filter(|shown| !shown.facts.states_size() && shown.has_own_size()).count();
        (count > 0).then(|| format!("{} without a resolution sized at {dpi} dpi", counted(count, "picture")))
    }

    /// Many programs write 72 dpi into every file, which makes a piece far larger than it is meant to be.
    pub fn resolution_as_cause(&self, index: usize) -> Option<Message> {
        let shown =
            self.all.iter().find(|shown| shown.index == index && shown.has_own_size() && shown.facts.is_raster)?;
        let [dpi, _] = self.units_per_inch(&shown.facts);
        Some(format!("; that is its size at {dpi:.0} dpi, and a cut list can give it another").into())
    }

    fn measure_row(&self, row: &mut PieceRow, picture: &Shown, units: Units, warnings: &mut Warnings) {
        let Shown { name, facts, .. } = picture;
        let unit = units[1];
        // A side that cannot be converted is refused later.
        let listed = row
            .sides
            .map(|side| side.convert(units, Rounding::Up, Shortening::None).map_or(0.0, |side| side.length.to_f64()));
        let is_packed = row.quantity > 0;
        let Shape([across, down]) = facts.shape();
        let dpi = self.units_per_inch(facts);
        let mut is_kept = picture.is_listed;
        let size = match picture.is_listed {
            [false, false] => [0, 1].map(|axis| facts.size[axis] / dpi[axis] * per_inch(unit)),
            [true, false] => [listed[0], listed[0] * down / across],
            [false, true] => [listed[1] * across / down, listed[1]],
            [true, true] if self.lists_whole_picture(listed, facts) => {
                is_kept = [false; 2];
                [0, 1].map(|axis| listed[axis] * facts.size[axis] / facts.untrimmed[axis])
            }
            [true, true] => listed,
        };
        if is_packed && size.iter().all(|side| *side > 0.0) {
            if picture.is_listed == [false; 2] && !facts.states_size() && self.given_dpi.is_none() {
                warnings.assumed_size(name, dpi[0]);
            }
            if is_kept != picture.is_listed && self.lists_trimmed.is_none() {
                warnings.shrunk(name);
            }
            let units_per_inch = (facts.size[0] / size[0]).min(facts.size[1] / size[1]) * per_inch(unit);
            let least_dpi = facts.pixels_per_unit.filter(|_| unit.is_some()).map(|pixels| pixels * units_per_inch);
            if let Some(least_dpi) = least_dpi.filter(|dpi| dpi.round() < MIN_PRINT_DPI) {
                warnings.coarse(name, least_dpi, MIN_PRINT_DPI);
            }
            if facts.is_blank {
                warnings.doubt(name, "shows nothing, so its piece will be blank");
            }
        }
        for axis in (0..2).filter(|axis| !is_kept[*axis]) {
            row.sides[axis] = rounded(size[axis], unit);
        }
    }

    /// Whether two sides are those of the picture with the border that is trimmed. Else they are those of the piece.
    fn lists_whole_picture(&self, listed: [f64; 2], facts: &Facts) -> bool {
        let has_shape_of = |size| Shape::of(size, facts.units_per_inch).fills(listed);
        facts.size != facts.untrimmed
            && self
                .lists_trimmed
                .map_or_else(|| has_shape_of(facts.untrimmed) && !has_shape_of(facts.size), |is_trimmed| !is_trimmed)
    }
}

impl Shown {
    fn has_own_size(&self) -> bool {
        self.is_listed == [false; 2]
    }
}

fn per_inch(unit: Option<Unit>) -> f64 {
    f64::from(Unit::Inch.micrometres()) / f64::from(unit.unwrap_or(Unit::Inch).micrometres())
}

/// To a micrometre or less, which is far below a pixel. It rounds down, so that three thirds of the width fit across.
fn rounded(size: f64, unit: Option<Unit>) -> Measure {
    let places = match unit {
        Some(Unit::Millimetre) => 3,
        Some(Unit::Centimetre) => 4,
        Some(Unit::Metre) => 6,
        _ => 5,
    };
    let step = 10_f64.powi(-places);
    let round_size = (size / (100.0 * step)).round() * 100.0;
    let is_round = (size - round_size * step).abs() <= ROUND_SIZE_TOLERANCE / MM_PER_INCH * per_inch(unit);
    let steps = if is_round { round_size } else { (size / step + FLOAT_NOISE).floor() };
    // A size beyond all lengths becomes one that fits nowhere.
    let length = Length::from_decimal(steps.max(1.0) as i128, -places).unwrap_or(i32::MAX.into());
    let mut measure = Measure::from(length);
    measure.unit = unit;
    measure
}
