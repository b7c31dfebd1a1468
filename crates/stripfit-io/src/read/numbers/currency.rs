//! What counts as a currency. The words for currencies, such as "euro" or "zł", are in the vocabulary.

use crate::read::words::{Term, Terms};

const SIGNS: &str = "$€£¥₹₽₺₩₪₴₫¢";
/// The codes that a sign or a word may stand for.
const CODES: [(&str, &str); 6] =
    [("€", "EUR"), ("$", "USD CAD AUD NZD"), ("£", "GBP"), ("¥", "JPY CNY"), ("zł", "PLN"), ("kr", "SEK NOK DKK")];
/// The letters beside a sign, as in US$.
const MOST_LETTERS_AT_A_SIGN: usize = 2;
const LETTERS_OF_A_CODE: usize = 3;

pub(super) fn is_sign(letter: char) -> bool {
    SIGNS.contains(letter)
}

/// Whether a text has the form of a code such as CHF, known or not.
pub(super) fn is_code(text: &str) -> bool {
    text.len() == LETTERS_OF_A_CODE && text.bytes().all(|byte| byte.is_ascii_uppercase())
}

pub(super) fn is_known_currency(text: &str) -> bool {
    let has_sign = text.matches(is_sign).count() == 1 && text.chars().count() <= 1 + MOST_LETTERS_AT_A_SIGN;
    has_sign || Terms::of(text).has(Term::Currency)
}

/// Whether a text has the sign or the name of a currency.
pub(crate) fn names_currency(text: &str) -> bool {
    text.contains(is_sign) || text.split(|letter: char| !letter.is_alphabetic()).any(is_known_currency)
}

/// Whether two texts can mean one currency, as "€" and "eur" do.
pub(crate) fn is_same_currency(one: &str, other: &str) -> bool {
    let stands_for = |sign: &str, code: &str| {
        let has_code = |codes: &str| codes.split(' ').any(|each| each.eq_ignore_ascii_case(code));
        CODES.iter().any(|(known, codes)| sign.contains(known) && has_code(codes))
    };
    one.eq_ignore_ascii_case(other) || stands_for(one, other) || stands_for(other, one)
}

/// A regular expression for the signs and codes that are read beside an amount.
#[cfg(feature = "artwork")]
pub(crate) fn currency_pattern() -> String {
    format!("^([A-Z]{{0,{MOST_LETTERS_AT_A_SIGN}}}[{SIGNS}]|[A-Z]{{{LETTERS_OF_A_CODE}}})$")
}
