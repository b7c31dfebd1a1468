//! Sizes as people write them: `412,5 mm`, `23 1/4`, `3½"`, `2' 6"`. They are held exactly until the job's unit is known.

use std::borrow::Cow;

use stripfit::{Length, LengthError, Unit};

use super::numeral::{NumberError, evident_mark, parse_numeral, split_numeral};
use super::units::unit_named;
use crate::read::limits::NUMBER_LENGTH;
use crate::read::words::{Term, Terms};
use crate::schema::notation::{Notation, WrittenUnit};

/// What cannot be exact is rounded to this many decimal places, or as many more as leave it six digits.
const ROUNDED_PLACES: i32 = 6;
/// A number with this many digits has come out of floating-point arithmetic.
const FLOAT_DIGITS: u32 = 15;
/// The digits of a float that survive a few operations.
const TRUSTED_DIGITS: u32 = 13;

const VULGAR_FRACTIONS: &str =
    "½1/2 ⅓1/3 ⅔2/3 ¼1/4 ¾3/4 ⅕1/5 ⅖2/5 ⅗3/5 ⅘4/5 ⅙1/6 ⅚5/6 ⅐1/7 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8 ⅑1/9 ⅒1/10";

/// A length that is repeated in another unit may be rounded by this share.
const REPEAT_TOLERANCE: f64 = 0.02;
const SHORT_DIGITS: usize = FLOAT_DIGITS as usize - 1;

/// `value / divisor`, in `unit` if one was written. It is packed, since a list may hold millions.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(8))]
pub(crate) struct Measure {
    value: Length,
    divisor: u32,
    pub unit: Option<Unit>,
    /// Whether it is known to have too few digits for the result of a float. Counting them takes a slow division.
    is_short: bool,
}

/// The safe direction: pieces and gaps round up, and the room for them down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Up,
    Down,
}

/// Which decimals with many places are rounded, although they could be held exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shortening {
    None,
    #[default]
    FloatResults,
    /// Among many random floats, some are short enough to pass for a number that someone meant.
    All,
}

/// A length in the job's unit, and whether it had to be rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Converted {
    pub length: Length,
    pub is_rounded: bool,
}

impl From<Length> for Measure {
    fn from(value: Length) -> Self {
        Self { value, divisor: 1, unit: None, is_short: false }
    }
}

impl Measure {
    pub fn parse(text: &str, notation: Notation) -> Result<Self, NumberError> {
        Ok(Self::parse_with_unit(text, notation)?.0)
    }

    /// Also returns the unit as it is written.
    pub fn parse_with_unit(text: &str, notation: Notation) -> Result<(Self, Option<WrittenUnit>), NumberError> {
        match Self::short(text) {
            Some(measure) => Ok((measure, None)),
            None if text.len() > NUMBER_LENGTH => Err(NumberError::TooLong),
            None => Self::parse_any(text, notation).or_else(|error| Self::parse_twice(text, notation).ok_or(error)),
        }
    }

    /// As in `24" (610 mm)`, where the second only repeats the first.
    fn parse_twice(text: &str, notation: Notation) -> Option<(Self, Option<WrittenUnit>)> {
        let (first, second) = text.strip_suffix(')')?.split_once('(')?;
        let [first, second] = [first, second].map(|part| Self::parse_any(part.trim(), notation).ok());
        let micrometres =
            |own: Self| Some(own.value.to_f64() / f64::from(own.divisor) * f64::from(own.unit?.micrometres()));
        let ratio = micrometres(first?.0)? / micrometres(second?.0)?;
        first.filter(|_| (ratio - 1.0).abs() < REPEAT_TOLERANCE)
    }

