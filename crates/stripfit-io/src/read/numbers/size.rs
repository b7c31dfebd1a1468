//! The sides in one text: `600 x 400`, `60×40 cm`, `11" by 17"`, `24"W x 30"H`, and with a thickness `745×395×16`.

use std::ops::Range;

use super::measure::{Measure, magnitude};
use super::numeral::NumberError;
use super::scan::{length_at, lengths, unit_at};
use crate::read::limits::NUMBER_LENGTH;
use crate::read::words::{self, Term, Terms};
use crate::schema::notation::{Notation, WrittenUnit};
use crate::schema::plan::SizeOrder;

/// What stands between sides. The last is a Cyrillic letter.
pub(crate) const SIGNS: [char; 6] = ['x', 'X', '×', '*', '✕', 'х'];
const SIGN_IN_WORDS: &str = " by ";

/// A thickness is at most this part of the longer side. Anything thicker may be a box, and is not guessed at.
const THIN: f64 = 1.0 / 8.0;

/// What a title or a label calls one extent of a piece. Of two sides, the earlier in this order runs across the strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Width,
    Length,
    Height,
    Depth,
    Thickness,
}

impl Side {
    /// Each side with its word and its symbol.
    pub const TERMS: [(Self, [Term; 2]); 5] = [
        (Self::Width, [Term::Width, Term::WidthSymbol]),
        (Self::Length, [Term::Length, Term::LengthSymbol]),
        (Self::Height, [Term::Height, Term::HeightSymbol]),
        (Self::Depth, [Term::Depth, Term::DepthSymbol]),
        (Self::Thickness, [Term::Thickness, Term::ThicknessSymbol]),
    ];

    pub fn of(terms: Terms) -> Option<Self> {
        Self::TERMS.iter().find(|(_, own)| terms.has_any(own)).map(|(side, _)| *side)
    }
}

/// The order of a size whose numbers have these names. One that is not known is whichever the other leaves.
pub(crate) fn order_of(names: &[Option<Side>]) -> SizeOrder {
    let thickness = names.iter().position(|name| *name == Some(Side::Thickness)).filter(|_| names.len() == 3);
    let mut sides = names.iter().filter(|name| **name != Some(Side::Thickness));
    let is_reversed = match [(); 2].map(|()| sides.next().copied().flatten()) {
        [first, Some(Side::Width)] => first != Some(Side::Width),
        [Some(Side::Height), Some(Side::Length)] | [Some(Side::Length), None] => true,
        _ => false,
    };
    SizeOrder { is_reversed, thickness }
}

/// The text before and after the first sign between sides.
pub(crate) fn split(text: &str) -> Option<[&str; 2]> {
    // Most parts of a size are plain numbers.
    let number = text.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.' | b',' | b' ')).count();
    if text.len() > 2 * NUMBER_LENGTH || number == text.len() {
        return None;
    }
    if text.as_bytes()[number] == b'x' && text.starts_with(|letter: char| letter.is_ascii_digit()) {
        return Some([text[..number].trim_ascii(), text[number + 1..].trim()]);
    }
    // An x also stands in words, such as "px" and "box".
    let is_sign = |&(at, sign): &(usize, &str)| {
        let [before, after] = [&text[..at], &text[at + sign.len()..]];
        let is_in_word = after.starts_with(char::is_alphabetic) && before.ends_with(char::is_alphabetic);
        let is_last_word = before.ends_with(char::is_alphabetic) && !after.contains(char::is_numeric);
        !before.ends_with(['p', 'P']) && !is_in_word && !is_last_word && before.contains(char::is_numeric)
    };
    let (at, sign) = text.match_indices(SIGNS).find(is_sign).or_else(|| text.match_indices(SIGN_IN_WORDS).next())?;
    Some([text[..at].trim(), text[at + sign.len()..].trim()])
}

/// A size before its numbers are read.
#[derive(Clone, Copy)]
pub(crate) struct Size<'a> {
    /// The later ones may be empty.
    pub numbers: [&'a str; 3],
    order: SizeOrder,
    has_sign: bool,
}

