//! The sides in one text: `600 x 400`, `60×40 cm`, `11" by 17"`, and with a thickness `745×395×16`.

use stripfit::Unit;

use crate::read::limits::NUMBER_LENGTH;
use crate::read::numbers::{DecimalMark, Measure, Notation, NumberError, Rounding, Shortening, WrittenUnit};

/// What stands between sides. The last is a Cyrillic letter.
pub(super) const SIGNS: [char; 6] = ['x', 'X', '×', '*', '✕', 'х'];
/// A thickness is at most this part of the longer side. Anything thicker may be a box, and is not guessed at.
const THIN: f64 = 1.0 / 8.0;

/// The text before and after the first sign between sides.
pub(in crate::read) fn split(text: &str) -> Option<[&str; 2]> {
    if text.len() > 2 * NUMBER_LENGTH {
        return None;
    }
    let is_sign = |&(at, _): &(usize, &str)| !text[..at].ends_with(['p', 'P']);
    let (at, sign) = text.match_indices(SIGNS).find(is_sign).or_else(|| text.match_indices(" by ").next())?;
    Some([text[..at].trim(), text[at + sign.len()..].trim()])
}

/// The texts of up to three numbers; the others are empty.
pub(super) fn numbers(text: &str) -> [&str; 3] {
    let [first, rest] = split(text).unwrap_or([text, ""]);
    let [second, third] = split(rest).unwrap_or([rest, ""]);
    [first, second, third]
}

/// Which of three numbers is the thickness: the one that is stated to be, or a thin one.
fn thin_one(numbers: [&str; 3], stated: Option<usize>) -> Option<usize> {
    if numbers[2].is_empty() {
        return None;
    }
    let values = [magnitude(numbers[0])?, magnitude(numbers[1])?, magnitude(numbers[2])?];
    // Even a small part is no box if it is 3/4 of an inch thick.
    let is_fraction = |index: usize| values[index] < 1.0 && !numbers[index].contains(['.', ',']);
    let is_thin_at = |&index: &usize| {
        let others = [values[(index + 1) % 3], values[(index + 2) % 3]];
        is_thin(values[index], others) || (is_fraction(index) && others.iter().all(|side| *side >= 1.0))
    };
    stated.or_else(|| [2, 0, 1].into_iter().find(is_thin_at).filter(|_| is_one_unit(numbers.map(unit))))
}

pub(in crate::read) fn unit(text: &str) -> Option<WrittenUnit> {
    let parse = |mark| Measure::parse_with_unit(text, Notation::Known(mark));
    parse(DecimalMark::Point).or_else(|_| parse(DecimalMark::Comma)).ok()?.1
}

/// Magnitudes in different units do not compare: the 1.2 in "1.2 m x 600 mm x 18 mm" is no thickness.
pub(super) fn is_one_unit(units: [Option<WrittenUnit>; 3]) -> bool {
    let mut units = units.into_iter().flatten().map(|written| written.unit);
    units.next().is_none_or(|first| units.all(|unit| unit == first))
}

pub(super) fn is_thin(value: f64, [first, second]: [f64; 2]) -> bool {
    value <= first.min(second) && value <= THIN * first.max(second)
}

/// The thickness in a size of three numbers, or nothing.
pub(in crate::read) fn thickness(text: &str, stated: Option<usize>) -> &str {
    let numbers = numbers(text);
    thin_one(numbers, stated).map_or("", |index| numbers[index])
}

/// The two sides. A unit after the last number holds for the others too.
pub(in crate::read) fn parse(
    text: &str,
    notation: Notation,
    thickness: Option<usize>,
) -> Result<[Measure; 2], NumberError> {
    split(text).ok_or(if text.is_empty() { NumberError::Empty } else { NumberError::NotTwoSides })?;
    let all @ [first, second, third] = numbers(text);
    let sides = match thin_one(all, thickness) {
        None if third.is_empty() => [first, second],
        None => return Err(NumberError::NotTwoSides),
        Some(0) => [second, third],
        Some(1) => [first, third],
        Some(_) => [first, second],
    };
    let first = Measure::parse(sides[0], notation)?;
    let (second, unit) = Measure::parse_with_unit(sides[1], notation)?;
    let unit = unit.or_else(|| Measure::parse_with_unit(third, notation).ok()?.1);
    Ok([first.in_unit(unit)?, second.in_unit(unit)?])
}

/// As [`parse`], for what has no thickness.
pub(in crate::read) fn parse_flat(text: &str, notation: Notation) -> Result<[Measure; 2], NumberError> {
    if numbers(text)[2].is_empty() { parse(text, notation, None) } else { Err(NumberError::NotTwoSides) }
}

pub(in crate::read) fn is_size(text: &str) -> bool {
    parse(text, Notation::Known(DecimalMark::Point), None).is_ok()
}

/// About how large a number is, without its unit. It serves to tell what a column holds, never as a size.
pub(in crate::read) fn magnitude(text: &str) -> Option<f64> {
    let parse = |mark| Measure::parse_with_unit(text, Notation::Known(mark));
    let (measure, unit) = parse(DecimalMark::Point).or_else(|_| parse(DecimalMark::Comma)).ok()?;
    let unit: Option<Unit> = unit.map(|written| written.unit);
    Some(measure.convert([unit, unit], Rounding::Up, Shortening::FloatResults).ok()?.length.to_f64())
}
