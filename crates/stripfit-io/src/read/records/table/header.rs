//! Finds the headers of a table.

use super::columns::{HEADER_COLUMNS, HEADER_SEARCH};
use super::grid::{Grid, GridRow};
use super::overrides::Overrides;
use super::picture_columns::{heads_pictures, is_row_of_picture};
use super::size;
use super::title::{Meaning, Role, is_other};
use crate::read::numbers::{Measure, Notation};
use crate::read::settings::options::ReadOptions;
use crate::read::words::{self, Term};
use crate::schema::settings::Setting;

pub(super) struct Header {
    pub index: usize,
    pub titles: Vec<String>,
    pub known_titles: usize,
    /// Whether it names the sides of pieces, or pictures that give them. If not, it heads a table of something else.
    pub has_sides: bool,
}

fn is_number(text: &str) -> bool {
    Measure::parse(text, Notation::LikelyPoint).is_ok() || size::is_size(text)
}

/// The row with the most known titles among those that name two sides, before the first row of data.
pub(super) fn find_header(grid: &Grid, options: &ReadOptions) -> Option<Header> {
    let overrides = options.get(Setting::Columns).and_then(|text| Overrides::parse(text).ok()).unwrap_or_default();
    let mut best: Option<Header> = None;
    for (index, row) in grid.rows().take(HEADER_SEARCH).enumerate() {
        let header = at(grid, index, &overrides).filter(|header| header.has_sides);
        if header.as_ref().is_some_and(|new| best.as_ref().is_none_or(|best| new.known_titles >= best.known_titles)) {
            best = header;
        } else if best.is_some() && row.texts().any(is_number) {
            break;
        }
    }
    best
}

/// The headers from the row of index `start` on, each of which begins a further table.
pub(super) fn find_further<'a>(grid: &'a Grid, start: usize, overrides: &'a Overrides) -> impl Iterator<Item = Header> {
    let may_be_header = |(_, row): &(usize, GridRow)| {
        !row.texts().any(|text| text.starts_with(|letter: char| letter.is_ascii_digit()) && is_number(text))
            && !row.cell(0).text.starts_with("# ")
            && row.length > 1
    };
    grid.rows().enumerate().skip(start).filter(may_be_header).filter_map(move |(index, _)| at(grid, index, overrides))
}

/// The header in a row, if it is one.
fn at(grid: &Grid, index: usize, overrides: &Overrides) -> Option<Header> {
    let row = grid.row(index);
    if is_row_of_picture(grid, index) {
        return None;
    }
    let titles = if is_comment(row) { in_comment(grid, index)? } else { with_row_above(grid, index) };
    let roles: Vec<Role> = (titles.iter().take(HEADER_COLUMNS))
        .filter(|title| title.contains(char::is_alphabetic) || *title == "#")
        .filter_map(|title| overrides.role_of(title).or(Meaning::of(title).map(|meaning| meaning.role)))
        .collect();
    let sides = Role::SIDES.iter().filter(|side| roles.contains(side)).count();
    let has_size = roles.contains(&Role::Size) && !row.texts().any(is_number);
    // In `20" wide x 30" high` the words follow their numbers.
    let is_side = |text: &str| Meaning::of(text).is_some_and(|meaning| Role::SIDES.contains(&meaning.role));
    let is_sentence = || {
        row.texts().zip(row.texts().skip(1)).filter(|(first, second)| is_number(first) && is_side(second)).count() >= 2
    };
    let has_pictures = || !row.texts().any(is_number) && heads_pictures(grid, index);
    let has_sides = (sides >= 2 && !is_sentence()) || has_size || overrides.are_all_in(row) || has_pictures();
    // A row of a piece whose sizes are missing has gaps, or words that are no titles.
    let is_known = |text: &str| Meaning::of(text).is_some() || is_other(text);
    let heads_other_table = || {
        !roles.is_empty()
            && row.length > 1
            && row.texts().all(|text| !text.is_empty() && (text == "#" || !text.starts_with('#')))
            && 3 * row.texts().take(HEADER_COLUMNS).filter(|text| is_known(text)).count() >= 2 * row.length
            && !Term::Total.is_in(&words::split(row.cell(0).text))
    };
    (has_sides || heads_other_table()).then(|| Header { index, known_titles: roles.len().max(1), titles, has_sides })
}

/// The titles of a row. In a header of two rows, the upper one fills the gaps.
fn with_row_above(grid: &Grid, index: usize) -> Vec<String> {
    let row = grid.row(index);
    let known = |row: GridRow| row.filled().take(HEADER_COLUMNS).filter_map(Meaning::of).count();
    let is_upper_half = |above: &GridRow| known(*above) >= 2 && !above.texts().any(is_number) && !is_comment(*above);
    let above = index.checked_sub(1).map(|index| grid.row(index)).filter(is_upper_half);
    let title = |column| match (row.cell(column).text, above) {
        ("", Some(above)) => above.cell(column).text.to_owned(),
        (own, _) => own.to_owned(),
    };
    (0..row.length.max(above.map_or(0, |above| above.length))).map(title).collect()
}

fn is_comment(row: GridRow) -> bool {
    let first = row.cell(0).text;
    first.starts_with("//") || (first.starts_with('#') && first != "#")
}

/// The titles in a comment, if they line up with the cells of the next row of data. Other comments are only prose.
fn in_comment(grid: &Grid, index: usize) -> Option<Vec<String>> {
    let row = grid.row(index);
    let next =
        (index + 1..grid.rows().len()).take(HEADER_SEARCH).map(|index| grid.row(index)).find(|row| !is_comment(*row));
    let cells: Vec<String> = row.texts().map(String::from).collect();
    let Some(data) = next else { return Some(cells) };
    let text = cells.join("  ");
    let bare = text.trim_start_matches(['#', '/', ' ']);
    let aligned =
        |text: &'_ str| text.split("  ").map(str::trim).filter(|title| !title.is_empty()).map(String::from).collect();
    let single = |text: &'_ str| text.split_whitespace().map(String::from).collect();
    let mut known = words::split(bare);
    known.retain(|word| Meaning::of(word).is_some_and(|meaning| meaning.role != Role::Size) && word != "x");
    // As in a table without a header, a name comes first and a quantity last.
    if !is_number(data.cell(0).text) && known.len() < data.length {
        known.insert(0, "id".into());
    }
    if known.len() + 1 == data.length && !Term::Quantity.is_in(&known) && !Term::Pieces.is_in(&known) {
        known.push("quantity".into());
    }
    let is_side = |title: &String| Meaning::of(title).is_some_and(|meaning| meaning.role.is_size());
    let lines_up = |titles: &Vec<String>| {
        let mut sides = titles.iter().zip(data.texts()).filter(|(title, _)| is_side(title));
        // The mark of the comment is itself a title only over a first running number or a name.
        let first = data.cell(0).text;
        let is_mark_misplaced =
            titles.first().is_some_and(|title| title == "#") && is_number(first) && !["0", "1"].contains(&first);
        titles.len() == data.length
            && !is_mark_misplaced
            && sides.clone().count() > 0
            && sides.all(|(_, cell)| is_number(cell))
    };

    // Delimited titles may be more than the cells of a row, whose last ones can be empty.
    if cells.len() > 1 && cells.len() >= data.length && data.texts().any(is_number) {
        return Some(cells);
    }
    [aligned(bare), aligned(&text), single(bare), single(&text), known].into_iter().find(lines_up)
}
