//! Chooses the columns of the two sides among those whose titles name one.

use super::columns::Columns;
use super::grid::{Grid, GridRow};
use super::hint;
use super::overrides::Overrides;
use super::size::{self, magnitude};
use super::title::{Meaning, Role, Stage, unit_in};
use crate::error::{Error, ProblemKind, message};
use crate::read::words;

/// The columns that rank highest for a role. Of two whose titles have the same words for a raw size, the first counts:
/// some translations of OpenCutList title the finished size so too.
pub(super) fn best(columns: &Columns, meanings: &[(usize, Meaning)], role: Role) -> Vec<(usize, Meaning)> {
    let of_role = meanings.iter().copied().filter(|(_, meaning)| meaning.role == role);
    let rank = of_role.clone().map(|(_, meaning)| meaning.rank).max();
    let mut best: Vec<(usize, Meaning)> = of_role.filter(|(_, meaning)| Some(meaning.rank) == rank).collect();
    best.dedup_by_key(|(column, meaning)| {
        let mut words = words::split(columns.title(*column));
        words.sort();
        (words, (meaning.rank.0 != Stage::Raw).then_some(*column))
    });
    best
}

pub(super) fn describe_tie(columns: &Columns, first: usize, second: usize) -> String {
    let [first, second] = [first, second].map(|column| format!("{} (column {})", columns.name(column), column + 1));
    format!("{first} and {second} mean the same")
}

/// Width runs across the strip; where there is none, Length does if the other side is Height. A thin third side is the
/// thickness.
pub(super) fn choose(
    grid: &Grid,
    columns: &Columns,
    meanings: &[(usize, Meaning)],
    overrides: &Overrides,
) -> Result<Vec<(Role, usize)>, Error> {
    let open = columns.open_sides();
    let mut sides: Vec<(usize, Meaning)> = Role::SIDES.iter().flat_map(|&role| best(columns, meanings, role)).collect();
    if open.is_empty() || columns.get(Role::Size).is_some() {
        return Ok(Vec::new());
    }
    let refuse = |fault: String| {
        Err(Error::new(ProblemKind::Ambiguous, message![fault, "; ", hint::for_sides(grid, columns, overrides)]))
    };
    // Among more than enough, these are the first to be something else.
    let drop_weak = |sides: &mut Vec<(usize, Meaning)>, is_weak: fn(&Meaning) -> bool| {
        if sides.iter().filter(|(_, meaning)| !is_weak(meaning)).count() >= open.len() {
            sides.retain(|(_, meaning)| !is_weak(meaning));
        }
    };
    drop_weak(&mut sides, |meaning| meaning.rank.1 == 0);
    drop_weak(&mut sides, |meaning| meaning.rank.0 == Stage::Qualified);
    if let Some(pair) = sides.windows(2).find(|pair| pair[0].1.role == pair[1].1.role) {
        return refuse(describe_tie(columns, pair[0].0, pair[1].0));
    }
    let has_thickness = meanings.iter().any(|(_, meaning)| meaning.role == Role::Thickness);
    let thin = thin_one(grid, columns, &sides).filter(|_| open.len() == 2 && !has_thickness);
    let thickness = thin.map(|index| (Role::Thickness, sides.remove(index).0));
    drop_weak(&mut sides, |meaning| meaning.role == Role::Depth);
    if sides.len() > open.len() {
        let names: Vec<String> = sides.iter().map(|(column, _)| columns.name(*column)).collect();
        return refuse(format!("{} could each be a side of the pieces", names.join(", ")));
    }
    if sides.len() < open.len() {
        return choose_size(grid, columns, meanings, sides.first(), overrides);
    }
    if let [(first, one), (second, other)] = sides[..]
        && one.rank.0 != other.rank.0
        && one.rank.0.min(other.rank.0) != Stage::Qualified
    {
        return refuse(format!(
            "{} and {} are not both raw or both finished sizes",
            columns.name(first),
            columns.name(second)
        ));
    }
    let thickness = thickness.filter(|_| !overrides.mentions(Role::Thickness));
    Ok(open.into_iter().zip(sides).map(|(role, (column, _))| (role, column)).chain(thickness).collect())
}

/// Of three sides, the one that is the least in every row, and thin in at least half of them.
fn thin_one(grid: &Grid, columns: &Columns, sides: &[(usize, Meaning)]) -> Option<usize> {
    let &[(first, _), (second, _), (third, _)] = sides else { return None };
    let unit = |row: GridRow, column| size::unit(row.cell(column).text).or_else(|| unit_in(columns.title(column)));
    if !columns.sample_rows(grid).all(|row| size::is_one_unit([first, second, third].map(|column| unit(row, column)))) {
        return None;
    }
    let rows: Vec<[f64; 3]> = (columns.sample_rows(grid))
        .filter_map(|row| {
            let [first, second, third] = [first, second, third].map(|column| magnitude(row.cell(column).text));
            Some([first?, second?, third?])
        })
        .collect();
    (0..3).rev().find(|&index| {
        let others = |row: &[f64; 3]| [row[(index + 1) % 3], row[(index + 2) % 3]];
        let thin = rows.iter().filter(|row| size::is_thin(row[index], others(row))).count();
        thin > 0 && 2 * thin >= rows.len() && rows.iter().all(|row| others(row).iter().all(|side| row[index] <= *side))
    })
}

/// Both sides in one column. With a length beside it, that column is more likely a cross-section such as 2x6.
fn choose_size(
    grid: &Grid,
    columns: &Columns,
    meanings: &[(usize, Meaning)],
    lone_side: Option<&(usize, Meaning)>,
    overrides: &Overrides,
) -> Result<Vec<(Role, usize)>, Error> {
    let sizes = best(columns, meanings, Role::Size);
    let Some(&(size, _)) = sizes.first() else { return Ok(Vec::new()) };
    let as_size = overrides.with(&[(Role::Size, size)]);
    if let Some(&(second, _)) = sizes.get(1) {
        let reason = message![describe_tie(columns, size, second), "; to use the first, give ", as_size];
        return Err(Error::new(ProblemKind::Ambiguous, reason));
    }
    let is_real = |(column, meaning): &&(usize, Meaning)| {
        meaning.role != Role::Depth && meaning.rank.1 > 0 && columns.numbers(grid, *column).is_some()
    };
    if let Some(&(side, _)) = lone_side.filter(is_real) {
        let [size, side] = [size, side].map(|column| columns.name(column));
        let fault = format!("{size} and {side} together give three sides, as of timber with a cross-section");
        let mend =
            format!("; list a width and a length for each piece, or, to pack {size} and leave out {side}, give ");
        return Err(Error::new(ProblemKind::Ambiguous, message![fault, mend, as_size]));
    }
    // One title may span the cells "600", "x", "400".
    let is_number = |column: &usize| columns.numbers(grid, *column).is_some();
    let second = (size + 1..size + 3).take_while(|&column| columns.title(column).is_empty()).find(is_number);
    Ok(match second.filter(|_| is_number(&size)) {
        Some(second) if super::title::names_across_last(columns.title(size)) => {
            vec![(Role::Width, second), (Role::Height, size)]
        }
        Some(second) => vec![(Role::Width, size), (Role::Height, second)],
        None => vec![(Role::Size, size)],
    })
}
