//! Exact decimal lengths.

use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

/// An exact decimal number with up to 18 decimal places, at most 10<sup>19</sup> in magnitude.
///
/// A length has no unit of its own: all lengths of a job share one. Integers convert with [`From`]; decimals are
/// parsed, so that `0.1` is exactly a tenth.
///
/// ```
/// use stripfit::Length;
///
/// let tenth: Length = "0.1".parse()?;
/// assert_eq!((tenth + tenth + tenth).to_string(), "0.3");
/// assert_eq!(u32::try_from(Length::from(600)), Ok(600));
/// assert!(u32::try_from(tenth).is_err());
/// assert_eq!(Length::from_decimal(4125, -1), Ok("412.5".parse()?));
/// # Ok::<(), stripfit::LengthError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(i128);

const DECIMALS: i32 = 18;
const TICKS_PER_UNIT: i128 = 10_i128.pow(DECIMALS as u32);

/// Why a number is not a [`Length`], or a length is not an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LengthError {
    /// The text is not a decimal number. NaN and infinity are not.
    #[error("is not a number; write a decimal such as 412.5")]
    NotANumber,
    /// The magnitude is above 10<sup>19</sup>.
    #[error("is too large; the limit is 1e19, so use a larger unit")]
    TooLarge,
    /// The number has more than 18 decimal places.
    #[error("has more than 18 decimal places; round it, or use a smaller unit")]
    TooPrecise,
    /// A length has decimal places, and was asked for as an integer.
    #[error("is not a whole number")]
    NotWhole,
    /// A length is beyond the range of the integer type that was asked for.
    #[error("does not fit the integer type")]
    OutOfRange,
}

impl Length {
    /// No length at all.
    pub const ZERO: Self = Self(0);
    pub(crate) const MAX: Self = Self(10_i128.pow(19) * TICKS_PER_UNIT);

    /// `digits` × 10<sup>`exponent`</sup>.
    ///
    /// # Errors
    /// If the number is too large or has too many decimal places.
    pub fn from_decimal(digits: i128, exponent: i32) -> Result<Self, LengthError> {
        if digits == 0 {
            return Ok(Self::ZERO);
        }
        let shift = exponent.saturating_add(DECIMALS);
        let power = 10_i128.checked_pow(shift.unsigned_abs());
        let ticks = if shift >= 0 {
            power.and_then(|power| digits.checked_mul(power)).ok_or(LengthError::TooLarge)?
        } else {
            digits / power.filter(|power| digits % power == 0).ok_or(LengthError::TooPrecise)?
        };
        if ticks.unsigned_abs() > Self::MAX.0.unsigned_abs() { Err(LengthError::TooLarge) } else { Ok(Self(ticks)) }
    }

    /// The digits and exponent that [`from_decimal`](Self::from_decimal) takes. The exponent is zero for a whole
    /// number, and otherwise minus the number of decimal places.
    pub fn to_decimal(self) -> (i128, i32) {
        let whole = self.0 / TICKS_PER_UNIT;
        let mut fraction = (self.0 - whole * TICKS_PER_UNIT) as i64;
        if fraction == 0 {
            return (whole, 0);
        }
        let mut places = DECIMALS;
        while fraction % 10 == 0 {
            fraction /= 10;
            places -= 1;
        }
        (whole * 10_i128.pow(places as u32) + i128::from(fraction), -places)
    }

    /// An approximation, for drawing and statistics.
    pub fn to_f64(self) -> f64 {
        let (digits, exponent) = self.to_decimal();
        digits as f64 / 10_i64.pow(exponent.unsigned_abs()) as f64
    }

    /// The length in steps of 10<sup>-18</sup>.
    pub(crate) const fn ticks(self) -> i128 {
        self.0
    }

    pub(crate) const fn from_ticks(ticks: i128) -> Self {
        Self(ticks)
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Length {
            fn from(whole: $integer) -> Self {
                Self(i128::from(whole) * TICKS_PER_UNIT)
            }
        }
    )*};
}
from_integers!(i32, u32, i64);

macro_rules! into_integers {
    ($($integer:ty),*) => {$(
        /// Exact: a length is never rounded.
        impl TryFrom<Length> for $integer {
            type Error = LengthError;

            fn try_from(length: Length) -> Result<Self, LengthError> {
                let (whole, 0) = length.to_decimal() else { return Err(LengthError::NotWhole) };
                whole.try_into().map_err(|_| LengthError::OutOfRange)
            }
        }
    )*};
}

into_integers!(u16, i32, u32, i64, u64, usize);

/// Takes a float by its shortest decimal form: `0.1` becomes exactly a tenth.
impl TryFrom<f64> for Length {
    type Error = LengthError;

    fn try_from(number: f64) -> Result<Self, LengthError> {
        // Most floats are short decimals, and finding those by trial is much quicker than printing them.
        for (exponent, power) in [(0, 1.0), (-3, 1e3), (-6, 1e6)] {
            let digits = (number * power).round();
            if digits.abs() < 1e15 && digits / power == number {
                return Self::from_decimal(digits as i128, exponent);
            }
        }
        format!("{number:e}").parse()
    }
}

/// Reads a decimal with an optional sign and exponent, such as `412.5` or `-1.2e3`.
impl FromStr for Length {
    type Err = LengthError;

    fn from_str(text: &str) -> Result<Self, LengthError> {
        let (number, exponent) = match text.split_once(['e', 'E']) {
            Some((number, exponent)) => (number, exponent.parse::<i32>().map_err(|_| LengthError::NotANumber)?),
            None => (text, 0),
        };
        let unsigned = number.strip_prefix(['-', '+']).unwrap_or(number);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.len() + fraction.len() == 0 || !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
        {
            return Err(LengthError::NotANumber);
        }
        let fraction = fraction.trim_end_matches('0');
        let overflow = if whole.len() > fraction.len() { LengthError::TooLarge } else { LengthError::TooPrecise };
        let digits = (whole.bytes().chain(fraction.bytes()))
            .try_fold(0_i128, |digits, byte| digits.checked_mul(10)?.checked_add(i128::from(byte - b'0')))
            .ok_or(overflow)?;
        let places = i32::try_from(fraction.len()).map_err(|_| LengthError::TooPrecise)?;
        Self::from_decimal(if number.starts_with('-') { -digits } else { digits }, exponent.saturating_sub(places))
    }
}

/// Writes every digit and no more: no exponent, no trailing zeros.
impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, exponent) = self.to_decimal();
        if exponent == 0 {
            return fmt::Display::fmt(&digits, formatter);
        }
        let magnitude = digits.unsigned_abs();
        let power = 10_u128.pow(exponent.unsigned_abs());
        let places = exponent.unsigned_abs() as usize;
        formatter.pad_integral(digits > 0, "", &format!("{}.{:0places$}", magnitude / power, magnitude % power))
    }
}

impl fmt::Debug for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Exact up to 1.7 × 10<sup>20</sup>, where it saturates.
impl Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// Exact up to 1.7 × 10<sup>20</sup>, where it saturates.
impl Sub for Length {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl std::iter::Sum for Length {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}
