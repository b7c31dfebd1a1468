//! Lists as people type them: `4x4 6`, `Door 600 x 412,5 mm (3)`, `3x Gable 710 x 330`, `Birch 4x8ft $62`.

use super::grid::{Form, Source};
use super::typed_length;
use super::typed_line::{self, LONGEST_LINE, Line};
use crate::error::Error;
use crate::read::numbers::scan::{lengths, thickness_in};
use crate::read::numbers::size::{self, is_size};
use crate::read::words::{self, Term, Terms};
use crate::schema::notation::Notation;
use crate::schema::plan::Role;

/// The cells that a line becomes. A heading has only the first.
pub(in crate::read) fn typed_columns(source: &Source) -> [Role; 6] {
    let size = if source.has_lengths { Role::Length } else { Role::Size };
    [Role::Id, size, Role::Quantity, Role::Thickness, Role::Material, Role::Price]
}

/// So many lines that start with 1, 2, 3 and so on may be numbered.
const FEWEST_NUMBERED_LINES: usize = 3;

const NUMBERED: &str = "starts with 1, and the next lines with 2 and 3, which could number them or be quantities; \
    write a number like \"1. Door 600 x 400\", and a quantity like \"1x Door 600 x 400\"";
const COMMA: &str = "could end in decimals or in a quantity";

/// The lines that are not blank, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (&str, usize)> + Clone {
    let has_remarks = text.contains('#');
    let lines = text.lines().map(move |line| {
        let end = has_remarks.then(|| line.trim_start().split_once(" # ")).flatten();
        end.map_or(line, |(content, _)| content).trim()
    });
    lines.zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with("```"))
}

fn with_sizes(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).map(|(line, _)| line).filter(|line| !is_comment(line) && typed_line::locate_size(line).is_some())
}

/// "#2 Door 5x5" is a piece with a name, and "#5x5" one that is commented out.
fn is_comment(line: &str) -> bool {
    let is_name = |rest: &str| {
        rest.starts_with(|letter: char| letter.is_ascii_digit())
            && size::find(rest, 0).is_some_and(|size| size.start > 0)
    };
    line.starts_with("//") || line.strip_prefix('#').is_some_and(|rest| !is_name(rest))
}

/// The entries of a line: itself, or its parts between semicolons if each has a size.
fn entries(line: &str, may_be_several: bool) -> impl Iterator<Item = &str> + Clone {
    let parts = line.split(';').map(str::trim).filter(|part| !part.is_empty());
    let is_list = may_be_several && line.contains(';') && parts.clone().all(|part| size::find(part, 0).is_some());
    is_list.then_some(parts).into_iter().flatten().chain((!is_list).then_some(line))
}

/// Whether most lines with a number have a size with an x in it, and no cells beside it that are clearly delimited.
/// In a text that has no delimiter, two such lines are enough.
pub(super) fn looks_typed(sample: &str, is_undelimited: bool) -> bool {
    let numbered = lines(sample).filter(|(line, _)| !is_comment(line) && line.contains(char::is_numeric));
    let has_cells = |entry: &str| {
        let commas = entry.matches(',').count();
        let is_tight = commas > 1 && entry.split(',').skip(1).any(|cell| cell.starts_with(char::is_alphabetic));
        entry.contains(['\t', ';', '|']) || entry.starts_with('"') || commas >= 3 || is_tight
    };
    let typed = with_sizes(sample).filter(|line| line.len() <= LONGEST_LINE && !entries(line, true).any(has_cells));
    2 * typed.clone().count() >= numbered.count().max(1) || (is_undelimited && typed.count() > 1)
}

