//! The straight lines that a machine follows to make the guillotine cuts of a layout.

use stripfit::{Direction, Job, Layout, Length};

use crate::text::cuts::cuts_by_sheet;
use crate::text::kept::to_make;
use crate::text::sheets::{Sheets, is_on_stock};

/// Its start and its end, each as x and y on its sheet.
pub(crate) type ToolLine = [[Length; 2]; 2];

/// With a bleed, one line in the middle of each gap would leave the bleed on the pieces.
pub(crate) fn has_tool_lines(job: &Job) -> bool {
    job.guillotine() && job.bleed() == Length::ZERO
}

/// For each sheet, the lines that free the part inside its margins, and then its cuts in the order of sawing. A sheet whose
/// pieces are all made has none.
///
/// A line is the middle of a tool as wide as the spacing. It goes on to the lines that it ends at, so that no corner
/// stays attached.
pub(crate) fn tool_lines(layout: &Layout) -> Vec<Vec<ToolLine>> {
    let job = layout.job();
    let [side, end, kerf] = [job.side_margin(), job.end_margin(), job.spacing()];
    let half = half_of(kerf);
    let is_on_roll = !is_on_stock(job);
    let sheets = Sheets::of(layout);
    let mut has_work = vec![false; layout.sheets().len()];
    to_make(layout).for_each(|piece| has_work[piece.sheet()] = true);
    let of_sheets = sheets.iter().zip(cuts_by_sheet(layout)).zip(has_work).map(|((sheet, cuts), has_work)| {
        if !has_work {
            return Vec::new();
        }
        let [right, top] = [sheet.width - side, sheet.length - end];
        let across = |position| (Direction::Across, position, Length::ZERO, sheet.width);
        let along = |position| (Direction::Along, position, end, top);
        let trims = [
            // A roll goes on beyond the last piece, even without a margin.
            (end > Length::ZERO || is_on_roll).then(|| across(top)),
            (end > Length::ZERO).then(|| across(end - kerf)),
            (side > Length::ZERO).then(|| along(side - kerf)),
            (side > Length::ZERO).then(|| along(right)),
        ];
        let cuts = cuts.iter().map(|cut| (cut.direction(), cut.position(), cut.from(), cut.to()));
        let line = |(direction, position, from, to): (Direction, Length, Length, Length)| {
            let [middle, start, finish] = [position + half, (from - half).max(Length::ZERO), to + half];
            match direction {
                Direction::Across => [[start, middle], [finish.min(sheet.width), middle]],
                Direction::Along if is_on_roll => [[middle, start], [middle, finish]],
                Direction::Along => [[middle, start], [middle, finish.min(sheet.length)]],
            }
        };
        trims.into_iter().flatten().chain(cuts).map(line).collect()
    });
    of_sheets.collect()
}

/// Exact, unless the length already has every decimal place that it can have.
fn half_of(length: Length) -> Length {
    let (digits, exponent) = length.to_decimal();
    let exact = digits.checked_mul(5).and_then(|digits| Length::from_decimal(digits, exponent - 1).ok());
    exact.or_else(|| Length::from_decimal(digits / 2, exponent).ok()).unwrap_or_default()
}
