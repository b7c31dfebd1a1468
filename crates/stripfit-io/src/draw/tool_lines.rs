//! The straight lines that a machine follows to make the guillotine cuts of a layout.

use std::collections::HashSet;

use stripfit::{Cut, Direction, Job, Layout, Length, Placement};

use crate::text::cuts::cuts_by_sheet;
use crate::text::kept::{begun_sheets, to_make};
use crate::text::printing::PrintSettings;
use crate::text::sheets::is_on_stock;

/// A line's start and end, each as x and y on its sheet.
pub(crate) type ToolLine = [[Length; 2]; 2];

/// With a bleed, one line in the middle of each gap would leave the bleed on the pieces.
pub(crate) fn has_tool_lines(job: &Job) -> bool {
    job.guillotine() && job.bleed() == Length::ZERO
}

/// For each sheet, the lines that free the part inside its margins, and then its cuts in the order of sawing. A sheet with
/// pieces that are done has only those that free the others.
///
/// A line is the middle of a tool as wide as the spacing. It goes on to the lines that it ends at, so that no corner
/// stays attached.
pub(crate) fn tool_lines(layout: &Layout) -> Vec<Vec<ToolLine>> {
    let job = layout.job();
    let kerf = job.spacing();
    let half = half_of(kerf);
    let is_on_roll = !is_on_stock(job);
    let begun = begun_sheets(layout);
    let made: HashSet<_> = job.made_cuts().iter().map(place).collect();
    let sawn: HashSet<usize> = job.made_cuts().iter().map(Cut::sheet).collect();
    let mut further = vec![Vec::new(); layout.sheets().len()];
    to_make(layout).filter(|piece| begun.contains(&piece.sheet())).for_each(|piece| further[piece.sheet()].push(piece));
    let numbered = layout.each_sheet().zip(cuts_by_sheet(layout)).zip(further).enumerate();
    let of_sheets = numbered.map(|(number, ((sheet, cuts), further))| {
        let is_begun = begun.contains(&number);
        if sheet.is_bar() || (is_begun && further.is_empty()) {
            return Vec::new();
        }
        let [side, end] = sheet.margins();
        let [right, top] = [sheet.width() - side, sheet.length() - end];
        let across = |position| (Direction::Across, position, Length::ZERO, sheet.width());
        let along = |position| (Direction::Along, position, end, top);
        let trims = [
            // A roll goes on beyond the last piece, even without a margin.
            (end > Length::ZERO || is_on_roll).then(|| across(top)),
            (end > Length::ZERO).then(|| across(end - kerf)),
            (side > Length::ZERO).then(|| along(side - kerf)),
            (side > Length::ZERO).then(|| along(right)),
        ];
        let trims = trims.into_iter().flatten().filter(|_| is_on_roll || !sawn.contains(&number));
        let mut parts = vec![Part { edges: [[side, right], [end, top]], pieces: further }];
        let cuts = cuts.iter().filter(|cut| !is_begun || (split(&mut parts, cut, kerf) && !made.contains(&place(cut))));
        let cuts = cuts.map(|cut| (cut.direction(), cut.position(), cut.from(), cut.to()));
        let line = |(direction, position, from, to): (Direction, Length, Length, Length)| {
            let [middle, start, finish] = [position + half, (from - half).max(Length::ZERO), to + half];
            match direction {
                Direction::Across => [[start, middle], [finish.min(sheet.width()), middle]],
                Direction::Along if is_on_roll => [[middle, start], [middle, finish]],
                Direction::Along => [[middle, start], [middle, finish.min(sheet.length())]],
            }
        };
        trims.chain(cuts).map(line).collect()
    });
    of_sheets.collect()
}

fn place(cut: &Cut) -> (usize, Direction, [Length; 3]) {
    (cut.sheet(), cut.direction(), [cut.position(), cut.from(), cut.to()])
}

/// A part of a sheet with pieces that are still to be made.
struct Part<'a> {
    /// The start and the end, in x and in y.
    edges: [[Length; 2]; 2],
    pieces: Vec<&'a Placement>,
}

/// Makes the cut if it is in one of the parts, and says whether it is.
fn split(parts: &mut Vec<Part>, cut: &Cut, kerf: Length) -> bool {
    let axis = usize::from(cut.direction() == Direction::Across);
    let is_cut = |part: &Part| {
        let [from, to] = part.edges[axis];
        part.edges[1 - axis] == [cut.from(), cut.to()] && from < cut.position() + kerf && cut.position() < to
    };
    let Some(index) = parts.iter().rposition(is_cut) else { return false };
    let Part { edges, pieces } = parts.swap_remove(index);
    let (near, far) = pieces.into_iter().partition(|piece| [piece.x(), piece.y()][axis] < cut.position());
    for (span, pieces) in [([edges[axis][0], cut.position()], near), ([cut.position() + kerf, edges[axis][1]], far)] {
        let mut part = Part { edges, pieces };
        part.edges[axis] = span;
        parts.extend((!part.pieces.is_empty()).then_some(part));
    }
    true
}

/// Exact, unless the length already has every decimal place that it can have.
fn half_of(length: Length) -> Length {
    let (digits, exponent) = length.to_decimal();
    let exact = digits.checked_mul(5).and_then(|digits| Length::from_decimal(digits, exponent - 1).ok());
    exact.or_else(|| Length::from_decimal(digits / 2, exponent).ok()).unwrap_or_default()
}
