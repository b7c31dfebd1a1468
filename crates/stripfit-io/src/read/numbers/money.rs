//! The price of a sheet and the value of a piece: `42.50`, `$1,200.00`, `62,- € each`, `8/m²`.

use super::currency::{is_code, is_known_currency, is_sign};
use super::measure::Measure;
use super::numeral::NumberError;
use super::units::unit_named;
use crate::read::words::{self, Term, Terms};
use crate::schema::notation::{Notation, WrittenUnit};

/// The library counts amounts exactly up to here.
const LARGEST: f64 = 1e19;

/// What a price says beside its amount.
#[derive(Clone, Debug, Default)]
pub(crate) struct PriceTerms {
    pub currency: Option<Box<str>>,
    /// The price is for the square of this.
    pub per_square: Option<WrittenUnit>,
    /// The price is for this length of a bar.
    pub per_length: Option<WrittenUnit>,
}

impl PriceTerms {
    /// The price, less any area that it names, and its terms.
    pub fn split(price: &str) -> (&str, Self) {
        let (amount, per) = split_per(price).unwrap_or((price, ""));
        let per_square = square_of(&words::split(per));
        let currency = split_currency(amount).1.map(Box::from);
        (
            if per_square.is_some() { amount } else { price },
            Self { currency, per_square, per_length: unit_named(per.trim()) },
        )
    }

    /// The terms of a column such as "Price (€/m²)".
    pub fn of_title(title: &str) -> Self {
        let mut parts = title.split(|letter: char| !letter.is_alphanumeric() && !is_sign(letter));
        let currency = parts.find(|part| is_known_currency(part)).or_else(|| title.matches(is_sign).next());
        let words = words::split(title);
        Self {
            currency: currency.map(|code| if code.is_ascii() { code.to_uppercase().into() } else { code.into() }),
            per_square: words.chunks(1).chain(words.windows(2)).find_map(square_of),
            per_length: split_per(title).and_then(|(_, per)| unit_named(per.trim_matches([' ', ')', ']']))),
        }
    }

    /// Completed by those of its column.
    pub fn or(self, column: &Self) -> Self {
        Self {
            currency: self.currency.or_else(|| column.currency.clone()),
            per_square: self.per_square.or(column.per_square),
            per_length: self.per_length.or(column.per_length),
        }
    }
}

/// An amount for one piece or sheet.
pub(crate) fn parse_amount(text: &str, notation: Notation) -> Result<f64, NumberError> {
    if text.trim().is_empty() {
        return Err(NumberError::Empty);
    }
    let amount = match split_per(text) {
        Some((amount, per)) if Terms::of(per).has_any(&[Term::Each, Term::Board, Term::Bar, Term::Pieces]) => amount,
        Some(_) => return Err(NumberError::NotAmount),
        None => text,
    };
    let numeral = split_currency(amount).0.trim_end_matches(",-").trim_end_matches(".-");
    // Only the general reader knows that 1.200 may be twelve hundred, and only the float reader takes any float.
    let amount = match Measure::parse(numeral, notation) {
        Err(NumberError::Ambiguous) => return Err(NumberError::Ambiguous),
        Err(_) => numeral.parse().ok(),
        Ok(measure) => measure.plain().and_then(|written| written.to_string().parse().ok()),
    };
    amount.filter(|amount| (0.0..=LARGEST).contains(amount)).ok_or(NumberError::NotAmount)
}

/// The amount of a price for a sheet, or for an area of it.
pub(crate) fn parse_sheet_price(text: &str, notation: Notation) -> Result<f64, NumberError> {
    parse_amount(PriceTerms::split(text).0, notation)
}

/// The amount of a price for a bar, or for a length of it.
pub(crate) fn parse_bar_price(text: &str, notation: Notation) -> Result<f64, NumberError> {
    let per_length = split_per(text).filter(|(_, per)| unit_named(per.trim()).is_some());
    parse_amount(per_length.map_or(text, |(amount, _)| amount), notation)
}

/// The amount, and what it is for.
pub(super) fn split_per(price: &str) -> Option<(&str, &str)> {
    let at_word = |word: &str| price.split_once(&format!(" {word} "));
    let per = || price.split(' ').filter(|word| Term::Per.has(word)).find_map(at_word);
    let each = || price.trim_end().rsplit_once(' ').filter(|(_, word)| Term::Each.has(word));
    price.split_once('/').or_else(per).or_else(each)
}

/// The amount without its currency, and that currency. It must not be a name, as in "A4" or "BIN1", or a unit.
fn split_currency(amount: &str) -> (&str, Option<&str>) {
    let amount = amount.trim();
    let is_outside = |letter: char| letter.is_alphabetic() || letter.is_whitespace() || is_sign(letter);
    let after_start = amount.trim_start_matches(is_outside);
    let numeral = after_start.trim_end_matches(|letter| is_outside(letter) || letter == '.');
    let (before, after) = (&amount[..amount.len() - after_start.len()], &after_start[numeral.len()..]);
    let is_apart = before.ends_with(' ') || after.starts_with(' ');
    match [before, after].map(|side| side.trim().trim_end_matches('.')) {
        [currency, ""] | ["", currency] if is_known_currency(currency) || (is_apart && is_code(currency)) => {
            (numeral, Some(currency))
        }
        _ => (amount, None),
    }
}

/// The side of an area such as `m²`, `m^2`, `sqft` or `square metre`.
fn square_of(words: &[String]) -> Option<WrittenUnit> {
    let area = words.concat();
    let mut halves = area.char_indices().skip(1).map(|(at, _)| area.split_at(at));
    halves.find_map(|halves| match halves {
        (side, "2" | "²") => unit_named(side),
        ("s", "f") => Some(WrittenUnit::FOOT),
        (power, side) => unit_named(side).filter(|_| Term::Square.has(power) || power == "q"),
    })
}
