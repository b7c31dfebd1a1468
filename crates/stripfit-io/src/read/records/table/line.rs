//! Takes a typed line apart, so that each of its numbers is a side, the thickness, the quantity or part of the name.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::headings::thickness_in;
use super::size;
use crate::read::words::{self, Term};

pub(super) const LONGEST_LINE: usize = 1000;
/// A larger number before a name is more likely a year or an order number than a quantity.
const MOST_DIGITS_OF_A_BARE_COUNT: usize = 3;
/// A piece so many times as long as it is wide is rare.
const SLIVER: f64 = 40.0;
const COUNT_WORDS: [&str; 12] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];
const PUNCTUATION: [char; 11] = [' ', ',', ';', ':', '-', '–', '—', '=', '@', '.', '>'];

const UNCLEAR: &str =
    "has a number that could be a quantity or something else; write it like \"Door: 600 x 400 qty 3\"";
const NO_SIZE: &str = "has no size; write it like 600 x 400, followed by the quantity";
const COUNT_AND_LENGTH: &str =
    "could be two sides, or a count and a length; write two sides and a count, like \"600 x 400 qty 2\"";
const TWO_SIZES: &str = "has more than one size; give each a line of its own";

struct Patterns {
    /// Two numbers, or one followed by "square".
    size: Regex,
    third_number: Regex,
    /// A count with a mark that makes it one, anywhere: `3x`, `x3`, `(3)`, `qty 3`, `cut three`.
    marked: Regex,
    /// A number with a word after it, which is a count if the word is one such as "pcs".
    before_word: Regex,
    leading: Regex,
    trailing: Regex,
    /// A number that is not part of a word such as "A4".
    loose: Regex,
}

static PATTERNS: LazyLock<Patterns> = LazyLock::new(|| {
    let fraction = "(?:[0-9]+[/⁄][0-9]+|[¼-¾⅐-⅞])";
    let amount = format!("(?:(?:[0-9]+[ -]?)?{fraction}|[.]?[0-9]+(?:[.,][0-9]+)*)");
    let unit = r#"(?: ?(?:''|["″”]|(?:mm|cm|m|inches|inch|in|px|yd|мм|см)\b))"#;
    let feet = format!(r"(?: ?(?:['′’]|(?:ft|feet)\b))(?:[ -]?{amount}{unit})?");
    // A unit may touch the x, as in 60cmx40cm.
    let next = format!("(?: *[x×*✕х] *| by ){amount}(?:{unit}|{feet})?");
    let size = format!(r"{amount}(?:{unit}|{feet}|mm|cm|in)?{next}|(?<square>{amount}{unit}) squares?\b");
    let words = COUNT_WORDS.join("|");
    let marks = [
        r"(?:^|[\s,;(])([0-9]+) ?[x×*@](?:[\s,;:)]|$)".into(),
        r"(?:^|[\s,;(])[x×*] ?([0-9]+)(?:[\s,;:)]|$)".into(),
        r"[(\[]([0-9]+)[)\]]".into(),
        format!(r"\b(?:qty|quantity|count|anzahl|cut|make|need)[ .:=]*([0-9]+|{words})(?:[\s,;)]|$)"),
        format!(r"^(?:and )?({words})\s"),
        format!(r"[=:] ({words}) $"),
        r", ?([0-9]+), $".into(),
    ];
    let pattern = |text: &str| Regex::new(&format!("(?i){text}")).expect("the pattern is valid");
    Patterns {
        size: pattern(&size),
        third_number: pattern(&format!("^{next}")),
        marked: pattern(&marks.join("|")),
        before_word: pattern(r"(?:^|[\s,;(])([0-9]+) ?([^\W0-9_]+)\b\.?\)?"),
        leading: pattern(r"^([0-9]+)(?:[\s,;]+(?:[-–] )?|[-–:] )"),
        trailing: pattern(r"^[\s,;:=–—-]*([0-9][0-9.,]*[0-9]|[0-9])(?:[\s,;:]|$)"),
        loose: pattern(&format!(r"(?:^|[\s,;(\[=])(?:[0-9¼-¾]\S*|(?:{words}|pairs?|dozen|twice)(?:\s|$))")),
    }
});

/// Where the first size stands.
pub(super) fn find_size(line: &str) -> Option<Range<usize>> {
    PATTERNS.size.find(line.get(..LONGEST_LINE).unwrap_or(line)).map(|size| size.range())
}

