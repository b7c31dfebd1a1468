//! The lines of a benchmark instance, and the rows that they become.

use crate::read::numbers::{DecimalMark, Measure, Notation, Shortening, parse_amount, parse_quantity};
use crate::read::records::draft::{Details, Draft, Row};
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;

const NOTATION: Notation = Notation::Known(DecimalMark::Point);
/// One more than the longest row of any layout.
pub(super) const MAX_NUMBERS: usize = 7;

/// A line that is not blank and not a comment.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    /// The numbers before any remark.
    pub fn numbers(self) -> Vec<&'a str> {
        let is_number = |word: &&str| {
            word.starts_with(|letter: char| letter.is_ascii_digit() || letter == '-') && word.parse::<f64>().is_ok()
        };
        self.text.split_whitespace().take_while(is_number).take(MAX_NUMBERS).collect()
    }

    /// The whole number that stands alone on this line.
    pub fn count(self) -> Option<usize> {
        if let [only] = self.numbers()[..] { only.parse().ok() } else { None }
    }
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = text.lines().zip(1..).map(|(text, number)| Line { number, text: text.trim() });
    lines.filter(|line| !line.text.is_empty() && !line.text.starts_with(['#', '%']))
}

pub(super) fn start_draft(kind: String, strip_width: &str) -> Draft {
    Draft {
        settings: ReadOptions::new().with(Setting::Width, strip_width),
        notes: vec![kind],
        shortening: Shortening::None,
        ..Draft::default()
    }
}

pub(super) fn add_row(
    draft: &mut Draft,
    line: Line,
    id: Option<&str>,
    [width, height, quantity]: [&str; 3],
    value: Option<&str>,
) {
    let sides = [["width", width], ["height", height]]
        .map(|field| draft.accept(line.number, id, field, Measure::parse(field[1], NOTATION)));
    let quantity = draft.accept(line.number, id, ["demand", quantity], parse_quantity(quantity, NOTATION));
    let value = value.and_then(|value| draft.accept(line.number, id, ["value", value], parse_amount(value, NOTATION)));
    if let ([Some(width), Some(height)], Some(quantity)) = (sides, quantity) {
        draft.rows.push(Row {
            number: line.number,
            id: id.map(Box::from),
            sides: [width, height],
            quantity,
            rotate: None,
            details: Details::of(None, value),
        });
    }
}
