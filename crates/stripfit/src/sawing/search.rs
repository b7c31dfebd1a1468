//! The cuts of one sheet under the rules of a saw, by a depth-first search.
//!
//! A cut need not touch a piece: a strip may grow to reach its least width, to widen a waste or to pass a defect. The
//! search tries each position that one of those reasons gives, and leaves neighbours together where they cannot be parted
//! yet.

use std::collections::HashSet;
use std::ops::Range;

use super::rules::{Coordinate, Edges, Saw};
use crate::model::{Direction, Guillotine, StackPlace};

/// The number of pieces that the search may look at before it gives up, and what each piece of the sheet adds to that.
const LOOKS: usize = 200_000;
const LOOKS_PER_PIECE: usize = 1000;
/// The most slabs that stay together although no cut of the next stage parts them, unless they are thin.
const MAX_LOCKED_SLABS: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct StackedPiece<T> {
    pub edges: Edges<T>,
    pub place: Option<StackPlace>,
}

#[derive(Clone, Copy)]
pub(crate) struct Line<T> {
    pub stage: u32,
    pub direction: Direction,
    pub at: T,
    pub span: [T; 2],
}

#[derive(Default)]
pub(crate) struct Found<T> {
    /// The cuts in the order of sawing.
    pub lines: Vec<Line<T>>,
    pub waste: Vec<Edges<T>>,
    /// The y at which the last strip of stage 1 ends, if the first cut must run across, and else that of the sheet's end.
    pub end: T,
}

/// Cuts whose first runs in the given direction, or has none to make there. `None` if the search finds no such cuts.
pub(crate) fn find<T: Coordinate>(
    (saw, guillotine): (Saw<T>, Guillotine),
    first: Direction,
    sheet: Edges<T>,
    pieces: &[StackedPiece<T>],
    defects: &[Edges<T>],
) -> Option<Found<T>> {
    let mut search = Search {
        saw,
        last_stage: guillotine.max_stages(),
        found: Found::default(),
        failed: HashSet::new(),
        looks_left: LOOKS + LOOKS_PER_PIECE * pieces.len(),
    };
    let defects = if saw.avoids_defects { defects } else { &[] };
    let whole = Part { edges: sheet, pieces, defects };
    let last_strip_end = search.divide(whole, 1, first);
    let is_free = match guillotine.first_cut {
        Some(_) => last_strip_end.is_some() || search.free(whole, 1, first),
        None => last_strip_end.is_some() || whole.is_one_piece(),
    };
    let end = last_strip_end.filter(|_| guillotine.first_cut == Some(Direction::Across)).unwrap_or(sheet[1][1]);
    is_free.then_some(Found { end, ..search.found })
}

#[derive(Clone, Copy)]
struct Part<'a, T> {
    edges: Edges<T>,
    pieces: &'a [StackedPiece<T>],
    defects: &'a [Edges<T>],
}

impl<T: Coordinate> Part<'_, T> {
    fn is_one_piece(&self) -> bool {
        matches!(self.pieces, [piece] if piece.edges == self.edges)
    }

    fn span(&self, axis: usize) -> [T; 2] {
        self.edges.map(|corner| corner[axis])
    }

    fn between(&self, axis: usize, span: [T; 2]) -> Edges<T> {
        let mut edges = self.edges;
        [edges[0][axis], edges[1][axis]] = span;
        edges
    }
}

/// Pieces that no cut of this stage can part, and how far they reach.
struct Slab<T> {
    pieces: Range<usize>,
    span: [T; 2],
}

/// A strip of the part in hand while it is being chosen.
struct Choice<T> {
    /// The slabs that the strip holds.
    slabs: Range<usize>,
    /// Where the strip before it ends.
    from: T,
    /// The spans that are still to be tried for these slabs, the best last, and the one that is being tried.
    spans: Vec<[T; 2]>,
    span: [T; 2],
    /// The numbers of lines and wastes that were found before this strip.
    found: [usize; 2],
}

struct Search<T> {
    saw: Saw<T>,
    last_stage: u32,
    found: Found<T>,
    failed: HashSet<(Edges<T>, u32, Direction)>,
    looks_left: usize,
}

