//! What a price says beside its amount: its currency, and whether it is for an area.

use stripfit::Unit;

use super::units::WrittenUnit;
use crate::read::words;

pub(super) const CURRENCY_SIGNS: &str = "$€£¥₹₽₺₩₪₴₫¢";
/// The currencies that are written in letters, and not as a code of three capitals.
const CURRENCY_WORDS: [&str; 7] = ["kr", "zł", "kč", "lei", "fr", "rs", "r"];
/// In a title, three capitals may be any word.
const CODES_IN_TITLES: [&str; 12] =
    ["EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "PLN", "CZK"];
const CURRENCY_NAMES: [&str; 3] = ["euro", "euros", "tl"];
/// As in руб or 元.
const MOST_OTHER_LETTERS: usize = 4;
/// As in US$.
const MOST_LETTERS_AT_A_SIGN: usize = 2;

#[derive(Clone, Debug, Default)]
pub(crate) struct PriceTerms {
    pub currency: Option<Box<str>>,
    /// The price is for the square of this.
    pub per_square: Option<WrittenUnit>,
}

impl PriceTerms {
    /// With the price, less any area that it names.
    pub fn split(price: &str) -> (&str, Self) {
        let (amount, per) = split_per(price).unwrap_or((price, ""));
        let per_square = square_of(per);
        let currency = split_currency(amount.trim_end().trim_end_matches("each")).1.map(Box::from);
        (if per_square.is_some() { amount } else { price }, Self { currency, per_square })
    }

    /// Those of a column such as "Price (€/m²)".
    pub fn of_title(title: &str) -> Self {
        let parts = || title.split(|letter: char| !letter.is_alphanumeric() && !is_sign(letter));
        let is_named = |part: &&str| {
            CODES_IN_TITLES.contains(&part.to_uppercase().as_str()) || (part.contains(is_sign) && is_currency(part))
        };
        let sign = || title.matches(is_sign).next();
        let words = words::split(title);
        let phrases = words.iter().cloned().chain(words.windows(2).map(|pair| pair.join(" ")));
        Self {
            currency: parts().find(is_named).or_else(sign).map(|currency| currency.to_uppercase().into()),
            per_square: phrases.into_iter().find_map(|phrase| square_of(&phrase)),
        }
    }

    /// Completed by those of its column.
    pub fn or(self, column: &Self) -> Self {
        Self {
            currency: self.currency.or_else(|| column.currency.clone()),
            per_square: self.per_square.or(column.per_square),
        }
    }
}

/// The amount, and what it is for.
pub(super) fn split_per(price: &str) -> Option<(&str, &str)> {
    price.split_once('/').or_else(|| price.split_once(" per "))
}

/// The amount without its currency, and that currency.
pub(super) fn split_currency(amount: &str) -> (&str, Option<&str>) {
    let amount = amount.trim();
    let is_outside = |letter: char| letter.is_alphabetic() || letter.is_whitespace() || is_sign(letter);
    let after_start = amount.trim_start_matches(is_outside);
    let numeral = after_start.trim_end_matches(is_outside);
    match [&amount[..amount.len() - after_start.len()], &after_start[numeral.len()..]].map(str::trim) {
        [currency, ""] | ["", currency] if is_currency(currency) => (numeral, Some(currency)),
        _ => (amount, None),
    }
}

/// What stands beside an amount, if anything does. It must not be a name, as in "A4" or "BIN1", or a unit.
pub(super) fn may_be_currency(text: &str, is_apart: bool) -> bool {
    let text = text.trim().trim_end_matches('.');
    let is_known = CODES_IN_TITLES.iter().chain(&CURRENCY_NAMES).any(|known| known.eq_ignore_ascii_case(text));
    let is_code = text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_in_other_letters = !text.is_ascii() && text.chars().count() <= MOST_OTHER_LETTERS;
    text.is_empty() || is_known || is_in_other_letters || (is_currency(text) && (is_apart || !is_code))
}

fn is_sign(letter: char) -> bool {
    CURRENCY_SIGNS.contains(letter)
}

fn is_currency(text: &str) -> bool {
    let is_code = text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_uppercase());
    let has_sign = text.matches(is_sign).count() == 1 && text.chars().count() <= 1 + MOST_LETTERS_AT_A_SIGN;
    is_code || has_sign || CURRENCY_WORDS.contains(&text.to_lowercase().as_str())
}

/// The side of an area such as `m²`, `m2`, `sq ft` or `square metre`.
fn square_of(area: &str) -> Option<WrittenUnit> {
    let area = area.trim().to_lowercase().replace('.', "");
    match area.as_str() {
        "qm" => return Some(Unit::Metre.into()),
        "sf" => return Some(WrittenUnit::FOOT),
        _ => {}
    }
    let by_power = ["^2", "²", "2"].into_iter().find_map(|power| area.strip_suffix(power));
    let by_word = || ["square", "sq"].into_iter().find_map(|word| area.strip_prefix(word));
    WrittenUnit::from_word(by_power.or_else(by_word)?.trim())
}