impl<'a> Size<'a> {
    /// A text that holds nothing else.
    pub fn bare(text: &'a str) -> Self {
        let parts = split(text);
        let [first, rest] = parts.unwrap_or([text, ""]);
        let [second, third] = split(rest).unwrap_or([rest, ""]);
        Self { numbers: [first, second, third], order: SizeOrder::default(), has_sign: parts.is_some() }
    }

    /// A cell, which may have words round its numbers. Labels such as `W` beat the `order` of its column.
    pub fn in_cell(text: &'a str, order: SizeOrder) -> Self {
        let size = Self::bare(text);
        let parts = size.numbers.map(without_words);
        let labels = parts.map(|(_, label)| label);
        let count = if size.numbers[2].is_empty() { 2 } else { 3 };
        let order = if labels[..2].iter().all(Option::is_some) { order_of(&labels[..count]) } else { order };
        Self { numbers: parts.map(|(number, _)| number), order, ..size }
    }

    /// Which of three numbers is the thickness: the one that is stated to be, or a thin one.
    fn thin_one(self) -> Option<usize> {
        let numbers = Some(self.numbers).filter(|numbers| !numbers[2].is_empty())?;
        let values = [magnitude(numbers[0])?, magnitude(numbers[1])?, magnitude(numbers[2])?];
        // Even a small part is no box if it is 3/4 of an inch thick.
        let is_fraction = |index: usize| values[index] < 1.0 && !numbers[index].contains(['.', ',']);
        let is_thin_at = |&index: &usize| {
            let others = [values[(index + 1) % 3], values[(index + 2) % 3]];
            is_thin(values[index], others) || (is_fraction(index) && others.iter().all(|side| *side >= 1.0))
        };
        let thin = || [2, 0, 1].into_iter().find(is_thin_at).filter(|_| is_one_unit(numbers.map(unit)));
        self.order.thickness.or_else(thin)
    }

    /// Empty without one.
    pub fn thickness(self) -> &'a str {
        self.thin_one().map_or("", |index| self.numbers[index])
    }

    /// The side across, and the side along. A unit after the last number holds for the others too.
    pub fn sides(self, notation: Notation) -> Result<[Measure; 2], NumberError> {
        let [first, second, third] = self.numbers;
        let sides = match self.thin_one() {
            _ if !self.has_sign && first.is_empty() => return Err(NumberError::Empty),
            None if self.has_sign && third.is_empty() => [first, second],
            None => return Err(NumberError::NotTwoSides),
            Some(0) => [second, third],
            Some(1) => [first, third],
            Some(_) => [first, second],
        };
        let first = Measure::parse(sides[0], notation)?;
        let (second, last_unit) = Measure::parse_with_unit(sides[1], notation)?;
        let last_unit = last_unit.or_else(|| Some(third).filter(|third| !third.is_empty()).and_then(unit));
        let [first, second] = [first.in_unit(last_unit)?, second.in_unit(last_unit)?];
        Ok(if self.order.is_reversed { [second, first] } else { [first, second] })
    }

    /// As [`sides`](Self::sides), for what has no thickness.
    pub fn flat_sides(self, notation: Notation) -> Result<[Measure; 2], NumberError> {
        if self.numbers[2].is_empty() { self.sides(notation) } else { Err(NumberError::NotTwoSides) }
    }

    /// Whether it has two or three numbers, be they those of a flat piece or not.
    pub fn is_valid(self) -> bool {
        let is_number = |text: &str| Measure::loose(text).is_some();
        let [first, second, third] = self.numbers;
        self.has_sign && is_number(first) && is_number(second) && (third.is_empty() || is_number(third))
    }
}

