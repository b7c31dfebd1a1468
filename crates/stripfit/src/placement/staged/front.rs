//! The edge between what is placed and what is free, and how it moves on under the rules of the saw.
//!
//! Strips follow one another along y, the columns of a strip along x, and the cells of a column along y again. A cell has
//! one piece, or two side by side. The open strip and the open column may still grow, so their cuts are worked out anew
//! for each piece. Every front is that of a layout which keeps the rules as it stands.

use crate::problem::{Point, Size, Spot};
use crate::sawing::{Edges, Saw};

/// The most ways round defects that are tried for one piece, besides moving on in the direction of the part that it opens.
const MAX_DETOURS: u32 = 12;

/// The part that a piece opens, or that is left empty to pass a defect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Depth {
    Sheet,
    Strip,
    Column,
    Cell,
    /// The part of a cell beside its piece.
    Side,
}

impl Depth {
    /// The depth whose parts the cuts of a stage make.
    pub fn of_stage(stage: u32) -> Self {
        [Self::Sheet, Self::Strip, Self::Column, Self::Cell, Self::Side][stage.min(4) as usize]
    }
}

/// An open strip or column, along the axis on which it grows.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub start: i64,
    /// The furthest edge of its pieces.
    pub reach: i64,
    /// The last end that leaves no waste beside any piece near the reach. Beyond it, the next end is a least waste away.
    flush: i64,
    pub most: i64,
    /// Where it is cut if no further piece joins it.
    pub end: i64,
}

impl Span {
    fn new(start: i64, most: i64) -> Self {
        Self { start, reach: i64::MIN / 2, flush: i64::MAX, most, end: start }
    }

    /// With a further piece that ends at `edge`. If it `needs_cut`, the span may not end there too.
    #[inline]
    fn with_edge(self, edge: i64, needs_cut: bool, saw: &Saw) -> Self {
        let flush = match edge {
            _ if needs_cut && edge >= self.reach => i64::MIN,
            _ if edge > self.reach && edge >= self.reach + saw.least_waste => edge + saw.kerf,
            _ if edge + saw.least_waste <= self.reach => self.flush,
            _ => self.flush.min(edge + saw.kerf),
        };
        Self { reach: self.reach.max(edge), flush, ..self }
    }