/// Whether each line is like `6,1255x902,4`, whose size may as well be the cell `1255x902`.
pub(super) fn could_be_cells(sample: &str) -> bool {
    let digits_after_comma = |line: &str| {
        let first = lengths(&line[size::find(line, 0)?]).next()?;
        let (_, digits) = line[size::find(line, 0)?][first.span].split_once(',')?;
        let has_size_cell = line.split(',').any(|cell| is_size(cell) && !cell.ends_with("x0") && !cell.ends_with(" 0"));
        (has_size_cell && first.unit.is_none() && !line.contains(';') && !line.ends_with(char::is_alphabetic))
            .then_some(digits.len())
    };
    let mut all = with_sizes(sample).map(digits_after_comma);
    all.clone().all(|digits| digits.is_some()) && all.any(|digits| digits > Some(1))
}

/// If it `has_lengths`, each line has a length in place of a size.
pub(super) fn split(text: &str, decimal: Option<Notation>, has_lengths: bool) -> Result<Source, Error> {
    let mut source = Source { form: Form::Typed, has_lengths, ..Source::default() };
    let split_line = if has_lengths { typed_length::split } else { typed_line::split };
    // If every line ends like "600x400,3", the comma may as well stand before a quantity.
    let is_comma_unclear =
        decimal.is_none() && !has_lengths && with_sizes(text).all(|line| before_lone_comma(line).is_some());
    let has_semicolons = text.contains(';');
    let has_odd_blanks = text.contains('\t') || text.contains('\u{a0}');
    let (mut count, mut numbered, mut first) = (0, 0, None);
    for (line, number) in lines(text) {
        if is_comment(line) {
            source.grid.push_row(number, [line])?;
            continue;
        }
        for entry in entries(line, has_semicolons) {
            let spaced = (decimal == Some(Notation::Point)).then(|| before_lone_comma(entry)).flatten();
            let spaced = spaced.map(|start| format!("{start} {}", &entry[start.len() + 1..]));
            let spaced = spaced.or_else(|| has_odd_blanks.then(|| entry.replace(['\t', '\u{a0}'], " ")));
            let fault = match split_line(spaced.as_deref().unwrap_or(entry), count + 1) {
                Ok(_) if is_comma_unclear => COMMA,
                Ok(Line { name, size, count: quantity, thickness, material, price, starts_with_position }) => {
                    first.get_or_insert(source.grid.len());
                    (count, numbered) = (count + 1, numbered + usize::from(starts_with_position));
                    source.grid.push_row(number, [&name, &*size, &quantity, thickness, &material, price])?;
                    continue;
                }
                Err(typed_line::NO_SIZE | typed_length::NO_LENGTH) if is_heading(entry, count == 0) => "",
                Err(fault) => fault,
            };
            source.faults.extend((!fault.is_empty()).then_some((source.grid.len(), fault)));
            source.grid.push_row(number, [entry])?;
        }
    }
    source
        .faults
        .extend(first.filter(|_| count >= FEWEST_NUMBERED_LINES && numbered == count).map(|index| (index, NUMBERED)));
    source.has_unclear_commas = source.faults.values().any(|&fault| fault == COMMA);
    Ok(source)
}

/// For a line without a size. Any other such line may be a piece whose size was forgotten.
fn is_heading(line: &str, is_above_list: bool) -> bool {
    let numbers = lengths(line).count();
    let is_set_off = line.ends_with([':', ']', '=']) || line.ends_with("**") || !line.contains(char::is_alphanumeric);
    let thickness = usize::from(thickness_in(line).is_some());
    let topics = [Term::Stock, Term::Parts, Term::Substance, Term::Material, Term::Hardware, Term::Edge];
    let terms = Terms::among(&words::split(line));
    is_set_off
        || (is_above_list && numbers == 0)
        || ((thickness > 0 || terms.has_any(&topics)) && numbers <= thickness)
        || terms.has(Term::Total)
}

/// The text before the comma in a line such as `600x400,3`.
fn before_lone_comma(line: &str) -> Option<&str> {
    let (start, count) = line.rsplit_once(',')?;
    let size = size::find(start, 0)?;
    (size.end == start.len() && !start[size].contains(',') && count.parse::<u32>().is_ok() && count.len() != 3)
        .then_some(start)
}
