//! The value of the columns setting that a message advises, built from the cells of the file.

use super::columns::Columns;
use super::grid::Grid;
use super::overrides::Overrides;
use super::title::{Meaning, Role, is_other};
use crate::error::{Message, message};
use crate::schema::settings::Setting;

/// Thicknesses of boards in millimetres. A column with none but these is not advised as the quantity.
const USUAL_THICKNESSES: [u64; 12] = [3, 4, 6, 8, 9, 10, 12, 15, 16, 18, 19, 22];

/// Advice on the columns of the sides, and of the quantity where that is plain.
pub(super) fn for_sides(grid: &Grid, columns: &Columns, overrides: &Overrides) -> Message {
    let role = |column| Meaning::of(columns.title(column)).map(|meaning| meaning.role);
    let may_be_side = |column: usize| role(column).is_none_or(Role::is_size) && !columns.counts_up(grid, column);
    let median = |column| columns.numbers(grid, column).map(|numbers| numbers[numbers.len() / 2]);
    let is_open = |column: &usize| columns.is_free(*column) && may_be_side(*column);
    let mut numeric: Vec<(usize, f64)> =
        (0..columns.count(grid)).filter(is_open).filter_map(|column| Some((column, median(column)?))).collect();
    // The sides are the largest numbers, among columns that are not known to be something else.
    let is_code = |text: &str| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let is_unlikely = |column| {
        role(column).is_none() && (is_other(columns.title(column)) || columns.sample(grid, column).any(is_code))
    };
    let order =
        |&(column, _): &(usize, f64)| (is_unlikely(column), role(column).is_none_or(|role| role == Role::Depth));
    let titled = numeric.iter().filter(|entry| order(entry) == (false, false)).count();
    numeric.sort_by(|first, second| {
        let by_title =
            if titled >= 2 { order(first).cmp(&order(second)) } else { order(first).0.cmp(&order(second).0) };
        by_title.then(second.1.total_cmp(&first.1))
    });
    let open = columns.open_sides();
    if numeric.len() < open.len() {
        return message!["name a column of numbers for each side with ", Setting::Columns];
    }
    let rest = numeric.split_off(open.len());
    // Of a width and a length, the width runs across the strip.
    let is_plain_width = |column| role(column) == Some(Role::Width) && columns.title(column).len() > 1;
    numeric.sort_by_key(|&(column, _)| (!is_plain_width(column), column));
    let mut advice: Vec<(Role, usize)> = open.into_iter().zip(numeric.iter().map(|(column, _)| *column)).collect();
    let names: Vec<String> = advice.iter().map(|(_, column)| columns.name(*column)).collect();
    let mut guess =
        format!("if {} {}", names.join(" and "), if names.len() == 1 { "is a side" } else { "are the sides" });

    let is_titled = (0..columns.titles.len()).any(|column| role(column) == Some(Role::Quantity));
    let is_count = |column: &usize| {
        let is_thickness = |count: &u64| USUAL_THICKNESSES.contains(count);
        role(*column).is_none()
            && !is_unlikely(*column)
            && columns.counts(grid, *column).is_some_and(|counts| !counts.iter().all(is_thickness))
    };
    let counts: Vec<usize> = rest.iter().map(|(column, _)| *column).filter(is_count).collect();
    if let ([column], false) = (&counts[..], is_titled || overrides.mentions(Role::Quantity)) {
        advice.push((Role::Quantity, *column));
        guess += &format!(" and {} the quantity", columns.name(*column));
    }
    message![guess, ", give ", overrides.with(&advice)]
}
