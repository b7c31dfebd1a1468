//! Splits a grid at its headers. The shape of the rows shows a header, so its titles may be in any language.

use std::collections::BTreeSet;
use std::ops::Range;

use super::title::{Stage, Title};
use crate::read::limits::NUMBER_LENGTH;
use crate::read::numbers::size::{self, Side, is_numeric};
use crate::read::numbers::unit_named;
use crate::read::source::{Cell, CellKind, Form, GridRow, Source, is_comment};
use crate::read::words::pictures::is_picture_name;
use crate::read::words::{self, Term, Terms};
use crate::text::extra::MAX_TITLES;

/// A header with numbers among its titles is looked for in so many rows at the top.
const TOP_ROWS: usize = 100;

/// So many headings may stand between a header and its first row.
const ROWS_TO_DATA: usize = 10;

/// A header, and the rows up to the next one with other titles.
#[derive(Default)]
pub(super) struct RowBlock {
    /// The index of the header. Its repeats are among the `lines`.
    pub header: Option<usize>,
    pub titles: Vec<String>,
    /// Whether the titles name the sides, or the pictures that give them.
    pub names_sides: bool,
    /// With the header, and in the first block all that is above it.
    pub rows: Range<usize>,
}

/// A row that holds no data.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub index: usize,
    pub is_header: bool,
}

/// There is at least one block.
pub(super) fn find(source: &Source) -> (Vec<RowBlock>, Vec<Line>) {
    let grid = &source.grid;
    let (mut blocks, mut lines) = (Vec::<RowBlock>::new(), Vec::new());
    let mut index = 0;
    while index < grid.len() {
        let is_data = is_data(grid.row(index), source.form) || source.faults.contains_key(&index);
        let may_be_header = source.form != Form::Typed
            && (!is_data
                || (index < TOP_ROWS && blocks.iter().all(|block| !block.names_sides))
                || is_ruled(source, index));
        match may_be_header.then(|| header_at(source, index, blocks.last())).flatten() {
            Some((block, height)) => {
                lines.extend((index..index + height).map(|index| Line { index, is_header: true }));
                if blocks.last().is_none_or(|last| last.titles != block.titles) {
                    blocks.push(block);
                }
                index += height;
            }
            None => {
                lines.extend((!is_data).then_some(Line { index, is_header: false }));
                index += 1;
            }
        }
    }
    blocks.resize_with(blocks.len().max(1), RowBlock::default);
    let ends = Vec::from_iter(blocks.iter().skip(1).filter_map(|block| block.header).chain([grid.len()]));
    for (position, block) in blocks.iter_mut().enumerate() {
        block.rows = position.checked_sub(1).map_or(0, |before| ends[before])..ends[position];
    }
    (blocks, lines)
}

/// Whether a row has a number or a picture in a cell of its own. Long lists ask this of every row.
pub(super) fn is_data(row: GridRow, form: Form) -> bool {
    let is_value = |cell: Cell| {
        cell.text.trim_start_matches(['~', '.', '-']).starts_with(char::is_numeric)
            || cell.kind == CellKind::Uncalculated
            || is_picture_name(cell.text)
    };
    match form {
        Form::Typed => row.len() > 1,
        _ if row.len() > 1 && row.cell(0).text.starts_with(|letter: char| letter.is_ascii_digit()) => true,
        _ if is_comment(row.first()) => false,
        _ if row.is_lone() => is_numeric(row.first()) || is_picture_name(row.first()),
        _ => {
            row.cells().any(is_value)
                || row.texts().any(|text| text.len() <= NUMBER_LENGTH && size::find(text, 0).is_some())
        }
    }
}

fn is_ruled(source: &Source, index: usize) -> bool {
    let number = source.grid.row(index).number;
    // Some programs draw a rule below every row, and above the header too.
    let has_rule = |number: usize| source.ruled.binary_search(&number).is_ok();
    has_rule(number) && !has_rule(number.saturating_sub(2))
}

