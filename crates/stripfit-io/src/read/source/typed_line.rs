//! Takes a typed line apart, so that each of its numbers is a side, the thickness, the quantity, the price or part of
//! the name.

use std::borrow::Cow;
use std::ops::Range;

use crate::read::numbers::scan::{lengths, thickness_in};
use crate::read::numbers::size::{self, SIGNS, Size, may_be_garbled};
use crate::read::numbers::{magnitude, names_currency, parse_sheet_price, unit_named};
use crate::read::words::{self, Term, Terms};
use crate::schema::notation::Notation;
use crate::schema::plan::SizeOrder;

pub(super) const LONGEST_LINE: usize = 1000;

/// A larger number before a name is more likely a year or an order number than a quantity.
const MOST_DIGITS_OF_A_BARE_COUNT: usize = 3;

/// A piece so many times as long as it is wide is rare.
pub(super) const SLIVER: f64 = 40.0;

const PUNCTUATION: [char; 11] = [' ', ',', ';', ':', '-', '–', '—', '=', '@', '.', '>'];
const BETWEEN_WORDS: [char; 10] = [' ', ',', ';', ':', '=', '@', '(', ')', '[', ']'];

pub(super) const NO_SIZE: &str = "has no size; write it like 600 x 400, followed by the quantity";
const UNCLEAR: &str =
    "has a number that could be a quantity or something else; write it like \"Door: 600 x 400 qty 3\"";
const COUNT_AND_LENGTH: &str =
    "could be two sides, or a count and a length; write two sides and a count, like \"600 x 400 qty 2\"";
const TWO_SIZES: &str = "has more than one size; give each a line of its own";

/// Any part but the size may be empty.
#[derive(Default)]
pub(super) struct Line<'a> {
    pub name: String,
    pub size: Cow<'a, str>,
    pub count: Cow<'a, str>,
    pub thickness: &'a str,
    /// The words of the name that are materials.
    pub material: String,
    pub price: &'a str,
    /// Whether the count stands where a running number would, and equals that.
    pub starts_with_position: bool,
}

/// A word of the text round the size.
#[derive(Clone)]
struct Word<'a> {
    text: &'a str,
    span: Range<usize>,
    terms: Terms,
}

impl Word<'_> {
    fn is_digits(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }
}

/// `position` counts the entries of the list from 1.
pub(super) fn split(line: &str, position: usize) -> Result<Line<'_>, &'static str> {
    let line = without_bullet(line);
    let (place, size) = (line.len() <= LONGEST_LINE).then(|| locate_size(line)).flatten().ok_or(NO_SIZE)?;
    let mut parts = Line { size, ..Line::default() };
    if place.len() < line.len() {
        parts.take_rest(line, place, position)?;
    }
    let is_plain = |size: &str| !size::has_third(size) && size.ends_with(|letter: char| letter.is_ascii_digit());
    if parts.count.is_empty() && !is_plain(&parts.size) {
        check_without_count(&parts.size)?;
    }
    Ok(parts)
}

pub(super) fn without_bullet(line: &str) -> &str {
    let line = line.strip_prefix("> ").unwrap_or(line);
    ["- ", "* ", "• "].into_iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line)
}

fn check_without_count(text: &str) -> Result<(), &'static str> {
    let size = Size::in_cell(text, SizeOrder::default());
    match size.numbers {
        // As in "2 x 480mm".
        [first, second, ""] if !second.ends_with(char::is_numeric) => {
            let is_long = |count: u8| magnitude(second).is_some_and(|length| length >= SLIVER * f64::from(count));
            if first.parse().is_ok_and(is_long) { Err(COUNT_AND_LENGTH) } else { Ok(()) }
        }
        [_, _, ""] => Ok(()),
        // The 18 in "600x400x18" and the 2 in "2 x 600 x 400" could be the count.
        _ if size.thickness().bytes().all(|byte| byte.is_ascii_digit()) => Err(UNCLEAR),
        _ => Ok(()),
    }
}