pub(super) struct Line {
    pub name: Option<String>,
    /// Two numbers.
    pub size: String,
    pub thickness: String,
    pub count: Option<String>,
    /// Whether the count is a bare number at the start of the line, where a running number would stand too.
    pub has_leading_count: bool,
    /// What the user should check.
    pub doubt: Option<&'static str>,
}

/// The text on either side of the size, from which each number is taken once it is understood.
struct Rest {
    before: String,
    after: String,
}

pub(super) fn split(line: &str) -> Result<Line, &'static str> {
    let line = line.trim_start_matches("> ");
    let line = ["- ", "* ", "• "].into_iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    let (place, size) = locate_size(line)?;
    let mut rest = Rest { before: line[..place.start].into(), after: line[place.end..].into() };
    if !rest.before.is_empty() && !rest.before.ends_with([' ', ',', ';', ':', '@', '(', '='])
        || rest.after.starts_with(char::is_alphanumeric) && !rest.after.starts_with(['x', 'X'])
    {
        return Err(UNCLEAR);
    }
    // In a wrong code page, the ¼ of "8 ¼" is a letter.
    if rest.after.split_whitespace().next().is_some_and(|word| word.len() == 2 && !word.is_ascii()) {
        return Err(UNCLEAR);
    }
    if PATTERNS.size.is_match(&rest.after) {
        return Err(TWO_SIZES);
    }
    let named_thickness = [&rest.before, &rest.after].into_iter().find_map(|text| thickness_in(text)).map(String::from);
    let (count, has_leading_count) = rest.take_count(&size, named_thickness.as_deref())?;
    let thickness = match size::numbers(&size) {
        [_, _, ""] => named_thickness.clone().unwrap_or_default(),
        _ => {
            // Without a count, the 18 in "600x400x18" and the 2 in "2 x 600 x 400" could be one.
            let thickness = size::thickness(&size, None);
            if thickness.is_empty() || (count.is_none() && thickness.bytes().all(|byte| byte.is_ascii_digit())) {
                return Err(UNCLEAR);
            }
            thickness.into()
        }
    };
    let has_spare_number = rest.has_loose_number(named_thickness.as_deref());
    if has_spare_number && count.is_none() {
        return Err(UNCLEAR);
    }
    if count.is_none() && may_be_count_and_length(&size) {
        return Err(COUNT_AND_LENGTH);
    }
    let doubt = has_spare_number.then_some("has a further number, which is taken as part of the name");
    Ok(Line { name: rest.name(), size, thickness, count, has_leading_count, doubt })
}

/// The place and the text of the size, with a third number if it has one.
fn locate_size(line: &str) -> Result<(Range<usize>, String), &'static str> {
    let found = (line.len() <= LONGEST_LINE).then(|| PATTERNS.size.captures(line)).flatten().ok_or(NO_SIZE)?;
    let mut place = found.get(0).ok_or(NO_SIZE)?.range();
    if let Some(side) = found.name("square") {
        return Ok((place, format!("{0} x {0}", side.as_str())));
    }
    let third = |place: &Range<usize>| PATTERNS.third_number.find(&line[place.end..]).map(|third| third.as_str());
    let blanks = |text: &str| {
        text.find(size::SIGNS).map(|at| (text[..at].ends_with(' '), text[at..].chars().nth(1) == Some(' ')))
    };
    let [first, second, _] = size::numbers(&line[place.clone()]);
    let has_unit = |text: &str| !text.ends_with(char::is_numeric);
    // The first x belongs to the quantity in "2x 600 x 400", and in "2 x 493mm x 85mm".
    let starts_with_count = first.bytes().all(|byte| byte.is_ascii_digit())
        && (blanks(&line[place.clone()]) == Some((false, true))
            || (has_unit(second) && third(&place).is_some_and(has_unit)));
    if let Some(size) = PATTERNS.size.find_at(line, place.start + first.len()).filter(|_| starts_with_count) {
        place = size.range();
    }
    // In "600x400 x3" the blanks set the count off from the size.
    if let Some(third) = third(&place).filter(|third| blanks(third) == blanks(&line[place.clone()])) {
        place.end += third.len();
    }
    Ok((place.clone(), line[place].into()))
}

