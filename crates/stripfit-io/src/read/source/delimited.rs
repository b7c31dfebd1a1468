//! Splits text into cells, and finds out what it is split by.

use std::borrow::Cow;

use super::grid::{Form, Grid, GridRow, Source, is_comment};
use crate::error::{Error, Numbering, ProblemKind};
use crate::read::limits;
use crate::read::numbers::size::{Size, is_numeric};
use crate::read::words::pictures::is_file_name;
use crate::schema::plan::SizeOrder;
use crate::text::quote;

/// In the order of preference: the earlier ones hardly occur inside a cell.
const FORMS: [Form; 7] = [
    Form::Markdown,
    Form::Delimited(b'\t'),
    Form::Delimited(b';'),
    Form::Delimited(b'|'),
    Form::Delimited(b','),
    Form::Aligned,
    Form::Blanks,
];

/// Programs draw their tables with either.
const BARS: [char; 3] = ['|', '│', '┃'];

/// The `sample` split in the first way that gives about as many rows of numbers as any other.
pub(super) fn detect(sample: &str) -> Source {
    let has_rule = sample.lines().any(|line| is_rule(line) && !line.trim_matches(['-', '=', ' ']).is_empty());
    let forms = FORMS.into_iter().filter(|&form| match form {
        _ if let Some(declared) = sep_line(sample) => form == Form::Delimited(declared),
        Form::Markdown => has_rule && sample.contains(BARS),
        Form::Delimited(byte) => sample.contains(char::from(byte)),
        _ => true,
    });
    let declared = sep_line(sample).map(Form::Delimited).filter(|form| !FORMS.contains(form));
    let mut trials =
        Vec::from_iter(forms.chain(declared).filter_map(|form| split(sample, form, Numbering::Lines, false).ok()));
    let scores =
        Vec::from_iter(trials.iter().map(|trial| trial.grid.rows().filter(|row| is_split(*row, trial.form)).count()));
    let best = scores.iter().copied().max().unwrap_or(0);
    let is_good = |(trial, &score): (&Source, &usize)| match trial.form {
        Form::Markdown => score > 0 || !trial.ruled.is_empty(),
        // Without any row of numbers, the text is a header alone, a single column, or faulty.
        Form::Delimited(_) if best == 0 => trial.grid.rows().any(|row| row.len() > 1),
        Form::Delimited(_) if fills_its_titles(&trial.grid) => true,
        // Signs that are rare in a cell do not stand in every line by chance.
        Form::Delimited(byte) if byte != b',' && trial.grid.len() > 1 && trial.grid.rows().all(|row| row.len() > 1) => {
            true
        }
        _ => best > 0 && 2 * score >= best,
    };
    match trials.iter().zip(&scores).position(is_good) {
        Some(index) => trials.swap_remove(index),
        None => split(sample, Form::Delimited(b'\t'), Numbering::Lines, false).unwrap_or_default(),
    }
}

/// Whether a row has two numbers, a size, or a number and a file, each in a cell of its own.
pub(super) fn is_split(row: GridRow, form: Form) -> bool {
    // Split at commas, "412,5 600" would show a cell "5 600".
    let is_two_numbers =
        |text: &str| text.contains(' ') && text.bytes().all(|byte| byte.is_ascii_digit() || b" .".contains(&byte));
    if row.is_lone() || is_comment(row.first()) || (form == Form::Delimited(b',') && row.texts().any(is_two_numbers)) {
        return false;
    }
    let needed = if row.texts().any(is_file_name) { 1 } else { 2 };
    row.texts().filter(|text| is_numeric(text)).nth(needed - 1).is_some()
        || row.texts().any(|text| Size::in_cell(text, SizeOrder::default()).is_valid())
}

/// Whether the first row is titles and most rows have as many cells, one a number. A list of bars has no second number.
fn fills_its_titles(grid: &Grid) -> bool {
    let Some(titles) = grid.rows().next().filter(|row| row.len() > 1 && !row.texts().any(is_numeric)) else {
        return false;
    };
    2 * grid.rows().filter(|row| row.len() == titles.len() && row.texts().any(is_numeric)).count() > grid.len()
}

/// Excel's `sep=;`.
fn sep_line(text: &str) -> Option<u8> {
    let line = text.lines().next()?.trim_start_matches('"').as_bytes();
    let is_declared = line.get(..4)?.eq_ignore_ascii_case(b"sep=");
    line.get(4).copied().filter(|byte| is_declared && byte.is_ascii() && *byte != b'"')
}

/// A line that only draws a border, or opens or closes a block of code.
fn is_rule(line: &str) -> bool {
    let is_border = |letter: char| "-=:|+ \t".contains(letter) || ('─'..='╬').contains(&letter);
    line.starts_with("```") || (line.chars().all(is_border) && line.contains(['-', '=', '─', '━', '═']))
}