/// The block that starts at a row, and the number of rows of its header.
fn header_at(source: &Source, index: usize, previous: Option<&RowBlock>) -> Option<(RowBlock, usize)> {
    let (grid, row) = (&source.grid, source.grid.row(index));
    let mut below = (index + 1..grid.len()).take(ROWS_TO_DATA).map(|index| grid.row(index));
    let data = below.find(|row| is_data(*row, source.form) || (!row.is_lone() && !is_comment(row.first())));
    let (texts, height) = match row.first().starts_with(['#', '/']) && row.first() != "#" && !is_ruled(source, index) {
        true => (in_comment(row, data?).filter(|_| source.form != Form::Markdown)?, 1),
        false
            if row.is_lone()
                && !is_ruled(source, index)
                && (previous.is_some() || !data.is_some_and(GridRow::is_lone)) =>
        {
            return None;
        }
        false => with_row_below(source, index),
    };
    texts.iter().find(|text| text.contains(char::is_alphabetic))?;
    let titles = Vec::from_iter(texts.iter().take(MAX_TITLES).map(|text| Title::new(text, false)));
    let has_data = is_data(row, source.form);
    let names_sides = names_two_sides(&titles)
        || (!has_data && titles.iter().any(|title| title.size() > Some(Stage::Qualified)))
        || (!has_data && titles.iter().enumerate().any(|(column, title)| heads_pictures(source, index, column, title)));
    // The row of a piece whose sizes are missing has gaps, or words that are no titles.
    let has_gaps = texts.iter().any(String::is_empty);
    let is_known = !has_gaps
        && 3 * titles.iter().filter(|title| title.is_known()).count() >= 2 * titles.len()
        && !titles[0].mentions(Term::Total);
    let above = index.checked_sub(1).map(|index| grid.row(index));
    let is_set_off = above.is_none_or(|above| above.number + 1 < row.number || !is_data(above, source.form));
    let is_first = previous.is_none_or(|block| !block.names_sides);
    let covers = |data: GridRow| {
        is_data(data, source.form) && (texts.len()..data.len()).all(|column| !is_numeric(data.cell(column).text))
    };
    let heads_data = data.is_some_and(covers)
        && if is_first {
            is_set_off || above.is_some_and(|above| above.len() != row.len())
        } else {
            is_set_off && !has_gaps
        };
    let has_titles = if row.is_lone() { titles[0].is(Term::Length) } else { is_known || heads_data };
    let is_header = names_sides || is_ruled(source, index) || (!has_data && has_titles);
    is_header.then_some((RowBlock { header: Some(index), titles: texts, names_sides, rows: 0..0 }, height))
}

fn names_two_sides(titles: &[Title]) -> bool {
    let is_number = |column: Option<usize>| {
        column.and_then(|column| titles.get(column)).is_some_and(|title| is_numeric(&title.text))
    };
    let is_side = |title: &Title| title.side().filter(|_| !is_picture_name(&title.text));
    let sides = titles.iter().enumerate().filter_map(|(column, title)| Some((column, is_side(title)?.side)));
    // In `20 wide x 30 high` and in `Width, 600, Height, 400` the words belong to their numbers.
    let labels =
        sides.clone().filter(|&(column, _)| is_number(column.checked_sub(1)) || is_number(Some(column + 1))).count();
    BTreeSet::<Side>::from_iter(sides.map(|(_, side)| side)).len() >= 2 && labels < 2
}

fn heads_pictures(source: &Source, index: usize, column: usize, title: &Title) -> bool {
    let mut below =
        (index + 1..source.grid.len()).take(ROWS_TO_DATA).map(|index| source.grid.row(index).cell(column).text);
    [Term::File, Term::Name, Term::Description].iter().any(|&term| title.is(term)) && below.any(is_picture_name)
}

