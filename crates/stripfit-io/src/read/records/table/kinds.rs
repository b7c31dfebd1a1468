//! Tells the rows that are pieces from titles, comments, totals and disabled rows.

use super::columns::Columns;
use super::grid::GridRow;
use super::headings::Topic;
use super::size;
use super::title::Role;
use crate::read::numbers::{DecimalMark, Measure, Notation, WrittenUnit};
use crate::read::records::named_picture::is_file_name;
use crate::read::words::{self, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Piece,
    /// A piece whose name reads like a comment or a total.
    DoubtfulPiece,
    Comment,
    Total,
    Header,
    Disabled,
    /// Some text, with no sizes and no quantity.
    Remark,
    /// A remark that names what follows.
    Heading,
    Stock,
    /// In a table that has no sides.
    OtherTable,
}

/// A lone text of so many words is prose, even if it starts with a number.
const FEWEST_WORDS_OF_PROSE: usize = 3;

impl Kind {
    pub fn is_piece(self) -> bool {
        matches!(self, Self::Piece | Self::DoubtfulPiece)
    }

    /// As the summary words it. `None` for a piece.
    pub fn reason_to_skip(self) -> Option<&'static str> {
        match self {
            Self::Piece | Self::DoubtfulPiece => None,
            Self::Comment => Some("comment"),
            Self::Total => Some("total"),
            Self::Header => Some("header"),
            Self::Disabled => Some("disabled"),
            Self::Remark => Some("without sizes"),
            Self::Heading => Some("heading"),
            Self::Stock => Some("of stock"),
            Self::OtherTable => Some("of other tables"),
        }
    }
}

fn value(text: &str) -> Option<f64> {
    Some(Measure::parse(text, Notation::Known(DecimalMark::Point)).ok()?.plain()?.to_f64())
}

/// The kind of each row.
pub(super) fn classify<'a>(rows: impl Iterator<Item = GridRow<'a>> + Clone, columns: &Columns) -> Vec<Kind> {
    let mut kinds: Vec<Kind> = rows.clone().map(|row| kind_of(row, columns)).collect();
    // A total may have its label on one line and its number on the next.
    for (index, row) in rows.clone().enumerate().skip(1) {
        if kinds[index - 1] == Kind::Total && row.length == 1 && value(row.cell(0).text).is_some() {
            kinds[index] = Kind::Total;
        }
    }
    // The last row may hold nothing but sums, and is known by them.
    if let Some(last) = kinds.iter().rposition(|kind| kind.is_piece())
        && let Some(row) = rows.clone().nth(last)
    {
        let pieces = rows.take(last).zip(&kinds).filter(|(_, kind)| kind.is_piece()).map(|(row, _)| row);
        let is_sum = |role| {
            let sums = columns.get(role).map(|column| {
                (
                    value(row.cell(column).text),
                    pieces.clone().filter_map(|row| value(row.cell(column).text)).sum::<f64>(),
                )
            });
            matches!(sums, Some((Some(stated), sum)) if (stated - sum).abs() <= 1e-9 * sum)
        };
        let only_quantity = row.filled().count() == 1 && is_sum(Role::Quantity);
        if only_quantity || (kinds[last] == Kind::DoubtfulPiece && (is_sum(Role::Quantity) || is_sum(Role::Width))) {
            kinds[last] = Kind::Total;
        }
    }
    kinds
}

fn kind_of(row: GridRow, columns: &Columns) -> Kind {
    let text = |role| columns.get(role).map_or("", |column| row.cell(column).text);
    let first = row.filled().next().unwrap_or_default();
    let has_digit = |text: &str| text.contains(char::is_numeric);
    let sides = columns.get(Role::Size).map_or([text(Role::Width), text(Role::Height)], |_| {
        size::split(text(Role::Size)).unwrap_or([text(Role::Size), ""])
    });
    let has_sizes = sides.into_iter().all(has_digit) || is_file_name(text(Role::File));
    let starts_in_size = sides.contains(&first);

    let mut is_doubtful = false;
    if let Some(rest) = first.strip_prefix('#').or(first.strip_prefix("//")) {
        // "#1" is a name, and "#REF!" a broken formula.
        let is_name =
            has_sizes && !starts_in_size && rest.trim_start().starts_with(|letter: char| letter.is_ascii_digit());
        let is_formula_error = is_error_value(first) && (row.filled().count() > 1 || first.ends_with(['!', '?']));
        is_doubtful = has_sizes && !starts_in_size && !is_name && !rest.starts_with(' ') && first.starts_with('#');
        if !is_name && !is_doubtful && !is_formula_error {
            return Kind::Comment;
        }
    }
    let is_total = |word: &str| Term::Total.has(word);
    if !has_sizes {
        let mut labels = row.filled().filter(|text| words::split(text).iter().take(2).any(|word| is_total(word)));
        if labels.any(|label| sides.iter().all(|side| !has_digit(side) || *side == label)) {
            return Kind::Total;
        }
    }
    let name = if text(Role::Id).is_empty() { first } else { text(Role::Id) };
    // Most names are ruled out by their first letters, which keeps long lists quick.
    let may_be_total =
        |start: &str| ["to", "su", "so", "ge", "gr"].iter().any(|known| known.eq_ignore_ascii_case(start));
    is_doubtful |= name.get(..2).is_some_and(may_be_total) && is_total(&words::split(name).concat());
    if words::yes_or_no(text(Role::Enabled)) == Some(false) || words::yes_or_no(text(Role::Disabled)) == Some(true) {
        return Kind::Disabled;
    }
    if !has_sizes {
        let is_unit = |text: &str| WrittenUnit::from_word(text.trim_matches(['(', ')', '[', ']'])).is_some();
        let is_border =
            row.texts().all(|text| text.chars().all(|letter| "-=_`".contains(letter))) || first.starts_with("```");
        if is_border || row.texts().eq(columns.titles.iter().map(String::as_str)) || sides.into_iter().all(is_unit) {
            return Kind::Header;
        }
        let is_lone_text = row.filled().count() == 1
            && value(first).is_none()
            && first.contains(char::is_alphabetic)
            && first.contains(|letter: char| !letter.is_ascii_digit());
        let is_prose = || {
            let words = first.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count();
            !first.starts_with(char::is_numeric)
                || words >= FEWEST_WORDS_OF_PROSE
                || (Topic::of(first) == Topic::Material && size::magnitude(first).is_none())
        };
        if columns.roles.is_empty() && !is_lone_text {
            return Kind::OtherTable;
        }
        if (sides == ["", ""] && text(Role::Quantity).is_empty()) || (is_lone_text && is_prose()) {
            return Kind::Remark;
        }
    }
    if is_doubtful { Kind::DoubtfulPiece } else { Kind::Piece }
}

/// What a spreadsheet shows in place of a value, in any language: `#REF!`, `#NV`, `#Н/Д`, or `#####` in a narrow column.
fn is_error_value(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let is_code =
        rest.contains(char::is_alphabetic) && !rest.contains(|letter: char| letter.is_lowercase() || letter == ' ');
    is_code
        || (rest.ends_with(['!', '?']) && !rest.contains(' '))
        || (!rest.is_empty() && rest.bytes().all(|byte| byte == b'#'))
}