/// The place and the text of the size, with a third number if it has one.
pub(super) fn locate_size(line: &str) -> Option<(Range<usize>, Cow<'_, str>)> {
    let Some(mut place) = size::find(line, 0) else { return locate_square(line) };
    let blanks =
        |text: &str| text.find(SIGNS).map(|at| (text[..at].ends_with(' '), text[at..].chars().nth(1) == Some(' ')));
    let third = |place: &Range<usize>| size::next_side(line, place.end).map(|end| &line[place.end..end]);
    if place.end < line.len() {
        let [first, second, _] = Size::bare(&line[place.clone()]).numbers;
        let has_unit = |text: &str| !text.ends_with(char::is_numeric);
        // The first x belongs to the quantity in "2x 600 x 400", and in "2 x 493mm x 85mm".
        let starts_with_count = first.bytes().all(|byte| byte.is_ascii_digit())
            && (blanks(&line[place.clone()]) == Some((false, true))
                || (has_unit(second) && third(&place).is_some_and(has_unit)));
        place = starts_with_count.then(|| size::find(line, place.start + first.len())).flatten().unwrap_or(place);
        // In "600x400 x3" the blanks set the count off from the size.
        place.end += third(&place).filter(|third| blanks(third) == blanks(&line[place.clone()])).map_or(0, str::len);
    }
    Some((place.clone(), line[place].into()))
}

/// As in `2 1/2" squares`.
fn locate_square(line: &str) -> Option<(Range<usize>, Cow<'_, str>)> {
    lengths(line).filter(|found| found.unit.is_some()).find_map(|found| {
        let word = line[found.span.end..].strip_prefix(' ')?.split(BETWEEN_WORDS).next()?;
        let size = || format!("{0} x {0}", &line[found.span.clone()]).into();
        Terms::of(word).has(Term::Square).then(|| (found.span.start..found.span.end + 1 + word.len(), size()))
    })
}