    /// The plainest numbers, which are most: digits, and perhaps a mark that can only be for decimals.
    #[inline]
    pub fn short(text: &str) -> Option<Self> {
        let (mut digits, mut mark) = (0, None);
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                b'0'..=b'9' if at < SHORT_DIGITS => digits = 10 * digits + i64::from(byte - b'0'),
                b'.' | b',' if mark.is_none() && at > 0 => mark = Some(at),
                _ => return None,
            }
        }
        let value = match mark.map(|at| text.len() - at - 1) {
            None => (!text.is_empty()).then(|| digits.into())?,
            Some(0 | 3) => return None,
            Some(places) => Length::from_decimal(digits.into(), -(places as i32)).ok()?,
        };
        Some(Self { is_short: true, ..value.into() })
    }

    /// The length, if it is short and in the unit that it is wanted in.
    #[inline]
    pub fn as_it_stands(self, [bare, target]: [Option<Unit>; 2]) -> Option<Length> {
        (self.is_short && self.divisor == 1 && self.unit.or(bare) == target).then_some(self.value)
    }

    /// In whichever notation makes it a number. It serves to tell what a cell holds, never as a size.
    pub fn loose(text: &str) -> Option<Self> {
        Self::parse(text, Notation::Point).ok()
    }

    fn parse_any(text: &str, notation: Notation) -> Result<(Self, Option<WrittenUnit>), NumberError> {
        let text = normalise(text);
        let (sign, unsigned) = split_sign(&text);
        if unsigned.is_empty() {
            return Err(if text.trim().is_empty() { NumberError::Empty } else { NumberError::Malformed });
        }
        let (amount, rest) = parse_amount(unsigned, notation)?;
        let (unit, rest) = split_unit(rest)?;
        let mut measure = amount.in_unit(unit)?;
        if unit == Some(WrittenUnit::FOOT) && !rest.is_empty() {
            let (inches, rest) = parse_amount(rest.trim_start_matches(['-', ' ']), notation)?;
            if !matches!(split_unit(rest)?, (None | Some(WrittenUnit::INCH), "")) {
                return Err(NumberError::Malformed);
            }
            measure = measure.plus(inches)?;
        } else if !rest.is_empty() {
            return Err(NumberError::Malformed);
        }
        Ok((measure.times(sign)?, unit))
    }

    /// Gives a bare number the unit of its column or file.
    #[inline]
    pub fn in_unit(self, written: Option<WrittenUnit>) -> Result<Self, NumberError> {
        match (self.unit, written) {
            (None, Some(WrittenUnit { unit, factor: 1 })) => Ok(Self { unit: Some(unit), ..self }),
            (None, Some(WrittenUnit { unit, factor })) => Ok(Self { unit: Some(unit), ..self.times(factor.into())? }),
            _ => Ok(self),
        }
    }

    /// The number, if it has no unit and no fraction bar.
    pub fn plain(self) -> Option<Length> {
        (self.divisor == 1 && self.unit.is_none()).then_some(self.value)
    }

    /// Zero is the same in every unit.
    pub fn is_bare(self) -> bool {
        self.unit.is_none() && Length::ZERO != { self.value }
    }

    /// Whether it has a fraction or decimals.
    pub fn has_parts(self) -> bool {
        self.is_fraction() || self.value.to_decimal().1 < 0
    }

    pub fn is_fraction(self) -> bool {
        self.divisor > 1
    }

    /// Whether the number has so many digits that the last are an accident of binary floating point.
    pub fn is_float_result(self) -> bool {
        let (digits, exponent) = self.value.to_decimal();
        exponent < 0 && digits.unsigned_abs() >= 10_u128.pow(FLOAT_DIGITS - 1)
    }

    /// 412.49999999999994 becomes 412.5. A number that is not that close to a short one stays as it is.
    pub fn without_noise(self) -> Self {
        if !self.is_float_result() {
            return self;
        }
        let (digits, exponent) = self.value.to_decimal();
        let dropped = (digits.unsigned_abs().ilog10() + 1 - TRUSTED_DIGITS).min(exponent.unsigned_abs());
        let power = 10_i128.pow(dropped);
        let trusted = (digits + digits.signum() * power / 2) / power;
        match Length::from_decimal(trusted, exponent + dropped as i32) {
            Ok(value) if trusted % 1000 == 0 => Self { value, ..self },
            _ => self,
        }
    }

    /// The length in `target`, with a bare number taken in `bare`.
    pub fn convert(
        self,
        [bare, target]: [Option<Unit>; 2],
        rounding: Rounding,
        shortening: Shortening,
    ) -> Result<Converted, NumberError> {
        let (from, to) = match self.unit.or(bare).zip(target) {
            Some((from, to)) if from != to => (from.micrometres(), to.micrometres()),
            _ => (1, 1),
        };
        let must_round =
            shortening == Shortening::All || (shortening == Shortening::FloatResults && self.is_float_result());
        if from == to && self.divisor == 1 && !must_round {
            return Ok(Converted { length: self.value, is_rounded: false });
        }
        let (digits, exponent) = self.value.to_decimal();
        let numerator = digits.checked_mul(from.into()).ok_or(LengthError::TooLarge)?;
        let denominator = i128::from(self.divisor) * i128::from(to) * 10_i128.pow(exponent.unsigned_abs());
        if !must_round && let (length, true) = divide(numerator, denominator, 18, Rounding::Down)? {
            return Ok(Converted { length, is_rounded: false });
        }
        let leading_zeros = (denominator / numerator.abs().max(1)).checked_ilog10().unwrap_or(0) as i32;
        let (length, is_exact) = divide(numerator, denominator, (ROUNDED_PLACES + leading_zeros).min(18), rounding)?;
        Ok(Converted { length, is_rounded: !is_exact })
    }

    fn times(self, factor: i128) -> Result<Self, NumberError> {
        let (digits, exponent) = self.value.to_decimal();
        let product = digits.checked_mul(factor).ok_or(LengthError::TooLarge)?;
        Ok(Self { value: Length::from_decimal(product, exponent)?, ..self })
    }

    fn plus(self, other: Self) -> Result<Self, NumberError> {
        let value = self.times(other.divisor.into())?.value + other.times(self.divisor.into())?.value;
        Ok(Self { value, divisor: self.divisor.checked_mul(other.divisor).ok_or(LengthError::TooPrecise)?, ..self })
    }
}

