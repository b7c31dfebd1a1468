//! Decimal numbers as people write them: either decimal mark, thousands separators, exponents.

use stripfit::{Length, LengthError};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::limits::NUMBER_LENGTH;
use crate::schema::notation::Notation;
use crate::schema::settings::Setting;
use crate::text::quote;

/// Why a text is not a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberError {
    Empty,
    Malformed,
    Ambiguous,
    TooLong,
    UnknownUnit,
    NotWhole,
    NotAmount,
    NotTwoSides,
    Range(LengthError),
}

impl NumberError {
    /// The error for this `text`, which is the value of the `subject`.
    pub fn of(self, subject: impl Into<Message>, text: &str) -> Error {
        let kind = match self {
            Self::Empty => ProblemKind::Missing,
            Self::Ambiguous => ProblemKind::Ambiguous,
            _ => ProblemKind::BadValue,
        };
        let shown = if self == Self::Empty { " ".into() } else { format!(" {} ", quote(text)) };
        Error::new(kind, message![subject.into(), shown, self.predicate()]).with_value(text)
    }

    /// The rest of a sentence about the number.
    pub fn predicate(self) -> Message {
        match self {
            Self::Empty => "is empty; fill it in".into(),
            Self::Malformed => "is not a number; write it like 412.5, 23 1/4 or 60 cm".into(),
            Self::Ambiguous => message!["could have decimals or thousands; ", decimal_mend()],
            Self::TooLong => format!("is longer than the limit of {NUMBER_LENGTH} characters; round it").into(),
            Self::UnknownUnit => "has an unknown unit; use mm, cm, m, in, ft or yd".into(),
            Self::NotWhole => "is not a whole number of zero or more; write a count such as 3".into(),
            Self::NotAmount => "is not an amount of zero or more for one piece or sheet; write it like 42.50".into(),
            Self::NotTwoSides => "does not have two sides; write it like 600 x 400".into(),
            Self::Range(error) => error.to_string().into(),
        }
    }
}

pub(crate) fn decimal_mend() -> Message {
    message![
        "say which sign marks decimals with ",
        Setting::Decimal.given("point"),
        " or ",
        Setting::Decimal.given("comma")
    ]
}

impl From<LengthError> for NumberError {
    fn from(error: LengthError) -> Self {
        if error == LengthError::NotANumber { Self::Malformed } else { Self::Range(error) }
    }
}

/// Splits off the numeral at the start of `text`: digits, marks, groups of three and an exponent.
pub(crate) fn split_numeral(text: &str) -> (&str, &str) {
    let bytes = text.as_bytes();
    let digits_at = |at: usize| bytes.iter().skip(at).take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = 0;
    while let Some(&byte) = bytes.get(end) {
        let groups = || end > 0 && digits_at(end + 1) == 3 && bytes.get(end + 4) != Some(&b'/');
        match byte {
            b'0'..=b'9' | b'.' | b',' => end += 1,
            b' ' | b'\'' | b'_' if groups() => end += 1,
            b'e' | b'E' if end > 0 => {
                let start = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
                end = if digits_at(start) > 0 { start + digits_at(start) } else { end };
                break;
            }
            _ => break,
        }
    }
    text.split_at(end)
}

/// The decimal mark that the writer of this numeral must be using, if it shows.
pub(crate) fn evident_mark(numeral: &str) -> Option<Notation> {
    let position = numeral.rfind(['.', ','])?;
    let before = &numeral[..position];
    let last = numeral.as_bytes()[position];
    let after = &numeral[position + 1..];
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let could_group = after.len() == 3 && is_digits(after) && (1..=3).contains(&before.len()) && is_digits(before);
    if could_group && !before.starts_with('0') {
        return None;
    }
    let marks_thousands = before.as_bytes().contains(&last);
    Some(if (last == b'.') != marks_thousands { Notation::Point } else { Notation::Comma })
}

/// The value of a numeral from [`split_numeral`].
pub(crate) fn parse_numeral(numeral: &str, notation: Notation) -> Result<Length, NumberError> {
    let mark = match (evident_mark(numeral), notation) {
        (Some(mark), _) | (None, mark @ (Notation::Point | Notation::Comma)) => mark,
        (None, Notation::LikelyPoint) if !numeral.contains(',') => Notation::Point,
        (None, _) if numeral.contains(['.', ',']) => return Err(NumberError::Ambiguous),
        (None, _) => Notation::Point,
    };
    let (whole, decimals) =
        numeral.split_once(if mark == Notation::Point { '.' } else { ',' }).unwrap_or((numeral, ""));
    let mut groups = whole.split([' ', '\'', '_', '.', ',']);
    let mut plain = groups.next().unwrap_or_default().to_owned();
    let may_group = (1..=3).contains(&plain.len()) && !plain.starts_with('0');
    for group in groups {
        if !may_group || group.len() != 3 {
            return Err(NumberError::Malformed);
        }
        plain += group;
    }
    if !decimals.is_empty() {
        plain.push('.');
        plain += decimals;
    }
    Ok(plain.parse()?)
}