impl Rest {
    /// The count, and whether it is a bare number at the start of the line.
    fn take_count(&mut self, size: &str, thickness: Option<&str>) -> Result<(Option<String>, bool), &'static str> {
        let is_thickness = |text: &str, at: usize| thickness.is_some_and(|thickness| text[at..].starts_with(thickness));
        let marked_before = take_marked(&mut self.before, &is_thickness);
        let marked_after = take_marked(&mut self.after, &is_thickness);
        let bare = |pattern: &Regex, text: &str| {
            let found = pattern.captures(text)?;
            let count = found.get(1).filter(|count| !is_thickness(text, count.start()))?;
            Some((count.as_str().to_owned(), found.get(0)?.end()))
        };
        let trailing = bare(&PATTERNS.trailing, &self.after);
        match (&[marked_before, marked_after].concat()[..], trailing) {
            ([count], None) => return Ok((Some(count.clone()), false)),
            ([], Some((count, end))) if !could_be_thousands(size, &self.after, &count) => {
                self.after.drain(..end);
                return Ok((Some(count), false));
            }
            ([], None) => {}
            _ => return Err(UNCLEAR),
        }
        let Some((count, end)) = bare(&PATTERNS.leading, &self.before) else { return Ok((None, false)) };
        let name = &self.before[end..];
        // "1 200 x 400" may be one piece of 1200.
        let is_thousands = name.is_empty() && self.before.ends_with(&format!("{count} ")) && size.find(' ') == Some(3);
        let is_measure =
            name.split(' ').next().is_some_and(|word| crate::read::numbers::WrittenUnit::from_word(word).is_some());
        if is_thousands || is_measure || (!name.is_empty() && count.len() > MOST_DIGITS_OF_A_BARE_COUNT) {
            return Err(UNCLEAR);
        }
        self.before.drain(..end);
        Ok((Some(count), true))
    }

    /// Whether a number is left that is neither the thickness, nor a label as in "Shelf 2:" or "1. Door".
    fn has_loose_number(&self, thickness: Option<&str>) -> bool {
        [&self.before, &self.after].into_iter().any(|text| {
            let text = thickness.map_or(text.clone(), |thickness| text.replacen(thickness, "", 1));
            PATTERNS.loose.find_iter(&text).any(|found| {
                let number = found.as_str();
                let is_label = number.ends_with(':') || (found.start() == 0 && number.ends_with(['.', ')']));
                !is_label && !["st", "nd", "rd", "th"].iter().any(|ordinal| number.ends_with(ordinal))
            })
        })
    }

    fn name(&self) -> Option<String> {
        let text = format!("{} {}", self.before.trim_matches(PUNCTUATION), self.after.trim_matches(PUNCTUATION));
        let text = text.replace("( )", "").replace("()", "");
        let mut words: Vec<&str> = text.split_whitespace().collect();
        if words.first().is_some_and(|word| ["of", "à", "a"].contains(word)) {
            words.remove(0);
        }
        Some(words.join(" ").trim_matches(PUNCTUATION).to_owned()).filter(|name| !name.is_empty())
    }
}

/// Removes the counts that are marked as such, and returns them in digits.
fn take_marked(text: &mut String, is_thickness: &dyn Fn(&str, usize) -> bool) -> Vec<String> {
    let is_piece_word = |word: &str| {
        let word = words::fold(word);
        (Term::Pieces.has(&word) && word.len() > 1)
            || ["pc", "piece", "pieza", "peca", "copy", "copies"].contains(&&*word)
    };
    let mut counts = Vec::new();
    loop {
        let with_word = PATTERNS.before_word.captures_iter(text).find(|found| is_piece_word(&found[2]));
        let found = with_word.into_iter().chain(PATTERNS.marked.captures_iter(text)).find_map(|found| {
            let count = found.iter().skip(1).flatten().next().filter(|count| !is_thickness(text, count.start()))?;
            let in_words = COUNT_WORDS.iter().position(|word| word.eq_ignore_ascii_case(count.as_str()));
            Some((found.get(0)?.range(), in_words.map_or(count.as_str().into(), |index| (index + 1).to_string())))
        });
        let Some((place, count)) = found else { return counts };
        text.replace_range(place, " ");
        counts.push(count);
    }
}

/// As in "2 x 480mm".
fn may_be_count_and_length(size: &str) -> bool {
    let [first, second, _] = size::numbers(size);
    let is_long = |count: u8| size::magnitude(second).is_some_and(|length| length >= SLIVER * f64::from(count));
    !second.ends_with(char::is_numeric) && first.parse().is_ok_and(is_long)
}

/// "600 x 1 200" is more likely one piece than 200 slivers.
fn could_be_thousands(size: &str, after: &str, count: &str) -> bool {
    let is_grouped = count.len() == 3 && after.strip_prefix(' ').is_some_and(|rest| rest.starts_with(count));
    is_grouped
        && size::split(size)
            .is_some_and(|[first, second]| first.len() >= 3 && !first.contains(['.', ',', '/']) && second.len() == 1)
}