/// About how large a number is, without its unit.
pub(crate) fn magnitude(text: &str) -> Option<f64> {
    Measure::loose(text).map(|measure| measure.value.to_f64() / f64::from(measure.divisor))
}

/// The notation that these sizes show. If they show none, the error is the best guess from their magnitudes.
pub(crate) fn evident_notation<'a>(sizes: impl Iterator<Item = &'a str>) -> Result<Notation, Notation> {
    let (mut has_point, mut has_comma, mut has_hundreds, mut has_thousands) = (false, false, false, false);
    for size in sizes.filter(|size| size.len() <= NUMBER_LENGTH) {
        let size = normalise(size);
        let numeral = split_numeral(split_sign(&size).1).0;
        match evident_mark(numeral) {
            Some(Notation::Point) => has_point = true,
            Some(_) => has_comma = true,
            None if numeral.contains(['.', ',']) => {}
            None if numeral.len() == 3 => has_hundreds = true,
            None => has_thousands |= numeral.len() > 3,
        }
    }
    match (has_point, has_comma) {
        (true, false) => Ok(Notation::Point),
        (false, true) => Ok(Notation::Comma),
        (true, true) => Ok(Notation::Unknown),
        // Beside 600, 1.200 may well be 1200, unless the thousands elsewhere have no mark.
        _ if has_hundreds && !has_thousands => Err(Notation::Unknown),
        _ => Err(Notation::LikelyPoint),
    }
}

pub(super) fn is_vulgar_fraction(letter: char) -> bool {
    matches!(letter, '¼'..='¾' | '⅐'..='⅞')
}