    /// The first end that keeps the rules and is `least` from the start. `edge` is that of the sheet, and `bar` gives the far side of a defect that a cut
    /// would meet.
    #[inline]
    fn first_end(&self, least: i64, edge: Option<i64>, saw: &Saw, bar: impl Fn(i64) -> Option<i64>) -> Option<i64> {
        let is_allowed = |end: i64| end <= self.flush || (end > self.reach && end >= self.reach + saw.least_waste);
        let least = self.reach.max(self.start + least);
        let mut end = least;
        loop {
            if !is_allowed(end) {
                end = self.reach + saw.padding();
            }
            if let Some(edge) = edge.filter(|&edge| end >= edge || !saw.allows_gap(edge - end)) {
                return (least <= edge && edge <= self.most && is_allowed(edge)).then_some(edge);
            }
            match bar(end) {
                _ if end > self.most => return None,
                Some(beyond) => end = beyond,
                None => return Some(end),
            }
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Front {
    /// Its reach leaves out the open column.
    pub strip: Span,
    pub column: Span,
    pub cell_end: i64,
    /// The y beyond which the sheet holds nothing.
    pub ceiling: i64,
    /// Whether the column's only piece is too narrow for a strip, so that a cut of stage 3 must come before its trim.
    needs_cut: bool,
}

impl Front {
    /// Whether all that lies behind this front lies behind the other too.
    #[inline]
    pub fn is_behind(&self, other: &Self) -> bool {
        let height_before = |x: i64| match x {
            _ if x <= other.column.start => other.strip.end,
            _ if x <= other.column.end => other.cell_end,
            _ => other.strip.start,
        };
        self.strip.start <= other.strip.start
            && self.cell_end <= height_before(self.column.end)
            && (self.column.start == 0 || self.strip.end <= height_before(self.column.start))
    }
}

/// What goes into one cell.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub size: Size,
    /// The width of the narrower piece of a pair, or else of the piece.
    pub narrowest: i64,
}

/// A sheet as the search sees it, with the cuts of stage 1 across.
pub(super) struct Frame {
    pub size: Size,
    pub is_transposed: bool,
    /// Whether the sheet ends with its last strip, at no edge of its own.
    pub is_open: bool,
    /// Whether a sheet without a cut across would count its columns as the strips of stage 1.
    pub has_free_first_cut: bool,
    /// The greatest height of a strip.
    pub max_strip: i64,
    pub saw: Saw,
    pub last_stage: u32,
    /// The defects by their lower edges, and for each the highest top of it and those before it.
    pub defects: Vec<Edges<i64>>,
    pub tops: Vec<i64>,
}

impl Frame {
    /// The deepest part that a piece may open.
    pub fn deepest_opening(&self) -> Depth {
        Depth::of_stage(self.last_stage.saturating_add(self.saw.has_final_cut.into())).min(Depth::Cell)
    }

    /// Whether a cell may hold two pieces.
    pub fn allows_pairs(&self) -> bool {
        self.last_stage.saturating_add(self.saw.has_final_cut.into()) >= 4
    }

    /// The front of an empty sheet.
    pub fn first_front(&self, start: i64, ceiling: i64) -> Front {
        self.with_strip_at(Front { ceiling, ..Front::default() }, start)
    }

    /// The front with a new, empty part.
    #[inline]
    pub fn opened(&self, front: &Front, depth: Depth) -> Front {
        match depth {
            Depth::Strip => self.with_strip_at(*front, front.strip.end),
            Depth::Column => {
                let strip = front.strip.with_edge(front.cell_end, front.needs_cut, &self.saw);
                self.with_column_at(Front { strip, ..*front }, front.column.end)
            }
            Depth::Sheet | Depth::Cell | Depth::Side => *front,
        }
    }

    fn with_strip_at(&self, front: Front, y: i64) -> Front {
        let strip = Span::new(y, front.ceiling.min(y + self.max_strip));
        Front { strip, column: Span::new(0, self.size.width), cell_end: y, needs_cut: false, ..front }
    }

    /// The cut before the column is fixed from now on, so the strip cannot grow into a defect on its line.
    #[inline]
    fn with_column_at(&self, mut front: Front, x: i64) -> Front {
        if let Some(defect) = self.barring(0, x, [front.strip.start, front.strip.most]).next() {
            front.strip.most = defect[0][1] + self.saw.kerf;
        }
        Front { column: Span::new(x, self.size.width), cell_end: front.strip.start, needs_cut: false, ..front }
    }

    #[inline]
    fn with_cell_end(&self, mut front: Front, y: i64) -> Front {
        for defect in self.barring(1, y, [front.column.start, front.column.most]) {
            front.column.most = front.column.most.min(defect[0][0] + self.saw.kerf);
        }
        Front { cell_end: y, ..front }
    }

    /// The defects that may reach between two heights, the lowest first.
    #[inline]
    fn near(&self, [from, to]: [i64; 2]) -> impl Iterator<Item = &Edges<i64>> {
        self.defects[self.tops.partition_point(|&top| top <= from)..].iter().take_while(move |defect| defect[0][1] < to)
    }

    /// The defects that a cut may not pass.
    #[inline]
    fn barring(&self, axis: usize, at: i64, span: [i64; 2]) -> impl Iterator<Item = &Edges<i64>> {
        self.near(if axis == 0 { span } else { [at; 2] })
            .filter(move |defect| self.saw.is_barred_by(defect, axis, at, span))
    }

    /// Gives the front after each way to put a block into a part that has just been [opened](Self::opened), with the
    /// block's corner. There are several only if a defect is in the way.
    #[inline]
    pub fn insert(&self, front: &Front, depth: Depth, block: Block, mut each: impl FnMut(&Front, Point)) {
        let mut detours = MAX_DETOURS;
        self.insert_from(*front, front.column.start, depth, block, &mut detours, &mut each);
    }

    fn insert_from(
        &self,
        mut front: Front,
        mut x: i64,
        depth: Depth,
        block: Block,
        detours: &mut u32,
        each: &mut impl FnMut(&Front, Point),
    ) {
        let deepest =
            if self.saw.has_final_cut && self.last_stage < 3 { Depth::of_stage(self.last_stage) } else { Depth::Side };
        loop {
            let spot = Spot { position: Point { y: front.cell_end, x }, size: block.size };
            if spot.right() > front.column.most || spot.top() > front.strip.most {
                return;
            }
            let is_hit = |[low, high]: &&Edges<i64>| low[0] < spot.right() && x < high[0] && spot.position.y < high[1];
            let hit = self.near([spot.position.y, spot.top()]).find(is_hit);
            if hit.is_none()
                && let Some(after) = self.with_block(front, spot, block)
            {
                return each(&after, spot.position);
            }
            // A defect that only bars a cut is passed by a new strip, so that a roll always has a way on.
            let in_strip = || {
                self.near([front.strip.start, spot.top() + self.saw.padding()])
                    .find(|[_, high]| high[1] > front.strip.start)
            };
            let Some(defect) = hit.or_else(|| (depth <= Depth::Strip && self.saw.avoids_defects).then(in_strip)?)
            else {
                return;
            };
            for deeper in [Depth::Column, Depth::Cell, Depth::Side] {
                if hit.is_some() && depth < deeper && deeper <= deepest && *detours > 0 {
                    *detours -= 1;
                    if let Some((passed, x)) = self.past(front, deeper, defect, block) {
                        self.insert_from(passed, x, deeper, block, detours, each);
                    }
                }
            }
            let Some(passed) = self.past(front, depth, defect, block).filter(|_| depth <= deepest) else { return };
            (front, x) = passed;
        }
    }

    /// The front after an empty part that reaches beyond a defect, and the x of the block then.
    fn past(&self, mut front: Front, depth: Depth, [_, high]: &Edges<i64>, block: Block) -> Option<(Front, i64)> {
        let waste = self.saw.least_waste;
        let front = match depth {
            Depth::Sheet | Depth::Strip => {
                let mut y = high[1].max(front.strip.start + waste);
                while let Some(defect) = self.barring(1, y, [0, self.size.width]).next() {
                    y = defect[1][1];
                }
                // On a roll, what comes before the first strip of a sheet is scrap.
                if depth == Depth::Sheet && self.is_open {
                    front.ceiling += y - front.strip.start;
                }
                self.with_strip_at(front, y)
            }
            Depth::Column => self.with_column_at(front, high[0].max(front.column.start + waste)),
            Depth::Cell => self.with_cell_end(front, high[1].max(front.cell_end + waste)),
            Depth::Side => {
                let x = high[0].max(front.column.start + waste).max(front.column.end - block.size.width);
                let takes_two_cuts =
                    self.saw.has_final_cut && self.last_stage == 3 && block.narrowest < block.size.width;
                return (block.size.height >= waste && !takes_two_cuts).then_some((front, x));
            }
        };
        Some((front, front.column.start))
    }

    /// The front with a block on a spot that is free of defects, if the rules allow that.
    #[inline]
    fn with_block(&self, front: Front, spot: Spot, block: Block) -> Option<Front> {
        let (saw, Size { width, height }) = (&self.saw, self.size);
        let Front { mut strip, mut column, .. } = self.with_cell_end(front, spot.top());
        let corner = Point { y: strip.start, x: column.start };
        // The sides on which the one final cut leaves no waste.
        let [ends_column, ends_strip] = match self.last_stage {
            _ if !saw.has_final_cut => [false; 2],
            1 if column.start > 0 && spot.right() < width => return None,
            1 => [true; 2],
            2 => [true, spot.position.y > corner.y],
            3 => [block.narrowest < spot.size.width || spot.position.x > corner.x, false],
            _ => [false; 2],
        };
        if ends_column || spot.size.height < saw.least_waste {
            column.most = column.most.min(spot.right() + if ends_column { 0 } else { saw.kerf });
        }
        // Any waste in a column that is thinner than the least would be too thin itself.
        let fills_column = ends_column && spot.position.y == corner.y && spot.right() - corner.x < saw.least_waste;
        if ends_strip || fills_column {
            strip.most = spot.top();
        }
        // A stage without a cut does not count, and would make a strip of a thin piece.
        let is_thin = block.narrowest.min(spot.size.height) < saw.least_strip;
        if is_thin && column.start == 0 {
            column.most = column.most.min(width - 1);
        }
        let has_wide_columns = saw.max_strip.is_some_and(|most| most < width);
        if self.has_free_first_cut && strip.start == 0 && (is_thin || has_wide_columns) {
            strip.most = strip.most.min(height - 1);
        }
        let needs_cut = block.narrowest < saw.least_strip && spot.position.y == corner.y;

        let beyond =
            |axis: usize, at: i64, span: [i64; 2]| self.barring(axis, at, span).next().map(|defect| defect[1][axis]);
        let edge = (!self.is_open).then_some(height);
        let least = saw.least_strip.max(saw.least_waste);
        strip.end =
            strip.with_edge(spot.top(), needs_cut, saw).first_end(least, edge, saw, |y| beyond(1, y, [0, width]))?;
        column = column.with_edge(spot.right(), false, saw);
        let least = if fills_column { saw.least_strip } else { least };
        column.end = column.first_end(least, Some(width), saw, |x| beyond(0, x, [strip.start, strip.end]))?;
        Some(Front { strip, column, cell_end: spot.top(), needs_cut, ..front })
    }
}
