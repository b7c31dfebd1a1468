//! Finds the lengths in a free text. It tells where each ends, and leaves its value to the parser.

use std::ops::Range;

use stripfit::Unit;

use super::measure::{Measure, is_vulgar_fraction, magnitude};
use super::units::unit_named;
use crate::read::words::{Term, Terms};
use crate::schema::notation::WrittenUnit;

/// A board is thinner than so many millimetres or inches.
pub(crate) const THICKEST: f64 = 60.0;
const THICKEST_INCHES: f64 = 2.0;

/// Longer ones first.
const UNIT_SIGNS: [&str; 7] = ["''", "\"", "″", "”", "'", "′", "’"];

/// A length in a text.
pub(crate) struct Found {
    pub span: Range<usize>,
    pub unit: Option<WrittenUnit>,
}

/// Each number of the text, with any fraction and unit: `412,5`, `23 1/4"`, `2' 6"`.
pub(crate) fn lengths(text: &str) -> impl Iterator<Item = Found> {
    let mut position = 0;
    std::iter::from_fn(move || {
        let is_start = |letter: char| letter.is_ascii_digit() || is_vulgar_fraction(letter);
        let digit = position + text[position..].find(is_start)?;
        let before = text[position..digit].strip_suffix('.').filter(|before| !before.ends_with(char::is_alphanumeric));
        let found = length_at(text, digit - usize::from(before.is_some()))?;
        position = found.span.end;
        Some(found)
    })
}

/// The length that starts exactly there.
pub(super) fn length_at(text: &str, start: usize) -> Option<Found> {
    let mut end = start + amount_length(&text[start..])?;
    let (unit, unit_length) = unit_at(&text[end..]);
    end += unit_length;
    if unit == Some(WrittenUnit::FOOT) {
        let inches = end + usize::from(text[end..].starts_with([' ', '-']));
        if let Some(amount) = amount_length(&text[inches..])
            && let (Some(WrittenUnit::INCH), unit_length) = unit_at(&text[inches + amount..])
        {
            end = inches + amount + unit_length;
        }
    }
    Some(Found { span: start..end, unit })
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn amount_length(text: &str) -> Option<usize> {
    let mut end = digits(text);
    if end == text.len() {
        return (end > 0).then_some(end);
    }
    let gap = usize::from(end > 0 && text[end..].starts_with([' ', '-']));
    if let Some(length) = fraction_length(text).or_else(|| Some(end + gap + fraction_length(&text[end + gap..])?)) {
        return Some(length);
    }
    while text[end..].starts_with(['.', ',']) && digits(&text[end + 1..]) > 0 {
        end += 1 + digits(&text[end + 1..]);
    }
    (end > 0 && !text.starts_with(',')).then_some(end)
}

fn fraction_length(text: &str) -> Option<usize> {
    let numerator = digits(text);
    let sign = text[numerator..].chars().next()?;
    let end = numerator + sign.len_utf8();
    match sign {
        '/' | '⁄' if numerator > 0 && digits(&text[end..]) > 0 => Some(end + digits(&text[end..])),
        _ => (numerator == 0 && is_vulgar_fraction(sign)).then_some(end),
    }
}

/// The unit with which a text starts, and its length with any blank before it. Pixels have a length and are no unit.
pub(super) fn unit_at(text: &str) -> (Option<WrittenUnit>, usize) {
    let rest = text.strip_prefix(' ').unwrap_or(text);
    let letters = &rest[..rest.find(|letter: char| !letter.is_alphabetic()).unwrap_or(rest.len())];
    let word = match letters {
        "" => UNIT_SIGNS.into_iter().find(|sign| rest.starts_with(sign)).unwrap_or_default(),
        _ if letters.len() > 1 && Terms::of(letters).has(Term::Pixel) => return (None, text.len() - rest.len() + 2),
        // A unit may touch the x, as in 60cmx40cm.
        _ => letters.strip_suffix(['x', 'X']).unwrap_or(letters),
    };
    match Some(word).filter(|word| !word.is_empty()).and_then(unit_named) {
        Some(unit) => (Some(unit), text.len() - rest.len() + word.len()),
        None => (None, 0),
    }
}

/// The first length that is written as a board's thickness is: `18 mm` or `3/4"`.
pub(crate) fn thickness_in(text: &str) -> Option<Range<usize>> {
    let is_thickness = |found: &Found| {
        let written = &text[found.span.clone()];
        let is_below = |most: f64| magnitude(written).is_some_and(|number| 0.0 < number && number < most);
        let is_thin = match found.unit.filter(|written| written.factor == 1).map(|written| written.unit) {
            Some(Unit::Millimetre) => is_below(THICKEST),
            Some(Unit::Inch) => is_below(THICKEST_INCHES) && Measure::loose(written).is_some_and(Measure::has_parts),
            _ => false,
        };
        is_thin && !text[..found.span.start].ends_with(char::is_alphanumeric)
    };
    lengths(text).find(is_thickness).map(|found| found.span)
}