impl<'a> Line<'a> {
    /// Reads what stands before and after the size.
    pub fn take_rest(&mut self, line: &'a str, size: Range<usize>, position: usize) -> Result<(), &'static str> {
        let (before, after) = (&line[..size.start], &line[size.end..]);
        let is_glued = after.starts_with(char::is_alphanumeric) && !after.starts_with(['x', 'X']);
        // A count may be glued to a length, as in "16x760".
        let has_count = before.strip_suffix(SIGNS).is_some_and(|count| count.parse::<u64>().is_ok());
        let is_set_off = before.is_empty() || before.ends_with(BETWEEN_WORDS) || has_count;
        if is_glued || may_be_garbled(after) || !is_set_off {
            return Err(UNCLEAR);
        }
        if size::find(after, 0).is_some() {
            return Err(TWO_SIZES);
        }
        let mut taken = vec![size.clone()];
        if let Some((start, price)) = price_in(after) {
            self.price = price;
            taken.push(size.end + start..line.len());
        }
        let end = taken.get(1).map_or(line.len(), |price| price.start);
        let shifted = |found: Range<usize>| size.end + found.start..size.end + found.end;
        let thickness = thickness_in(before).or_else(|| thickness_in(&line[size.end..end]).map(shifted));
        self.thickness = thickness.clone().map_or("", |span| &line[span]);
        let is_free = |word: &Word| {
            thickness.as_ref().is_none_or(|span| word.span.end <= span.start || span.end <= word.span.start)
        };
        let [first, last] =
            [0..size.start, size.end..end].map(|part| Vec::from_iter(words_in(line, part).filter(is_free)));

        let mut counts = Vec::from_iter(marked_counts(line, &first).chain(marked_counts(line, &last)));
        let is_marked = |word: &Word, counts: &[(Range<usize>, Cow<str>)]| {
            counts.iter().any(|(span, _)| span.contains(&word.span.start))
        };
        let trailing = last.iter().find(|word| !word.text.trim_matches(PUNCTUATION).is_empty());
        if let Some(word) = trailing.filter(|word| is_bare_count(line, size.end, word) && !is_marked(word, &counts)) {
            // In "Deck 110 x 160, 8 holes" it counts something else.
            let has_noun =
                line[word.span.end..].strip_prefix(' ').is_some_and(|rest| rest.starts_with(char::is_lowercase));
            let noun = last.iter().find(|other| other.span.start > word.span.end).filter(|_| has_noun);
            let counts_other = noun.is_some_and(|noun| !first.is_empty() && !noun.terms.has(Term::Substance));
            if counts_other || could_be_thousands(&self.size, after, word.text) {
                return Err(UNCLEAR);
            }
            counts.push((word.span.clone(), word.text.into()));
        }
        if let Some(word) = first.first().filter(|word| word.span.start == 0 && !is_marked(word, &counts))
            && let Some(count) = self.leading_count(line, word, size.start)?
        {
            let has_name = before[word.span.end..].contains(char::is_alphabetic);
            let is_position = has_name && count.parse() == Ok(position);
            self.starts_with_position = is_position && counts.is_empty();
            counts.extend((counts.is_empty() || !is_position).then(|| (word.span.clone(), count.into())));
        }
        if counts.len() > 1 {
            return Err(UNCLEAR);
        }
        let is_spare = |word: &&Word| !is_marked(word, &counts) && is_loose_number(line, word);
        if first.iter().chain(&last).filter(is_spare).any(|word| counts.is_empty() || word.terms.has(Term::Vague)) {
            return Err(UNCLEAR);
        }
        let substances = first.iter().chain(&last).filter(|word| word.terms.has(Term::Substance));
        self.material = Vec::from_iter(substances.map(|word| words::fold(word.text))).join(" ");
        if let Some((span, count)) = counts.pop() {
            self.count = count;
            taken.push(span);
        }
        self.name = name_without(line, taken);
        Ok(())
    }

    /// The count in a line's first word, as in "2 lids" and "12- squares".
    fn leading_count(
        &self,
        line: &'a str,
        word: &Word<'a>,
        size_start: usize,
    ) -> Result<Option<&'a str>, &'static str> {
        let count = word.text.trim_end_matches(['-', '–']);
        if count.is_empty()
            || !count.bytes().all(|byte| byte.is_ascii_digit())
            || line[word.span.end..].starts_with(')')
        {
            return Ok(None);
        }
        let name = line[word.span.end..size_start].trim_matches(PUNCTUATION);
        // "1 200 x 400" may be one piece of 1200.
        let is_thousands = size_start == count.len() + 1 && self.size.find(' ') == Some(3);
        let is_measure = name.split(' ').next().and_then(unit_named).is_some();
        let is_code = !name.is_empty() && count.len() > MOST_DIGITS_OF_A_BARE_COUNT;
        if is_thousands || is_measure || is_code { Err(UNCLEAR) } else { Ok(Some(count)) }
    }
}

fn words_in(line: &str, part: Range<usize>) -> impl Iterator<Item = Word<'_>> {
    let bytes = line.as_bytes();
    let is_in_number = move |at: usize| {
        bytes[at] == b','
            && at > 0
            && bytes[at - 1].is_ascii_digit()
            && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    let mut start = part.start;
    let breaks = part
        .clone()
        .filter(move |&at| BETWEEN_WORDS.contains(&char::from(bytes[at])) && (at == part.start || !is_in_number(at)));
    breaks.chain([part.end]).filter_map(move |end| {
        let span = std::mem::replace(&mut start, end + 1)..end;
        let text = line.get(span.clone()).filter(|text| !text.is_empty())?;
        let terms =
            if text.starts_with(|letter: char| letter.is_ascii_digit()) { Terms::default() } else { Terms::of(text) };
        Some(Word { text, span, terms })
    })
}

/// The counts with a mark that makes them one: `3x`, `x3`, `(3)`, `3 pcs`, `qty 3`, `cut three`, `3 @`.
fn marked_counts<'a>(line: &'a str, words: &[Word<'a>]) -> impl Iterator<Item = (Range<usize>, Cow<'a, str>)> {
    let is_sign = |text: &str| text.strip_prefix(SIGNS) == Some("");
    let follows =
        move |text: &str| is_sign(text) || (text.len() > 1 && Terms::of(text).has_any(&[Term::Pieces, Term::Each]));
    let precedes = move |text: &str| is_sign(text) || Terms::of(text).has_any(&[Term::Quantity, Term::Verb]);
    words.iter().enumerate().filter_map(move |(index, word)| {
        let Range { start, end } = word.span;
        let in_words = word.terms.has(Term::Numeral).then(|| words::numeral(word.text)).flatten();
        if !word.is_digits() && in_words.is_none() {
            let digits = word.text.trim_matches(|letter: char| !letter.is_ascii_digit());
            let (prefix, suffix) = word.text.split_once(digits).filter(|_| digits.parse::<u64>().is_ok())?;
            let is_marked = (prefix.is_empty() && follows(suffix) && !Term::Ordinal.has(suffix))
                || (suffix.is_empty() && precedes(prefix));
            return is_marked.then(|| (start..end, digits.into()));
        }
        let (before, after) = (&line[..start], &line[end..]);
        let previous =
            words[..index].last().filter(|other| line[other.span.end..start].trim_matches([' ', ':', '=']).is_empty());
        let next = words.get(index + 1).filter(|other| other.span.start == end + 1 && after.starts_with(' '));
        let is_last = index + 1 == words.len();
        let span = match (previous.filter(|other| precedes(other.text)), next.filter(|other| follows(other.text))) {
            (None, None) if before.ends_with(['(', '[']) && after.starts_with([')', ']']) => start - 1..end + 1,
            (None, None) if after.trim_start().starts_with('@') => start..end,
            (None, None) if is_last && before.trim_end().ends_with(',') && after.starts_with(", ") => start..end,
            (None, None)
                if in_words.is_some()
                    && (start == 0 || is_last || previous.is_some_and(|other| other.terms.has(Term::Link))) =>
            {
                start..end
            }
            (None, None) => return None,
            (previous, next) => {
                previous.map_or(start, |other| other.span.start)..next.map_or(end, |other| other.span.end)
            }
        };
        Some((span, in_words.map_or(word.text.into(), |count| count.to_string().into())))
    })
}

/// Where a line has counts with a mark.
pub(super) fn marked_count_spans(line: &str) -> Vec<Range<usize>> {
    marked_counts(line, &Vec::from_iter(words_in(line, 0..line.len()))).map(|(span, _)| span).collect()
}

/// The count in a name such as "Shelf (x3)", if it has just one.
pub(in crate::read) fn marked_count(name: &str) -> Option<u64> {
    let words = Vec::from_iter(words_in(name, 0..name.len()));
    let mut counts = marked_counts(name, &words).filter(|(_, count)| name.contains(&**count));
    counts.next().filter(|_| counts.next().is_none())?.1.parse().ok()
}

/// Whether a word is a number with nothing but punctuation between it and the end of the size.
fn is_bare_count(line: &str, size_end: usize, word: &Word) -> bool {
    line[size_end..word.span.start].trim_matches(PUNCTUATION).is_empty()
        && word.text.starts_with(|letter: char| letter.is_ascii_digit())
        && word.text.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte))
}