/// Long division to so many decimal places, and whether it came out even.
fn divide(numerator: i128, denominator: i128, places: i32, rounding: Rounding) -> Result<(Length, bool), LengthError> {
    // All places at once, where the product has room.
    let scaled = numerator.checked_mul(10_i128.pow(places as u32));
    let (numerator, mut exponent) = scaled.map_or((numerator, 0), |scaled| (scaled, -places));
    let mut digits = numerator.div_euclid(denominator);
    let mut remainder = numerator.rem_euclid(denominator);
    while remainder != 0 && -exponent < places {
        digits = digits.checked_mul(10).ok_or(LengthError::TooLarge)?.saturating_add(remainder * 10 / denominator);
        remainder = remainder * 10 % denominator;
        exponent -= 1;
    }
    let rounds_up = remainder != 0 && rounding == Rounding::Up;
    Ok((Length::from_decimal(digits.saturating_add(rounds_up.into()), exponent)?, remainder == 0))
}

/// Replaces typographic signs by those on a keyboard.
fn normalise(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains("''") {
        return text.into();
    }
    let mut plain = String::new();
    for character in text.chars() {
        match character {
            '″' | '”' | '“' => plain.push('"'),
            '′' | '’' | '‘' | '´' => plain.push('\''),
            '⁄' | '∕' => plain.push('/'),
            '−' | '–' | '‐' | '‑' => plain.push('-'),
            '≈' => plain.push('~'),
            '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => {}
            '！'..='～' => plain.push(char::from((character as u32 - '！' as u32) as u8 + b'!')),
            _ if character.is_whitespace() => plain.push(' '),
            _ => match VULGAR_FRACTIONS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
                Some(fraction) if !character.is_ascii() => plain.extend([" ", fraction]),
                _ => plain.push(character),
            },
        }
    }
    plain.replace("''", "\"").into()
}

/// Takes off the sign, and the marks of an approximate value (`~`) and of a cell kept as text (`'`).
fn split_sign(text: &str) -> (i128, &str) {
    let text = text.trim().trim_start_matches(['~', '\'', ' ']);
    let sign = if text.starts_with('-') { -1 } else { 1 };
    (sign, text.strip_prefix(['-', '+']).unwrap_or(text).trim_start())
}

/// A numeral, a fraction, or a whole number and a proper fraction, and the text after it.
fn parse_amount(text: &str, notation: Notation) -> Result<(Measure, &str), NumberError> {
    if let Some((_, fraction, rest)) = split_fraction(text) {
        return Ok((fraction, rest));
    }
    let (numeral, rest) = split_numeral(text);
    let number = Measure::from(parse_numeral(numeral, notation)?);
    match split_fraction(rest.trim_start_matches([' ', '-', '+'])) {
        Some((true, fraction, rest)) if number.value.to_decimal().1 == 0 => Ok((number.plus(fraction)?, rest)),
        _ => Ok((number, rest)),
    }
}

/// Whether the fraction at the start of `text` is proper, its value, and the text after it.
fn split_fraction(text: &str) -> Option<(bool, Measure, &str)> {
    fn split_whole(text: &str) -> Option<(u32, &str)> {
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        Some((digits.parse().ok()?, rest))
    }
    let (numerator, rest) = split_whole(text)?;
    let (divisor, rest) = split_whole(rest.trim_start().strip_prefix('/')?.trim_start())?;
    (divisor > 0).then_some((numerator < divisor, Measure { divisor, ..Length::from(numerator).into() }, rest))
}

fn split_unit(text: &str) -> Result<(Option<WrittenUnit>, &str), NumberError> {
    let text = text.trim_start();
    let letters = text.find(|character: char| !character.is_alphabetic()).unwrap_or(text.len());
    let (word, rest) = text.split_at(if text.starts_with(['"', '\'']) { 1 } else { letters });
    let rest = if letters > 0 { rest.strip_prefix('.').unwrap_or(rest) } else { rest }.trim_start();
    match unit_named(word) {
        None if word.is_empty() || Terms::of(word).has(Term::Pixel) => Ok((None, rest)),
        None if rest.is_empty() => Err(NumberError::UnknownUnit),
        None => Err(NumberError::Malformed),
        unit => Ok((unit, rest)),
    }
}
