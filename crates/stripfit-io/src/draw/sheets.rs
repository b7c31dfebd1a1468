//! The sheets of a layout, one by one.

use stripfit::{Layout, Length, Placement};

/// The placements on each sheet, from its start onwards.
pub(crate) fn by_sheet(layout: &Layout) -> Vec<Vec<&Placement>> {
    let mut sheets = vec![Vec::new(); layout.sheets().len()];
    layout.placements().iter().for_each(|placement| sheets[placement.sheet()].push(placement));
    sheets.iter_mut().for_each(|sheet| sheet.sort_by_cached_key(|placement| (placement.y(), placement.x())));
    sheets
}

/// The left edge of each sheet when all lie in one drawing, a tenth of their width apart.
pub(crate) fn side_by_side(layout: &Layout) -> Vec<Length> {
    let width = layout.job().width();
    let (digits, exponent) = width.to_decimal();
    let pitch = width + Length::from_decimal(digits, exponent - 1).unwrap_or(width);
    std::iter::successors(Some(Length::ZERO), |&left| Some(left + pitch)).take(layout.sheets().len()).collect()
}
