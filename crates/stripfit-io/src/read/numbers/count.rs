//! Numbers of pieces and of sheets, and priorities.

use stripfit::Length;

use super::measure::Measure;
use super::numeral::NumberError;
use crate::read::words::{self, Term, Terms, yes_or_no};
use crate::schema::notation::Notation;

const TIMES: [char; 3] = ['x', 'X', '×'];

/// A number of copies: `3`, `3.0`, `1 000`, `3x`, `3 pcs` or `three`.
pub(crate) fn parse_quantity(text: &str, notation: Notation) -> Result<u64, NumberError> {
    if let Some(count) = text.parse().ok().or_else(|| words::numeral(text)) {
        return Ok(count);
    }
    let number = text.trim_end_matches(|letter: char| letter.is_alphabetic() || "×. ".contains(letter));
    let suffix = text[number.len()..].trim_matches(|letter| TIMES.contains(&letter) || " .".contains(letter));
    let is_for_pieces = suffix.is_empty() || Terms::of(suffix).has_any(&[Term::Pieces, Term::Each]);
    let count = if is_for_pieces && !number.is_empty() { number.trim_start_matches(TIMES) } else { text };
    let measure = Measure::parse(count, notation).map_err(|error| match error {
        NumberError::Malformed | NumberError::UnknownUnit => NumberError::NotWhole,
        other => other,
    })?;
    match measure.without_noise().plain().map(Length::to_decimal) {
        Some((count, 0)) => u64::try_from(count).map_err(|_| NumberError::NotWhole),
        _ => Err(NumberError::NotWhole),
    }
}

/// `None` stands for no limit.
pub(crate) fn parse_stock_quantity(text: &str, notation: Notation) -> Result<Option<u64>, NumberError> {
    if ["", "∞", "*"].contains(&text) || Terms::of(text).has(Term::Unlimited) {
        return Ok(None);
    }
    let with_sheets =
        text.rsplit_once(' ').filter(|(_, word)| Terms::of(word).has_any(&[Term::Stock, Term::Board, Term::Bar]));
    parse_quantity(with_sheets.map_or(text, |(count, _)| count), notation).map(Some)
}

/// A priority in a table: `2`, `P2`, `high`, or a tick for the most urgent. A "no" is none. `None` for any other text.
pub(crate) fn parse_priority(text: &str) -> Option<Option<u32>> {
    let number = parse_quantity(text.trim_start_matches(['P', 'p']), Notation::LikelyPoint).ok();
    let priority = Term::Urgency.number(text).or(number).or(yes_or_no(text).map(u64::from))?;
    Some(Some(u32::try_from(priority).ok()?).filter(|&priority| priority > 0))
}
