//! Tells a table from a typed list.

use super::grid::{Form, GridRow, Source};
use super::{delimited, typed};
use crate::error::{Error, Numbering};
use crate::read::limits;
use crate::read::numbers::size::{Side, is_numeric, is_size};
use crate::read::settings::{Directions, InputFormat};
use crate::read::words::{self, Term, Terms};
use crate::schema::notation::Notation;

/// The start of a text is enough to tell how it is written.
const SAMPLE_LINES: usize = 400;
const SAMPLE_BYTES: usize = 1 << 18;

/// A text is a typed list if its lines look like `4x4 6` and have no header. If it `is_for_bars`, they may have lengths.
pub(in crate::read) fn split_text(text: &str, directions: &Directions, is_for_bars: bool) -> Result<Source, Error> {
    limits::check_lines(text)?;
    delimited::refuse_endless_line(text)?;
    if directions.is_frame {
        return delimited::split_at(text, b',', Numbering::Frame);
    }
    let end = text.match_indices('\n').nth(SAMPLE_LINES).map_or(text.len(), |(end, _)| end);
    let sample = &text[..text.floor_char_boundary(end.min(SAMPLE_BYTES))];
    let table = delimited::detect(sample);
    let may_be_typed = directions.format.is_none() && directions.columns.entries.is_empty();
    let is_stated_typed = directions.format == Some(InputFormat::TypedList);
    if is_for_bars && (is_stated_typed || (may_be_typed && has_typed_lengths(&table))) {
        return typed::split(text, directions.decimal, true);
    }
    let is_column_of_sizes = is_column_of_sizes(&table);
    let is_typed = may_be_typed
        && typed::looks_typed(sample, is_undelimited(&table))
        && !has_header(&table)
        && !is_column_of_sizes;
    let may_be_cells = is_typed && directions.decimal != Some(Notation::Comma) && typed::could_be_cells(sample);
    if is_stated_typed || (is_typed && !may_be_cells) {
        return typed::split(text, directions.decimal, false);
    }
    let form = if may_be_cells {
        Form::Delimited(b',')
    } else if is_column_of_sizes {
        Form::Delimited(b'\t')
    } else {
        table.form
    };
    let has_unclear_commas = may_be_cells && directions.decimal.is_none();
    Ok(Source { has_unclear_commas, ..delimited::split(text, form, Numbering::Lines, true)? })
}

fn is_undelimited(table: &Source) -> bool {
    matches!(table.form, Form::Blanks | Form::Aligned) || table.grid.rows().all(GridRow::is_lone)
}

fn is_title(text: &str) -> bool {
    let terms = Terms::of(text) | Terms::among(&words::split(text));
    Side::of(terms).is_some() || terms.has_any(&[Term::Size, Term::Quantity, Term::Pieces])
}

/// Whether the text has neither delimiters nor titles, and more than bare numbers.
fn has_typed_lengths(table: &Source) -> bool {
    let has_number = |row: &GridRow| row.cells().any(|cell| cell.has_digit());
    is_undelimited(table)
        && !table.grid.rows().any(|row| !has_number(&row) && row.texts().any(is_title))
        && table
            .grid
            .rows()
            .filter(has_number)
            .any(|row| row.joined().contains(|letter: char| letter.is_alphabetic() || "@(×*".contains(letter)))
}

/// Whether titles stand above the first row of numbers.
fn has_header(table: &Source) -> bool {
    let rows = Vec::from_iter(table.grid.rows());
    let Some(first) = rows.iter().position(|row| delimited::is_split(*row, table.form)) else { return false };
    rows[..first].iter().rfind(|row| !row.is_lone()).is_some_and(|above| {
        let is_delimited = matches!(table.form, Form::Delimited(_) | Form::Markdown);
        let is_aligned = above.len() == rows[first].len() && above.texts().any(is_title);
        above.len() >= rows[first].len() && !above.texts().any(is_numeric) && (is_delimited || is_aligned)
    })
}

/// Whether the table is one column of sizes under a title, which may say which side comes first.
fn is_column_of_sizes(table: &Source) -> bool {
    let mut lines = table.grid.rows().map(GridRow::joined);
    let is_titled = lines.next().is_some_and(|title| is_title(&title) && !title.contains(char::is_numeric));
    is_titled
        && !matches!(table.form, Form::Delimited(b',' | b';' | b'|') | Form::Markdown)
        && lines.all(|line| is_size(&line))
}
