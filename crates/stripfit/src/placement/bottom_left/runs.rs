//! One pass, in runs of pieces that each get the index that suits them.

use std::ops::Range;

use super::cells::Cells;
use super::climb::Climber;
use super::coordinate::Coordinate;
use super::mixed::MixedSearch;
use super::search::FloorSearch;
use super::shrinking::ShrinkingSearch;
use crate::problem::{Point, Size};

/// Stands for the position of a piece that has no room. On a strip, every piece has room above all others.
pub(super) const NOWHERE: Point = Point { y: -1, x: -1 };

/// Shrinking sides get an index of their own if they run through at least 1 / `RUN_PARTS` of the pieces.
const RUN_PARTS: usize = 8;
/// The most pieces for which the index for shrinking sides serves any order, since the mixed index has tables to set
/// up.
const MAX_FEW: usize = 600;

/// `None` once `goes_on` returns false. The positions take the place of the pieces in memory.
pub(super) fn place_in<X: Coordinate>(
    cells: Cells<X>,
    pieces: Vec<Size>,
    goes_on: &mut dyn FnMut() -> bool,
) -> Option<Vec<Point>> {
    place_in_runs(cells, shrinking_run(&pieces), pieces, goes_on)
}

/// Any run may count as `shrinking`. That changes only the speed.
pub(super) fn place_in_runs<X: Coordinate>(
    mut cells: Cells<X>,
    shrinking: Range<usize>,
    pieces: Vec<Size>,
    goes_on: &mut dyn FnMut() -> bool,
) -> Option<Vec<Point>> {
    let mut narrowest = narrowest_to_come(&pieces);
    let mut searches: Vec<(usize, i64, Box<dyn FloorSearch<X>>)> = Vec::new();
    for run in [shrinking.end..pieces.len(), shrinking.clone(), 0..shrinking.start] {
        let Some(least) = pieces[run.clone()].iter().map(|piece| piece.width).min() else { continue };
        let search: Box<dyn FloorSearch<X>> = match run == shrinking {
            true => Box::new(ShrinkingSearch::new(run.len())),
            false => Box::new(MixedSearch::new(&pieces[run.clone()])),
        };
        searches.push((run.start, least, search));
    }
    let mut search = None;
    let mut climber = Climber::default();
    let place = |(index, piece): (usize, Size)| {
        goes_on().then_some(())?;
        if let Some((_, least, next)) = searches.pop_if(|(start, ..)| *start == index) {
            search = Some(next);
            cells.renew_floors(least);
        }
        narrowest.pop_if(|(last, _)| *last < index);
        let Some(position) = search.as_mut()?.lowest(&mut cells, &mut climber, piece) else { return Some(NOWHERE) };
        cells.occupy(position, piece, climber.route(), narrowest.last()?.1);
        Some(position)
    };
    pieces.into_iter().enumerate().map(place).collect()
}

/// The longest run in which no width rises, as in the main part of FQW, or no height.
fn shrinking_run(pieces: &[Size]) -> Range<usize> {
    if pieces.len() <= MAX_FEW {
        return 0..pieces.len();
    }
    let longest = |side: fn(&Size) -> i64| {
        let mut end = 0;
        let runs = pieces.chunk_by(move |earlier, later| side(earlier) >= side(later)).map(move |run| {
            end += run.len();
            end - run.len()..end
        });
        runs.max_by_key(Range::len)
    };
    let runs = longest(|piece| piece.width).into_iter().chain(longest(|piece| piece.height));
    runs.max_by_key(Range::len).filter(|run| run.len() >= pieces.len() / RUN_PARTS).unwrap_or(0..0)
}

/// The index and the width of each piece that is narrower than all after it, from the last piece back. Space that is
/// narrower than all pieces to come is as good as solid.
fn narrowest_to_come(pieces: &[Size]) -> Vec<(usize, i64)> {
    let mut records: Vec<(usize, i64)> = Vec::new();
    for (index, piece) in pieces.iter().enumerate().rev() {
        if records.last().is_none_or(|&(_, width)| piece.width < width) {
            records.push((index, piece.width));
        }
    }
    records
}
