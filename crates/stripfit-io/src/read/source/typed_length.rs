//! Finds the length in a typed line of a list for bars: `16 x 760`, `4x Stile 760 mm`, `Rail 510 (6)`.

use std::ops::Range;

use super::typed_line::{LONGEST_LINE, Line, SLIVER, marked_count_spans, without_bullet};
use crate::read::numbers::magnitude;
use crate::read::numbers::scan::{Found, lengths};
use crate::read::numbers::size;

pub(super) const NO_LENGTH: &str = "has no length; write it like \"Rail: 510 mm qty 6\"";
const UNCLEAR: &str = "has no clear length and quantity; write it like \"Rail: 510 mm qty 6\", and any \
    cross-section in a table with a column for it";

/// In "Rail 510 16", the length is at least so many times the count.
const LENGTH_TO_COUNT: f64 = 10.0;

/// Takes a line apart whose size is one length. `position` counts the entries of the list from 1.
pub(super) fn split(line: &str, position: usize) -> Result<Line<'_>, &'static str> {
    let line = without_bullet(line);
    let place = (line.len() <= LONGEST_LINE).then(|| locate(line)).flatten();
    let place = place.ok_or(if line.contains(char::is_numeric) { UNCLEAR } else { NO_LENGTH })?;
    let mut parts = Line { size: line[place.clone()].into(), ..Line::default() };
    parts.take_rest(line, place, position).map_err(|_| UNCLEAR)?;
    if parts.price.is_empty() { Ok(parts) } else { Err(UNCLEAR) }
}

/// `None` unless one number is clearly the length.
fn locate(line: &str) -> Option<Range<usize>> {
    let all = Vec::from_iter(lengths(line));
    let counts = marked_count_spans(line);
    let is_unmarked = |found: &Found| !counts.iter().any(|span| span.contains(&found.span.start));
    let tests: [&dyn Fn(&Found) -> bool; 2] = [&|found| found.unit.is_some(), &is_unmarked];
    let only = |test: &dyn Fn(&Found) -> bool| {
        let mut passed = all.iter().filter(|found| test(found));
        passed.next().filter(|_| passed.next().is_none())
    };
    let value = |found: &Found| magnitude(&line[found.span.clone()]).unwrap_or_default();
    // The x of "24 x 10" marks either number, and the two may be the sides of a rectangle.
    let has_sign = size::find(line, 0).is_some();
    let least_ratio = if has_sign { SLIVER } else { LENGTH_TO_COUNT };
    let length = match (tests.into_iter().find_map(only), &all[..]) {
        (Some(found), _) if found.unit.is_some() || !has_sign => found,
        (_, [count, length]) if value(count) < value(length) => length,
        (_, [length, count]) if least_ratio * value(count) <= value(length) => length,
        _ => return None,
    };
    let (before, after) = (&line[..length.span.start], &line[length.span.end..]);
    let has_section = [before, after].iter().any(|text| size::find(text, 0).is_some());
    // "Post 2 150" may be 2150 long.
    let is_grouped =
        before.strip_suffix(' ').is_some_and(|rest| rest.ends_with(|letter: char| letter.is_ascii_digit()))
            && line[length.span.clone()].bytes().take_while(u8::is_ascii_digit).count() == 3;
    (!has_section && !is_grouped).then(|| length.span.clone())
}
