//! Splits text into cells, and finds out what it is split by.

use std::cmp::Reverse;

use super::grid::Grid;
use super::header::find_header;
use super::source::{Separator, Table};
use super::stock_titles;
use crate::error::{Error, Numbering, ProblemKind};
use crate::read::limits;
use crate::read::settings::options::{ListedStock, ReadOptions};
use crate::text::quote;

/// The start of a file is enough to tell its delimiter.
const SAMPLE_LINES: usize = 150;
const SAMPLE_BYTES: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Delimiter {
    /// With quoting, as in CSV.
    Byte(u8),
    Markdown,
    /// Columns aligned with two blanks or more, so that one may stand inside a cell.
    WideBlank,
    Blank,
}

/// In the order of preference: the earlier ones hardly occur inside a cell.
const DELIMITERS: [Delimiter; 7] = [
    Delimiter::Markdown,
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b'|'),
    Delimiter::Byte(b','),
    Delimiter::WideBlank,
    Delimiter::Blank,
];

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    delimiter: Delimiter,
    has_sep_line: bool,
    pub has_header: bool,
}

pub(super) fn detect(text: &str, options: &ReadOptions) -> Result<Dialect, Error> {
    let end = text.match_indices('\n').nth(SAMPLE_LINES).map_or(text.len(), |(end, _)| end);
    let sample = &text[..text.floor_char_boundary(end.min(SAMPLE_BYTES))];
    let declared = sep_line(sample);
    refuse_endless_line(text)?;
    let is_markdown = sample.lines().any(|line| line.contains('|') && is_rule(line));
    let possible = DELIMITERS.into_iter().filter(|&delimiter| delimiter != Delimiter::Markdown || is_markdown);
    let candidates: Vec<Delimiter> = declared.map_or(possible.collect(), |byte| vec![Delimiter::Byte(byte)]);

    let trials = candidates.iter().filter_map(|&delimiter| {
        let dialect = Dialect { delimiter, has_sep_line: declared.is_some(), has_header: false };
        let mut grid = fill_grid(sample, dialect, false).ok()?;
        if options.listed_stock() == ListedStock::Only {
            grid = stock_titles::plain(grid).ok()?;
        }
        let known_titles = find_header(&grid, options).map_or(0, |header| header.known_titles);
        // Blanks also split what a real delimiter with blanks around it does, and words in titles.
        let is_blank = matches!(delimiter, Delimiter::Blank | Delimiter::WideBlank);
        let rank = (known_titles > 0, known_titles > 0 && !is_blank, known_titles, split_rows(&grid, delimiter));
        Some((rank, Dialect { has_header: known_titles > 0, ..dialect }))
    });
    let best = trials.min_by_key(|(rank, _)| Reverse(*rank));
    best.map(|(_, dialect)| dialect).ok_or_else(|| {
        Error::new(
            ProblemKind::TooLarge,
            format!("a line has more than {} cells; save only the cut list", limits::TABLE_COLUMNS),
        )
    })
}

/// Whether most rows are split into cells that each hold at most one number.
fn split_rows(grid: &Grid, delimiter: Delimiter) -> bool {
    // Split at commas, "412,5 600" would show a cell "5 600".
    let is_two_numbers =
        |text: &str| text.contains(' ') && text.bytes().all(|byte| byte.is_ascii_digit() || b" .".contains(&byte));
    let rows = grid.rows().filter(|row| row.texts().any(|text| text.contains(|letter: char| letter.is_ascii_digit())));
    let is_split = |row: &super::grid::GridRow| {
        row.length > 1 && (delimiter != Delimiter::Byte(b',') || !row.texts().any(is_two_numbers))
    };
    2 * rows.clone().filter(is_split).count() >= rows.count().max(1)
}

/// Excel's `sep=;`.
fn sep_line(text: &str) -> Option<u8> {
    let line = text.lines().next()?.trim_start_matches('"').as_bytes();
    (line.get(..4)?.eq_ignore_ascii_case(b"sep="))
        .then(|| line.get(4).copied().filter(|byte| byte.is_ascii() && *byte != b'"'))?
}

/// A line that only draws a border.
fn is_rule(line: &str) -> bool {
    line.contains(['-', '=']) && line.chars().all(|letter| "-=:|+ \t".contains(letter))
}

