//! The sheets of a layout, one by one, as machines get them.

use stripfit::{Job, Layout, Length, Placement, Sheet};

use crate::text::defects::{place_on_roll, with_defects};
use crate::text::kept::to_make;
use crate::text::sheets::{has_mixed_sheets, sheet_noun};
use crate::text::{Lengths, brief, isolated};

/// The pieces that a plotter or a cutter is still to make. Those of bars are not flat.
pub(crate) fn on_machine(layout: &Layout) -> impl Iterator<Item = &Placement> + Clone {
    to_make(layout).filter(|piece| !layout.job().items()[piece.item()].is_bar())
}

/// Those on each sheet, from its start onwards.
pub(crate) fn by_sheet(layout: &Layout) -> Vec<Vec<&Placement>> {
    let mut sheets = vec![Vec::new(); layout.sheets().len()];
    on_machine(layout).for_each(|placement| sheets[placement.sheet()].push(placement));
    sheets.iter_mut().for_each(|sheet| sheet.sort_by_cached_key(|placement| (placement.y(), placement.x())));
    sheets
}

/// The left edge of each sheet when all lie in one drawing, a tenth of the greatest width apart, and the drawing's width.
/// A bar takes no room there.
pub(crate) fn side_by_side(layout: &Layout) -> (Vec<Length>, Length) {
    let widest = layout.each_sheet().map(|sheet| sheet.width()).max().unwrap_or_else(|| layout.job().width());
    let (digits, exponent) = widest.to_decimal();
    let gap = Length::from_decimal(digits, exponent - 1).unwrap_or(widest);
    let mut right = None;
    let lefts = layout.each_sheet().map(|sheet| {
        let left = right.map_or(Length::ZERO, |right| right + gap);
        right = if sheet.is_bar() { right } else { Some(left + sheet.width()) };
        left
    });
    (lefts.collect(), right.unwrap_or(widest))
}

/// The length of that drawing, if it has any sheet.
pub(crate) fn longest_sheet(layout: &Layout) -> Option<Length> {
    layout.each_sheet().filter(|sheet| !sheet.is_bar()).map(|sheet| sheet.length()).max()
}

/// The sheet's size, its material, and the id and the defects of its stock.
pub(super) fn describe(job: &Job, sheet: Sheet) -> String {
    let mut words = Lengths::of(job).on_bar(sheet.is_bar()).size_with_unit(sheet.width(), sheet.length());
    words.extend(sheet.material().map(|material| format!(", {}", isolated(&brief(material)))));
    words.extend(sheet.stock().and_then(|stock| stock.id()).map(|id| format!(" ({})", isolated(&brief(id)))));
    words.extend(sheet.stock().and_then(with_defects));
    words
}

/// Tells an operator what to load, where the sheets are not all off one roll or it matters where on it they lie.
pub(crate) fn loading_note(layout: &Layout, index: usize, sheet: Sheet) -> Option<String> {
    let job = layout.job();
    let count = layout.sheets().len();
    let place = place_on_roll(layout, index).map(|place| format!(", {place}"));
    (has_mixed_sheets(job) || place.is_some()).then(|| {
        format!("{} {} of {count}: {}{}", sheet_noun(job), index + 1, describe(job, sheet), place.unwrap_or_default())
    })
}