/// The titles of a row. In a header of two rows, the lower one has the units, or the sides under a shared title.
fn with_row_below(source: &Source, index: usize) -> (Vec<String>, usize) {
    let upper = source.grid.row(index);
    let alone = (upper.texts().map(String::from).collect(), 1);
    let is_next = |lower: &GridRow| {
        lower.number <= upper.number + 2 && !is_data(*lower, source.form) && !is_comment(lower.first())
    };
    let Some(lower) = (index + 1 < source.grid.len()).then(|| source.grid.row(index + 1)).filter(is_next) else {
        return alone;
    };
    let own = |column: usize| Some(lower.cell(column)).filter(|cell| !cell.is_merged).map_or("", |cell| cell.text);
    let columns = 0..upper.len().max(lower.len()).min(MAX_TITLES);
    let is_unit = |text: &str| unit_named(text.trim_matches(['(', ')', '[', ']'])).is_some();
    let titles = |row: GridRow| Vec::from_iter(row.texts().take(MAX_TITLES).map(|text| Title::new(text, false)));
    let is_size = |text: &str| Title::new(text, false).size().is_some();
    let shares = columns.clone().any(|column| {
        let title = upper.cell(column).text;
        (own(column).is_empty() && !title.is_empty()) || (upper.cell(column + 1).text.is_empty() && is_size(title))
    });
    let has_units = columns.clone().filter(|&column| is_unit(own(column))).count() >= 2;
    let has_sides = shares && !upper.is_lone() && names_two_sides(&titles(lower));
    if !has_units && !has_sides {
        return alone;
    }
    let title = |column: usize| {
        let spanning = (0..=column).rev().map(|column| upper.cell(column).text).find(|text| !text.is_empty());
        let is_part =
            Side::of(Terms::of(own(column))).is_some() || Terms::of(own(column)).is_empty() || is_unit(own(column));
        match (upper.cell(column).text, own(column)) {
            (title, "") => title.into(),
            (_, own) if is_part => format!("{} {own}", spanning.unwrap_or_default()).trim().into(),
            (_, own) => own.to_owned(),
        }
    };
    (columns.map(title).collect(), 2)
}

/// The titles in a comment, if they line up with the cells of the next row of data. Other comments are only prose.
fn in_comment(row: GridRow, data: GridRow) -> Option<Vec<String>> {
    let text = Vec::from_iter(row.texts()).join("  ");
    let bare = text.trim_start_matches(['#', '/', ' ']);
    let aligned =
        |text: &str| text.split("  ").map(str::trim).filter(|title| !title.is_empty()).map(String::from).collect();
    let single = |text: &str| text.split_whitespace().map(String::from).collect();
    let is_title = |word: &String| {
        let terms = Terms::of_folded(word);
        Side::of(terms).is_some()
            || terms.has_any(&[Term::Quantity, Term::Pieces, Term::Name, Term::Id, Term::Material])
    };
    // What stands before a colon or a bracket says what the list is.
    let mut known = words::split(bare.split_once([':', '(']).map_or(bare, |(_, titles)| titles));
    known.retain(is_title);
    // As in a table without a header, a name comes first and a quantity last.
    if !is_numeric(data.first()) && known.len() < data.len() {
        known.insert(0, "id".into());
    }
    if known.len() + 1 == data.len() && !Terms::among(&known).has_any(&[Term::Quantity, Term::Pieces]) {
        known.push("quantity".into());
    }
    let lines_up = |titles: &Vec<String>| {
        let is_side = |(title, _): &(&String, &str)| {
            Some(Title::new(title, false)).is_some_and(|title| title.side().is_some() || title.size().is_some())
        };
        let mut sides = titles.iter().zip(data.texts()).filter(is_side).peekable();
        // The mark of the comment is itself a title only over a first running number or a name.
        let is_mark_misplaced = titles.first().is_some_and(|title| title == "#")
            && is_numeric(data.first())
            && !["0", "1"].contains(&data.first());
        titles.len() == data.len()
            && !is_mark_misplaced
            && sides.peek().is_some()
            && sides.all(|(_, cell)| is_numeric(cell))
    };
    // Delimited titles may be more than the cells of a row, whose last ones can be empty.
    let cells = (row.len() > 1 && row.len() >= data.len()).then(|| row.texts().map(String::from).collect::<Vec<_>>());
    let titles = cells
        .or_else(|| [aligned(bare), aligned(&text), single(bare), single(&text), known].into_iter().find(lines_up))?;
    let is_titled = |text: &String| {
        Some(Title::new(text, false)).is_some_and(|title| title.side().is_some() || title.size().is_some())
    };
    (titles.iter().any(is_titled) && !row.texts().any(is_numeric)).then_some(titles)
}