pub(super) fn split(text: &str, dialect: Dialect) -> Result<Table, Error> {
    let (name, separator) = match dialect.delimiter {
        Delimiter::Byte(b',') => ("comma-separated table", Separator::Comma),
        Delimiter::Byte(b';') => ("semicolon-separated table", Separator::Semicolon),
        Delimiter::Byte(b'\t') => ("tab-separated table", Separator::Other),
        Delimiter::Byte(b'|') => ("bar-separated table", Separator::Other),
        Delimiter::Byte(_) => ("table", Separator::Other),
        Delimiter::Markdown => ("Markdown table", Separator::Other),
        Delimiter::WideBlank | Delimiter::Blank => ("blank-separated table", Separator::Blank),
    };
    Ok(Table { grid: fill_grid(text, dialect, true)?, kind: name.into(), numbering: Numbering::Lines, separator })
}

fn fill_grid(text: &str, dialect: Dialect, checks_quotes: bool) -> Result<Grid, Error> {
    if let Delimiter::Byte(byte) = dialect.delimiter {
        return split_quoted(text, byte, dialect.has_sep_line, checks_quotes);
    }
    let mut grid = Grid::default();
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !is_rule(line)) {
        let mut push = |(column, cell): (usize, &str)| grid.push(number, column, cell.into());
        match dialect.delimiter {
            Delimiter::Markdown => {
                let line = line.trim().replace("\\|", "\0");
                let cells = line.strip_prefix('|').unwrap_or(&line).split('|').enumerate();
                cells
                    .into_iter()
                    .try_for_each(|(column, cell)| push((column, &without_emphasis(cell).replace('\0', "|"))))?;
            }
            _ if is_prose_comment(line) => push((0, line))?,
            Delimiter::WideBlank => {
                line.split("  ").filter(|cell| !cell.trim().is_empty()).enumerate().try_for_each(push)?
            }
            _ => line.split_whitespace().enumerate().try_for_each(push)?,
        }
    }
    Ok(grid)
}

/// Blanks part the words of a comment, not cells.
fn is_prose_comment(line: &str) -> bool {
    let line = line.trim_start();
    let is_marked = line.starts_with("//") || (line.starts_with('#') && line.trim_start_matches('#').starts_with(' '));
    is_marked && line.contains(char::is_alphabetic)
}

fn without_emphasis(cell: &str) -> &str {
    ["**", "`"].into_iter().fold(cell.trim(), |cell, mark| between(cell, mark, mark).unwrap_or(cell))
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    text.strip_prefix(start)?.strip_suffix(end)
}

fn split_quoted(text: &str, delimiter: u8, has_sep_line: bool, checks_quotes: bool) -> Result<Grid, Error> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let mut grid = Grid::default();
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| Error::new(ProblemKind::Malformed, error.to_string()))? {
        // A record's position is that of the blank lines before it.
        let (line, start) =
            record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let number = line + text[start..].bytes().take_while(|&byte| byte == b'\n').count();
        if (has_sep_line && number == 1) || (record.len() == 1 && is_rule(&record[0])) {
            continue;
        }
        for (column, cell) in record.iter().enumerate() {
            if checks_quotes && has_swallowed_rows(cell, delimiter, record.len()) {
                let cell = quote(cell);
                let reason = format!("the quotation mark before {cell} is not closed on its line; close or remove it");
                return Err(Error::new(ProblemKind::Malformed, reason).on_line(number));
            }
            // The reader leaves the quotes of a cell that starts with a blank, and of Excel's ="007".
            let inner = between(cell, "=\"", "\"").or_else(|| between(cell.strip_prefix(' ')?.trim(), "\"", "\""));
            grid.push(number, column, inner.unwrap_or(cell).into())?;
        }
    }
    Ok(grid)
}

/// The reader would hold all cells of a line before the grid could refuse them.
fn refuse_endless_line(text: &str) -> Result<(), Error> {
    let is_endless = |line: &str| {
        line.len() > limits::TABLE_COLUMNS
            && line.bytes().filter(|byte| b",;|\t".contains(byte)).count() > limits::TABLE_COLUMNS
    };
    text.lines().position(is_endless).map_or(Ok(()), |index| {
        Err(Error::new(
            ProblemKind::TooLarge,
            format!("line {} passes the limit of {} columns; save only the cut list", index + 1, limits::TABLE_COLUMNS),
        ))
    })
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
