//! The price of a sheet, the value of a piece, and the number of sheets: `42.50`, `$1,200.00`, `62,- € each`, `unlimited`.

use super::measure::{Measure, parse_quantity};
use super::numeral::{Notation, NumberError};
use super::terms::{CURRENCY_SIGNS, PriceTerms, may_be_currency, split_per};
use crate::read::words::{self, Term};

/// The library counts amounts exactly up to here.
const LARGEST: f64 = 1e19;
/// What a price may be for.
const ONE: [&str; 5] = ["each", "ea", "pc", "piece", "unit"];

pub(crate) fn parse_amount(text: &str, notation: Notation) -> Result<f64, NumberError> {
    if text.trim().is_empty() {
        return Err(NumberError::Empty);
    }
    let is_one = |word: &str| ONE.contains(&word) || Term::Board.has(word) || Term::Pieces.has(word);
    let amount = match split_per(text) {
        Some((amount, per)) if is_one(&words::split(per).concat()) => amount,
        Some(_) => return Err(NumberError::NotAmount),
        None => text.trim_end().trim_end_matches("each"),
    };
    let numeral = without_currency(amount).ok_or(NumberError::NotAmount)?;
    // Only the general reader knows that 1.200 may be twelve hundred, and only the float reader takes any float.
    let float = numeral.parse::<f64>().ok();
    let amount = match Measure::parse(numeral, notation) {
        Err(NumberError::Ambiguous) => return Err(NumberError::Ambiguous),
        Err(_) => float,
        Ok(measure) => measure.plain().and_then(|written| written.to_string().parse().ok()),
    };
    amount.filter(|amount| (0.0..=LARGEST).contains(amount)).ok_or(NumberError::NotAmount)
}

/// The amount of a price for a sheet, or for an area of it.
pub(crate) fn parse_sheet_price(text: &str, notation: Notation) -> Result<f64, NumberError> {
    parse_amount(PriceTerms::split(text).0, notation)
}

fn without_currency(text: &str) -> Option<&str> {
    let is_currency =
        |letter: char| letter.is_alphabetic() || letter.is_whitespace() || CURRENCY_SIGNS.contains(letter);
    let numeral = text.trim_start_matches(is_currency).trim_end_matches(|letter| is_currency(letter) || letter == '.');
    let (before, after) = text.split_once(numeral)?;
    let is_apart = !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphabetic);
    let are_currencies = [before, after].into_iter().all(|side| may_be_currency(side, is_apart));
    are_currencies.then(|| numeral.trim_end_matches(",-").trim_end_matches(".-"))
}

/// `None` stands for no limit.
pub(crate) fn parse_stock_quantity(text: &str, notation: Notation) -> Result<Option<u64>, NumberError> {
    if ["", "∞", "*"].contains(&text) || Term::Unlimited.has(&words::split(text).concat()) {
        return Ok(None);
    }
    let is_sheets = |word: &str| Term::Stock.has(word) || Term::Board.has(word);
    let count =
        text.rsplit_once(' ').filter(|(_, word)| is_sheets(&words::fold(word))).map_or(text, |(count, _)| count);
    parse_quantity(count, notation).map(Some)
}