/// Whether a word is a number, and no label as in "Shelf 2:", "1. Door" or "2nd".
fn is_loose_number(line: &str, word: &Word) -> bool {
    let after = &line[word.span.end..];
    let is_label =
        after.starts_with(':') || (word.span.start == 0 && (word.text.ends_with('.') || after.starts_with(')')));
    let is_ordinal = Term::Ordinal.has(word.text.trim_start_matches(|letter: char| letter.is_ascii_digit()));
    (word.text.starts_with(char::is_numeric) && !is_label && !is_ordinal)
        || word.terms.has_any(&[Term::Numeral, Term::Vague])
}

/// "600 x 1 200" is more likely one piece than 200 slivers.
fn could_be_thousands(size: &str, after: &str, count: &str) -> bool {
    let is_grouped = count.len() == 3 && after.strip_prefix(' ').is_some_and(|rest| rest.starts_with(count));
    let is_cut = |[first, second]: [&str; 2]| first.len() >= 3 && !first.contains(['.', ',', '/']) && second.len() == 1;
    is_grouped && size::split(size).is_some_and(is_cut)
}

/// A price ends the line, and has an at sign or a currency. With it comes the start of its mark.
fn price_in(after: &str) -> Option<(usize, &str)> {
    let is_price = |text: &str| parse_sheet_price(text, Notation::Point).is_ok();
    if let Some((rest, price)) = after.rsplit_once('@') {
        return is_price(price).then_some((rest.len(), price.trim()));
    }
    if !after.contains(char::is_numeric) || !names_currency(after) {
        return None;
    }
    let number = lengths(after).filter(|found| found.unit.is_none());
    let starts = Vec::from_iter(number.flat_map(|found| {
        let word_start = |end: usize| after[..end].rfind([' ', ',']).map_or(0, |blank| blank + 1);
        [word_start(word_start(found.span.start).saturating_sub(1)), word_start(found.span.start)]
    }));
    let start = starts.into_iter().find(|&start| {
        let price = &after[start..];
        names_currency(price)
            && is_price(price)
            && (!price.starts_with(|letter: char| letter.is_ascii_digit()) || lengths(price).count() == 1)
    })?;
    Some((start, &after[start..]))
}

/// What is left of the line, without the words that only led to what is taken out.
fn name_without(line: &str, mut taken: Vec<Range<usize>>) -> String {
    taken.sort_by_key(|span| span.start);
    taken.push(line.len()..line.len());
    let (mut name, mut start) = (String::new(), 0);
    for span in taken {
        let part = line.get(start..span.start).unwrap_or_default().trim_matches(PUNCTUATION);
        let part = part.strip_suffix('(').unwrap_or(part).trim_start_matches(')').trim_matches(PUNCTUATION);
        for word in part.split_whitespace() {
            let is_link = (name.is_empty() || word == part)
                && word.starts_with(char::is_lowercase)
                && Terms::of(word).has(Term::Link);
            name.extend([if name.is_empty() { "" } else { " " }, word].into_iter().filter(|_| !is_link));
        }
        start = start.max(span.end);
    }
    name
}