impl<T: Coordinate> Search<T> {
    /// Frees the pieces of a strip that a cut of this stage and direction has made.
    fn free(&mut self, strip: Part<T>, stage: u32, made_by: Direction) -> bool {
        let [low, high] = strip.span(made_by.axis());
        if !self.saw.allows_strip(stage, high - low) || self.failed.contains(&(strip.edges, stage, made_by)) {
            return false;
        }
        let is_free = strip.is_one_piece() || self.divide(strip, stage + 1, made_by.other()).is_some();
        self.failed.extend((!is_free).then_some((strip.edges, stage, made_by)));
        is_free
    }

    /// Makes at least one cut of this stage, and frees the pieces of each strip. Returns where the last strip ends.
    fn divide(&mut self, part: Part<T>, stage: u32, direction: Direction) -> Option<T> {
        let is_final = self.saw.has_final_cut && stage > self.last_stage;
        let most_pieces = match stage.saturating_sub(self.last_stage) {
            0 => usize::MAX,
            1 if is_final => 2,
            _ => usize::from(!is_final),
        };
        (part.pieces.len() <= most_pieces).then_some(())?;
        let axis = direction.axis();
        let mut pieces = part.pieces.to_vec();
        let slabs = slabs(&mut pieces, axis);
        let is_near = |[low, high]: &&Edges<T>| {
            (0..2).all(|axis| low[axis] < part.edges[1][axis] && part.edges[0][axis] < high[axis])
        };
        let defects = Vec::from_iter(part.defects.iter().filter(is_near).copied());
        let part = Part { pieces: &pieces, defects: &defects, ..part };
        let pieces_of =
            |range: &Range<usize>| &pieces[slabs[range.start].pieces.start..slabs[range.end - 1].pieces.end];

        let mut dead_ends = HashSet::new();
        let mut path = vec![self.choice(0, part.edges[0][axis])];
        while let Some(choice) = path.last_mut() {
            self.found.lines.truncate(choice.found[0]);
            self.found.waste.truncate(choice.found[1]);
            let Some(span) = choice.spans.pop() else {
                if self.looks_left > 0
                    && choice.slabs.end < slabs.len()
                    && self.may_grow(part, &slabs[choice.slabs.clone()], axis)
                {
                    choice.slabs.end += 1;
                    choice.spans = self.spans(part, &slabs, choice, axis);
                } else {
                    dead_ends.insert((choice.slabs.start, choice.from));
                    path.pop();
                }
                continue;
            };
            let next = choice.slabs.end;
            let strip = Part { edges: part.between(axis, span), pieces: pieces_of(&choice.slabs), ..part };
            self.looks_left = self.looks_left.saturating_sub(strip.pieces.len());
            if dead_ends.contains(&(next, span[1])) || !self.free(strip, stage, direction) {
                continue;
            }
            choice.span = span;
            if next < slabs.len() {
                path.push(self.choice(next, span[1]));
            } else if self.record(part, &path, stage, direction, is_final) {
                return Some(span[1]);
            }
        }
        None
    }

    fn choice(&self, first_slab: usize, from: T) -> Choice<T> {
        let found = [self.found.lines.len(), self.found.waste.len()];
        Choice { slabs: first_slab..first_slab, from, spans: Vec::new(), span: [from; 2], found }
    }

    /// Whether one more slab is worth adding to a strip of these.
    fn may_grow(&self, part: Part<T>, held: &[Slab<T>], axis: usize) -> bool {
        let [first, .., last] = held else { return true };
        let thin = self.saw.least_strip.max(self.saw.least_waste);
        held.len() < MAX_LOCKED_SLABS
            || last.span[1] - first.span[0] < thin + thin
            || slabs(&mut part.pieces[first.pieces.start..last.pieces.end].to_vec(), 1 - axis).len() > 1
    }