/// A table that a program has written as CSV.
pub(in crate::read) fn split_at(text: &str, separator: u8, numbering: Numbering) -> Result<Source, Error> {
    split(text, Form::Delimited(separator), numbering, false)
}

/// A quotation mark that is not closed is refused only in the whole of a text.
pub(super) fn split(text: &str, form: Form, numbering: Numbering, checks_quotes: bool) -> Result<Source, Error> {
    let mut source = Source { form, numbering, ..Source::default() };
    if let Form::Delimited(byte) = form {
        source.grid = split_quoted(text, byte, numbering, checks_quotes)?;
        return Ok(source);
    }
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        match form {
            _ if is_rule(line) => {
                source.ruled.extend((form == Form::Markdown && line.contains('|')).then(|| number - 1))
            }
            _ if is_comment(line) && line.contains(char::is_alphabetic) => source.grid.push_row(number, [line])?,
            Form::Markdown => {
                let line = line.replace("\\|", "\0");
                let cells = Vec::from_iter(line.strip_prefix(BARS).unwrap_or(&line).split(BARS).map(without_markup));
                source.grid.push_row(number, cells.iter().map(|cell| &**cell))?;
            }
            Form::Aligned => source.grid.push_row(number, line.split("  ").filter(|cell| !cell.is_empty()))?,
            _ => source.grid.push_row(number, line.split_whitespace())?,
        }
    }
    Ok(source)
}

fn without_markup(cell: &str) -> Cow<'_, str> {
    match cell.contains(['*', '`', '\0', '\\']) {
        true => cell.replace("**", "").replace('`', "").replace("\\\"", "\"").replace('\0', "|").into(),
        false => cell.into(),
    }
}

fn split_quoted(text: &str, delimiter: u8, numbering: Numbering, checks_quotes: bool) -> Result<Grid, Error> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut grid, mut record) = (Grid::default(), csv::StringRecord::new());
    let (has_sep_line, has_quotes) = (sep_line(text).is_some(), text.contains('"'));
    while reader.read_record(&mut record).map_err(|error| Error::new(ProblemKind::Malformed, error.to_string()))? {
        let position = record.position().cloned().unwrap_or_else(csv::Position::new);
        // A record's position is that of the blank lines before it.
        let blank_lines = text.as_bytes()[position.byte() as usize..].iter().take_while(|&&byte| byte == b'\n').count();
        let number = match numbering {
            Numbering::Frame => position.record() as usize,
            _ => position.line() as usize + blank_lines,
        };
        if (has_sep_line && number == 1) || (record.len() == 1 && is_rule(&record[0])) {
            continue;
        }
        if !has_quotes {
            grid.push_row(number, &record)?;
            continue;
        }
        if let Some(cell) =
            record.iter().find(|cell| checks_quotes && has_swallowed_rows(cell, delimiter, record.len()))
        {
            let reason =
                format!("the quotation mark before {} is not closed on its line; close or remove it", quote(cell));
            return Err(Error::new(ProblemKind::Malformed, reason).on_line(number));
        }
        grid.push_row(number, record.iter().map(unquoted))?;
    }
    Ok(grid)
}

/// The library leaves the quotes of a cell that starts with a blank, and of Excel's `="007"`.
fn unquoted(cell: &str) -> &str {
    let opened = cell.strip_prefix("=\"").or_else(|| cell.strip_prefix(' ')?.trim().strip_prefix('"'));
    opened.and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// The library would hold all cells of a line before the grid could refuse them.
pub(super) fn refuse_endless_line(text: &str) -> Result<(), Error> {
    let limit = limits::TABLE_COLUMNS;
    // Such a line covers a whole chunk, which most texts are quickly seen not to have.
    let has_long_line = text.as_bytes().chunks_exact(limit / 2).any(|chunk| !chunk.contains(&b'\n'));
    let is_endless = |line: &str| line.bytes().filter(|byte| b",;|\t".contains(byte)).count() > limit;
    let Some(index) = has_long_line.then(|| text.lines().position(is_endless)).flatten() else { return Ok(()) };
    let reason = format!("line {} passes the limit of {limit} columns; save only the cut list", index + 1);
    Err(Error::new(ProblemKind::TooLarge, reason))
}

/// Whether a quoted cell goes on over lines that look like rows of their own.
fn has_swallowed_rows(cell: &str, delimiter: u8, cells_in_row: usize) -> bool {
    let is_row = |line: &str| {
        let cells = line.split(char::from(delimiter));
        let numbers = cells.clone().filter(|cell| cell.trim().starts_with(|letter: char| letter.is_ascii_digit()));
        cells.count() + 2 >= cells_in_row && numbers.count() >= 2
    };
    cell.contains('\n') && cell.lines().skip(1).any(is_row)
}
