//! The thickness in the name of a tape.

use super::measure::{Measure, magnitude};
use super::scan::{Found, lengths};
use super::size::SIGNS;
use crate::read::words::{self, Term};

/// A bare number above this is the width, the length or the code of a tape, and not its thickness.
pub(crate) const THICKEST_TAPE: f64 = 10.0;

/// The thickness that the name of a tape states: "2", "0,8 mm", "ABS 2", "Oak 23x0.6" or "ABS (1 mm x 23 mm)".
pub(crate) fn tape_thickness_in(name: &str) -> Option<Measure> {
    let names_substance = Term::Substance.is_in(&words::split(name));
    // A number on its own may be in any spelling, such as 2.0E+00.
    let is_number = Measure::loose(name).is_some_and(|measure| measure.unit.is_none());
    let all = if is_number { vec![Found { span: 0..name.len(), unit: None }] } else { lengths(name).collect() };
    let is_sign = |text: &str| text.trim().strip_prefix(SIGNS) == Some("");
    let is_pair = |pair: &[Found]| is_sign(&name[pair[0].span.end..pair[1].span.start]);
    let pair = all.windows(2).find(|pair| is_pair(pair));
    let thickness = |found: &Found| {
        let (written, unit) = (&name[found.span.clone()], found.unit.or(pair.and_then(|pair| pair[1].unit)));
        // No tape is a thousand of anything, so either mark is for decimals.
        let with_point = written.replace(',', ".");
        let measure = Measure::loose(&with_point)?.in_unit(unit).ok()?;
        let millimetres =
            measure.unit.map_or(1.0, |unit| f64::from(unit.micrometres()) / 1000.0) * magnitude(&with_point)?;
        let is_apart = !name[..found.span.start].ends_with(char::is_alphanumeric)
            && !name[found.span.end..].starts_with(char::is_alphanumeric);
        // "Tape 2" may be the second tape.
        let is_meant = unit.is_some() || measure.has_parts() || names_substance || written == name;
        let is_thin = 0.0 < millimetres && millimetres <= THICKEST_TAPE;
        (is_thin && (pair.is_some() || is_apart && is_meant)).then_some((millimetres, measure))
    };
    let candidates = pair.unwrap_or(&all).iter().filter_map(thickness);
    candidates.min_by(|first, second| first.0.total_cmp(&second.0)).map(|(_, measure)| measure)
}