    /// Where a strip of the chosen slabs may begin and end, the best last.
    fn spans(&self, part: Part<T>, slabs: &[Slab<T>], choice: &Choice<T>, axis: usize) -> Vec<[T; 2]> {
        let Saw { kerf, least_waste, least_strip, max_strip, .. } = self.saw;
        let ([low, high], across) = (part.span(axis), part.span(1 - axis));
        let [first, reach] = [slabs[choice.slabs.start].span[0], slabs[choice.slabs.end - 1].span[1]];
        let next = slabs.get(choice.slabs.end).map(|slab| slab.span[0]);
        let limit = next.unwrap_or(high);
        let is_clear = |at: T| !part.defects.iter().any(|defect| self.saw.is_barred_by(defect, axis, at, across));
        let is_waste = |gap: T| gap <= kerf || gap.min(across[1] - across[0]) >= least_waste;
        let at_defects = || part.defects.iter().flat_map(|defect| [defect[1][axis], defect[0][axis]]);
        let padding = self.saw.padding();

        let starts = [first, choice.from, first - padding, reach - least_strip, choice.from + least_waste];
        let starts = starts.into_iter().chain(at_defects()).filter(|&start| {
            start == choice.from
                || (choice.from < start && start <= first && is_waste(start - choice.from) && is_clear(start))
        });
        let mut spans = Vec::new();
        for start in starts {
            let ends = [reach, reach + padding, start + least_strip, start + least_waste, limit - least_waste, limit];
            let mut ends = Vec::from_iter(
                ends.into_iter().chain(max_strip.map(|most| start + most)).chain(at_defects()).filter(|&end| {
                    (reach..=limit).contains(&end)
                        && (end == high || is_clear(end))
                        && (next.is_some() || is_waste(high - end))
                        && [start, end] != [low, high]
                }),
            );
            // Going on to the next piece saves a cut.
            ends.sort_unstable_by_key(|&end| (end != reach, Some(end) != next, end));
            for end in ends {
                spans.extend((!spans.contains(&[start, end])).then_some([start, end]));
            }
        }
        spans.reverse();
        spans
    }

    /// Puts the cuts of a part before those of its strips, unless they are more than the one final cut.
    fn record(&mut self, part: Part<T>, path: &[Choice<T>], stage: u32, direction: Direction, is_final: bool) -> bool {
        let axis = direction.axis();
        let [low, high] = part.span(axis);
        let mut positions =
            Vec::from_iter(path.iter().flat_map(|choice| choice.span).filter(|&at| low < at && at < high));
        positions.dedup();
        if is_final && positions.len() > 1 {
            return false;
        }
        let lines = positions.into_iter().map(|at| Line { stage, direction, at, span: part.span(1 - axis) });
        self.found.lines.splice(path[0].found[0]..path[0].found[0], lines);
        let gaps =
            path.iter().map(|choice| [choice.from, choice.span[0]]).chain([[path[path.len() - 1].span[1], high]]);
        self.found
            .waste
            .extend(gaps.filter(|&[from, to]| to - from > self.saw.kerf).map(|gap| part.between(axis, gap)));
        true
    }
}

/// Sorts the pieces along an axis, and parts them wherever no piece is in the way and no stack gets out of order.
fn slabs<T: Coordinate>(pieces: &mut [StackedPiece<T>], axis: usize) -> Vec<Slab<T>> {
    pieces.sort_unstable_by_key(|piece| (piece.edges[0][axis], piece.edges[0][1 - axis]));
    // Each piece stays with all that lie beyond it and must come off before it.
    let mut last_partners = Vec::from_iter(0..pieces.len());
    let mut stacked =
        Vec::from_iter(pieces.iter().enumerate().filter_map(|(index, piece)| Some((piece.place?, index))));
    stacked.sort_unstable();
    for stack in stacked.chunk_by(|first, second| first.0.stack == second.0.stack) {
        let mut furthest = 0;
        for &(_, index) in stack {
            furthest = furthest.max(index);
            last_partners[index] = furthest;
        }
    }

    let mut slabs: Vec<Slab<T>> = Vec::new();
    let mut tied_until = 0;
    for (index, piece) in pieces.iter().enumerate() {
        let [low, high] = piece.edges.map(|corner| corner[axis]);
        match slabs.last_mut().filter(|slab| low < slab.span[1] || index <= tied_until) {
            Some(slab) => (slab.pieces.end, slab.span[1]) = (index + 1, slab.span[1].max(high)),
            None => slabs.push(Slab { pieces: index..index + 1, span: [low, high] }),
        }
        tied_until = tied_until.max(last_partners[index]);
    }
    slabs
}