/// The number in a part of a size, and the side that a word beside it names. A word that may change the number stays,
/// so that the number is refused.
fn without_words(text: &str) -> (&str, Option<Side>) {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return (text, None);
    }
    let (Some(start), Some((last, digit))) =
        (text.find(char::is_numeric), text.rmatch_indices(char::is_numeric).next())
    else {
        return (text, None);
    };
    let end = last + digit.len();
    if start == 0 && end == text.len() {
        return (text, None);
    }
    let start = text[..start].trim_end_matches(['.', '-', '−', '~']).len();
    let end = end + unit_at(&text[end..]).1;
    let (before, after) = (&text[..start], &text[end..]);
    let [words_before, words_after] = [before, after].map(words::split);
    let label = Side::of(Terms::among(&words_before) | Terms::among(&words_after[..words_after.len().min(1)]));
    let is_apart = !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric);
    let is_doubtful = may_be_garbled(after) || Terms::among(&words_after).has_any(&[Term::Vague, Term::Numeral]);
    if label.is_some() || (is_apart && !is_doubtful) { (&text[start..end], label) } else { (text, None) }
}

/// Whether what follows a number starts with a lone letter, as the ¼ of "8 ¼" is in a wrong code page.
pub(crate) fn may_be_garbled(after: &str) -> bool {
    after.split_whitespace().next().is_some_and(|word| word.len() == 2 && !word.is_ascii())
}

/// Where the first two sides stand in a line, from `start` on.
pub(crate) fn find(line: &str, start: usize) -> Option<Range<usize>> {
    lengths(&line[start..]).find_map(|first| {
        let end = start + first.span.end;
        let labelled = || next_side(line, label_end(line, end)?).map(|end| label_end(line, end).unwrap_or(end));
        Some(start + first.span.start..next_side(line, end).or_else(labelled)?)
    })
}

/// The end of a sign and a length that follow at `position`.
pub(crate) fn next_side(line: &str, position: usize) -> Option<usize> {
    let rest = &line[position..];
    let after_sign = rest.trim_start_matches(' ').strip_prefix(SIGNS).or_else(|| rest.strip_prefix(SIGN_IN_WORDS))?;
    length_at(line, line.len() - after_sign.trim_start_matches(' ').len()).map(|found| found.span.end)
}

/// The end of a label such as `W`, `wide` or `(L)` that follows at `position`.
fn label_end(line: &str, position: usize) -> Option<usize> {
    let rest = line[position..].trim_start_matches([' ', '(']);
    let after = rest.trim_start_matches(char::is_alphabetic);
    Side::of(Terms::of(&rest[..rest.len() - after.len()]))?;
    Some(line.len() - after.strip_prefix(')').unwrap_or(after).len())
}

pub(crate) fn unit(text: &str) -> Option<WrittenUnit> {
    let parse = |notation| Measure::parse_with_unit(text, notation);
    parse(Notation::Point).or_else(|_| parse(Notation::Comma)).ok()?.1
}

/// Magnitudes in different units do not compare: the 1.2 in "1.2 m x 600 mm x 18 mm" is no thickness.
pub(crate) fn is_one_unit(units: [Option<WrittenUnit>; 3]) -> bool {
    let mut units = units.into_iter().flatten().map(|written| written.unit);
    units.next().is_none_or(|first| units.all(|unit| unit == first))
}

pub(crate) fn is_thin(value: f64, [first, second]: [f64; 2]) -> bool {
    value <= first.min(second) && value <= THIN * first.max(second)
}

pub(crate) fn has_third(text: &str) -> bool {
    split(text).is_some_and(|[_, rest]| split(rest).is_some())
}

pub(crate) fn is_size(text: &str) -> bool {
    Size::bare(text).is_valid()
}

/// Whether a text is a length or a size.
pub(crate) fn is_numeric(text: &str) -> bool {
    text.contains(char::is_numeric) && (Measure::loose(text).is_some() || is_size(text))
}

/// A cross-section in one spelling, such as "40x20" of "20 mm" and "40 mm". `None` unless all sides are lengths.
pub(crate) fn section<'a>(sides: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let mut sides = sides.into_iter().filter(|side| !side.is_empty()).map(magnitude).collect::<Option<Vec<f64>>>()?;
    sides.sort_by(|first, second| second.total_cmp(first));
    Some(Vec::from_iter(sides.iter().map(f64::to_string)).join("x"))
}
