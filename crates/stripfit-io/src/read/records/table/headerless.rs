//! The columns of a table with no header: an optional name, the width, the height, an optional quantity.

use super::columns::{Columns, HEADER_SEARCH, SAMPLE_ROWS};
use super::grid::{Grid, GridRow};
use super::header::Header;
use super::overrides::Overrides;
use super::source::Table;
use super::title::Role;
use super::{hint, size};
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{DecimalMark, Measure, Notation};
use crate::text::quote;

fn number(text: &str) -> Option<Measure> {
    Measure::parse(text, Notation::Known(DecimalMark::Point)).ok()
}

fn is_data(row: &GridRow) -> bool {
    row.texts().filter(|text| number(text).is_some()).count() >= 2 || row.texts().any(size::is_size)
}

/// The row before the first with sizes, if it is as long: titles, though in unknown words.
pub(super) fn unknown_header(grid: &Grid) -> Option<Header> {
    let (first, data) = grid.rows().take(HEADER_SEARCH).enumerate().find(|(_, row)| is_data(row))?;
    let above = grid.rows().nth(first.checked_sub(1)?)?;
    (above.filled().count() >= data.filled().count()
        && above.texts().all(|text| number(text).is_none())
        && !above.cell(0).text.starts_with('#'))
    .then(|| Header {
        index: first - 1,
        titles: above.texts().map(String::from).collect(),
        known_titles: 0,
        has_sides: true,
    })
}

pub(super) fn assign(table: &Table, columns: &mut Columns, overrides: &Overrides) -> Result<(), Error> {
    if overrides.has_sizes() {
        return Ok(());
    }
    let header = unknown_header(&table.grid);
    let refuse = |row: GridRow, reason: &str| {
        let (first_row, titles) =
            header.as_ref().map(|header| (header.index + 1, header.titles.clone())).unwrap_or_default();
        let view =
            Columns { first_row, end_row: columns.end_row, titles, roles: columns.roles.clone(), ..Columns::default() };
        let hint = hint::for_sides(&table.grid, &view, overrides);
        let cells: Vec<String> = row.filled().take(12).map(quote).collect();
        let fault = format!("it has {}, {reason}", cells.join(", "));
        let reason = message![fault, "; ", hint, " or add a header such as id, width, height, quantity"];
        Err(Error::new(ProblemKind::Ambiguous, reason).at(table.numbering, row.number, None))
    };
    let rows: Vec<GridRow> =
        table.grid.rows().take(SAMPLE_ROWS).filter(|row| is_data(row) && !row.cell(0).text.starts_with("# ")).collect();
    let unknown_titles = header.as_ref().map(|header| header.index).or(rows.is_empty().then_some(0));
    if let Some(index) = unknown_titles {
        return match table.grid.rows().nth(index) {
            Some(row) => refuse(row, "among which no width and height are recognised"),
            None => Err(Error::new(
                ProblemKind::Missing,
                "the file is empty; list the pieces, each with a width and a height",
            )),
        };
    }
    let most = |column: usize, test: fn(&str) -> bool| {
        2 * rows.iter().filter(|row| test(row.cell(column).text)).count() > rows.len()
    };
    let is_used =
        |column: &usize| columns.is_free(*column) && rows.iter().any(|row| !row.cell(*column).text.is_empty());
    let used: Vec<usize> = (0..rows.iter().map(|row| row.length).max().unwrap_or(0)).filter(is_used).take(20).collect();
    let is_numeric = |column: &usize| {
        rows.iter().any(|row| number(row.cell(*column).text).is_some())
            && !most(*column, |text| !text.is_empty() && number(text).is_none())
    };
    let (mut numeric, others): (Vec<usize>, Vec<usize>) = used.into_iter().partition(is_numeric);
    let (sizes, mut names): (Vec<usize>, Vec<usize>) =
        others.into_iter().partition(|&column| most(column, size::is_size));

    let values =
        |column: usize| rows.iter().filter_map(move |row| Some(number(row.cell(column).text)?.plain()?.to_f64()));
    let counts_up =
        |column: usize| [0, 1].into_iter().any(|start| values(column).eq((start..).take(rows.len()).map(f64::from)));
    if numeric.len() >= 3 && (rows.len() >= 3 || numeric.len() == 4) && counts_up(numeric[0]) {
        let running_number = numeric.remove(0);
        if names.is_empty() {
            names.push(running_number);
        }
    }
    let roles: &[Role] = match (&sizes[..], &numeric[..]) {
        _ if names.len() > 1 => return refuse(rows[0], "with more than one column of text"),
        ([], &[first, _, third])
            if 4.0 * values(first).sum::<f64>() < values(third).sum()
                && values(first).all(|value| value.fract() == 0.0) =>
        {
            return refuse(rows[0], "where the quantity could come first or last");
        }
        ([], [_, _] | [_, _, _]) => &[Role::Width, Role::Height, Role::Quantity],
        ([_], [] | [_]) => &[Role::Quantity],
        _ => return refuse(rows[0], "and it is not clear which are the sizes"),
    };
    let guesses = roles
        .iter()
        .copied()
        .zip(numeric)
        .chain([Role::Size].into_iter().zip(sizes))
        .chain([Role::Id].into_iter().zip(names));
    columns.roles.extend(guesses.filter(|(role, _)| !overrides.mentions(*role)));
    Ok(())
}
