//! Free space, cut into disjoint rectangles by horizontal lines, each linked to those it touches above and below.
//!
//! ```text
//!   │             d             │      Each cell has something solid all along both its sides, so cells
//!   ├───────┬█████┬─────────────┤      touch only above and below. Here d lies on b and c, and c lies
//!   │       │█████│      c      │      on a. A cell's `floor` is the part of its bottom edge that has
//!   │   b   │█████├─────┬███████│      something solid beneath it: only there can a piece come to rest.
//!   │       │█████│  a  │███████│
//!   └───────┴█████┴─────┴███████┘
//! ```
//!
//! A cell can have any number of neighbours, yet it stores a fixed number of links. It knows its `first` neighbour on
//! each side, and the neighbours are chained from left to right through their own `next` and `previous`. One such link
//! for each corner is enough, because at most one cell above or below can reach past that corner.
//!
//! Placing a piece walks up the cells that it passes through. The topmost is divided at the piece's top, each is
//! replaced by what is left of it on either hand, and parts of equal span that end up on each other are joined. That
//! keeps the number of cells linear in the number of pieces.

use std::ops::{Index, IndexMut};

use super::coordinate::Coordinate;
use crate::model::Job;
use crate::problem::{Point, Size, Spot, free_cells};

pub(super) type CellId = u32;
pub(super) const NO_CELL: CellId = CellId::MAX;

// Each piece and each bar between sheets leaves at most a few cells.
const _: () = assert!(16 * Job::MAX_PIECES < NO_CELL as u64);

const BELOW: usize = 0;
const ABOVE: usize = 1;

/// The half-open range of x from `left` to `right`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Span<X> {
    pub left: X,
    pub right: X,
}

impl<X: Coordinate> Span<X> {
    fn between(left: i64, right: i64) -> Self {
        Self { left: X::of(left), right: X::of(right) }
    }

    fn last(self) -> X {
        X::of(self.right.get() - 1)
    }

    /// Zero or less for an empty span.
    pub fn width(self) -> i64 {
        self.right.get() - self.left.get()
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { left: self.left.max(other.left), right: self.right.min(other.right) }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.intersection(other).width() > 0
    }

    fn hull(self, other: Self) -> Self {
        if self.width() > 0 {
            Self { left: self.left.min(other.left), right: self.right.max(other.right) }
        } else {
            other
        }
    }
}

/// A free rectangle with something solid all along its left and its right side.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Cell<X> {
    pub span: Span<X>,
    pub bottom: i64,
    pub top: i64,
    /// Covers every part of the bottom edge that a piece could rest on.
    pub floor: Span<X>,
    /// The x under which the index lists this cell. It lies in `span`, or only solid separates it from there, so keys
    /// on one line order as their cells do, although a cell keeps its key while it shrinks. `X::MAX` if it has no
    /// floor.
    key: X,
    /// The leftmost neighbour below and above.
    first: [CellId; 2],
    /// The cell that follows this one among the neighbours of the cell that passes its lower or upper right corner.
    next: [CellId; 2],
    /// The cell that precedes this one among the neighbours of the cell that passes its lower or upper left corner.
    previous: [CellId; 2],
}

impl<X: Coordinate> Cell<X> {
    /// Where the index lists this cell. An entry with any other key is left over from an earlier cell.
    pub fn key(&self) -> Option<Point> {
        (self.key != X::MAX).then_some(Point { y: self.bottom, x: self.key.get() })
    }

    pub fn first_above(&self) -> CellId {
        self.first[ABOVE]
    }

    /// The neighbour above this cell that follows `neighbour`.
    pub fn next_above(&self, neighbour: &Self) -> CellId {
        self.next_neighbour(neighbour, ABOVE)
    }

    fn next_neighbour(&self, neighbour: &Self, side: usize) -> CellId {
        if neighbour.span.right < self.span.right { neighbour.next[1 - side] } else { NO_CELL }
    }
}

/// Random jobs leave at most one cell for each piece.
fn usual_count(piece_count: usize) -> usize {
    piece_count + piece_count / 4
}

/// All free space of a strip.
pub(super) struct Cells<X> {
    cells: Vec<Cell<X>>,
    unused: Vec<CellId>,
    new_floors: Vec<CellId>,
}

impl<X: Coordinate> Cells<X> {
    pub fn new(strip_width: i64, piece_count: usize) -> Self {
        let span = Span::between(0, strip_width);
        let mut cells = Vec::with_capacity(usual_count(piece_count) + 1);
        let none = [NO_CELL; 2];
        cells.push(Cell {
            span,
            bottom: 0,
            top: i64::MAX,
            floor: span,
            key: span.left,
            first: none,
            next: none,
            previous: none,
        });
        Self { cells, unused: Vec::new(), new_floors: vec![0] }
    }

    /// What some spots leave free of a box. They may overlap each other.
    pub fn around(size: Size, taken: impl IntoIterator<Item = Spot>, piece_count: usize) -> Self {
        let free = free_cells(size, taken);
        let mut cells = Vec::with_capacity(usual_count(piece_count) + free.len());
        cells.extend(free.iter().map(|spot| {
            let span = Span::between(spot.position.x, spot.right());
            let none = [NO_CELL; 2];
            Cell {
                span,
                bottom: spot.position.y,
                top: spot.top(),
                floor: Span::default(),
                key: X::MAX,
                first: none,
                next: none,
                previous: none,
            }
        }));
        let mut all = Self { cells, unused: Vec::new(), new_floors: Vec::new() };
        let by_bottom: Vec<CellId> = (0..free.len() as CellId).collect();
        let mut by_top = by_bottom.clone();
        by_top.sort_unstable_by_key(|&id| (all[id].top, all[id].span.left));
        // Both lists are walked in step, so that each search goes on where the last one has ended.
        let mut ahead = &by_bottom[..];
        for &id in &by_top {
            all.link_neighbours(id, ABOVE, &mut ahead);
        }
        let mut ahead = &by_top[..];
        for &id in &by_bottom {
            let span = all[id].span;
            let below = all.link_neighbours(id, BELOW, &mut ahead);
            let mut floor = span;
            if let Some((first, last)) =
                below.first().zip(below.last()).map(|(&first, &last)| (all[first].span, all[last].span))
            {
                floor.left = if first.left <= span.left { first.right } else { span.left };
                floor.right = if last.right >= span.right { last.left } else { span.right };
            }
            if floor.width() > 0 {
                all[id].floor = floor;
                all[id].key = floor.last();
                all.new_floors.push(id);
            }
        }
        all
    }

    /// Chains the neighbours on one side of a cell, and returns them. `ahead` is sorted by the edges that face that
    /// side, and then from left to right. It loses the cells that come before the neighbours.
    fn link_neighbours<'a>(&mut self, id: CellId, side: usize, ahead: &mut &'a [CellId]) -> &'a [CellId] {
        let span = self[id].span;
        let y = [self[id].bottom, self[id].top][side];
        let facing = |other: CellId| [self[other].top, self[other].bottom][side];
        let passed =
            ahead.iter().take_while(|&&other| (facing(other), self[other].span.right) <= (y, span.left)).count();
        *ahead = &ahead[passed..];
        let count = ahead.iter().take_while(|&&other| (facing(other), self[other].span.left) < (y, span.right)).count();
        let mut before = NO_CELL;
        for &neighbour in &ahead[..count] {
            self.link(id, side, std::mem::replace(&mut before, neighbour), neighbour);
        }
        &ahead[..count]
    }

    /// The key and id of a cell that the index has yet to list, or whose floor has grown.
    #[inline]
    pub fn next_new_floor(&mut self) -> Option<(Point, CellId)> {
        loop {
            let id = self.new_floors.pop()?;
            if let Some(key) = self[id].key() {
                return Some((key, id));
            }
        }
    }

    pub fn floors(&self) -> impl Iterator<Item = (Point, CellId)> {
        self.cells.iter().zip(0..).filter_map(|(cell, id)| Some((cell.key()?, id)))
    }

    /// Marks all floors as new that are at least `narrowest` wide, so that a new index takes them in.
    pub fn renew_floors(&mut self, narrowest: i64) {
        self.new_floors = self.floors().map(|(_, id)| id).filter(|&id| self[id].span.width() >= narrowest).collect();
    }

    /// Removes a piece from the free space. `route` names the cells it passes through, from the bottom up.
    /// Remainders narrower than `narrowest` are dropped.
    pub fn occupy(&mut self, position: Point, size: Size, route: impl Iterator<Item = CellId>, narrowest: i64) {
        let piece = Span::between(position.x, position.x + size.width);
        let top = position.y + size.height;
        let mut beside = [NO_CELL; 2];
        for id in route {
            if self[id].top > top {
                self.divide_at(id, top);
            }
            if self[id].top == top {
                self.lay_floor_above(id, piece);
            }
            let parts = self.cut_out(id, piece, narrowest);
            beside = [0, 1].map(|hand| self.join_if_aligned(beside[hand], parts[hand]));
        }
    }

    /// Blocks the whole width from `y` for one step. Nothing but lower bars may have been placed.
    pub fn bar(&mut self, y: i64) {
        let open = self.divide_at(self.new_floors[self.new_floors.len() - 1], y);
        self.occupy(Point { y, x: 0 }, Size::new(self[open].span.width(), 1), [open].into_iter(), 1);
    }

    /// Ends the cell at `y`, and makes a new one of the rest.
    fn divide_at(&mut self, id: CellId, y: i64) -> CellId {
        debug_assert!(self[id].bottom < y && y < self[id].top);
        let (first, next) = ([id, NO_CELL], [NO_CELL; 2]);
        let upper = self.allocate(Cell {
            bottom: y,
            floor: Span::default(),
            key: X::MAX,
            first,
            next,
            previous: next,
            ..self[id]
        });
        self.hand_over_top(id, upper);
        let lower = &mut self[id];
        lower.top = y;
        lower.first[ABOVE] = upper;
        lower.next[ABOVE] = NO_CELL;
        upper
    }

    fn lay_floor_above(&mut self, id: CellId, piece: Span<X>) {
        let mut above = self[id].first[ABOVE];
        while above != NO_CELL && self[above].span.left < piece.right {
            let cell = &mut self[above];
            let floor = cell.span.intersection(piece);
            if floor.width() > 0 {
                cell.floor = cell.floor.hull(floor);
                if cell.key == X::MAX {
                    cell.key = floor.last();
                }
                self.new_floors.push(above);
            }
            above = self[id].next_above(&self[above]);
        }
    }

    /// Replaces a cell by what lies left and right of `piece`.
    fn cut_out(&mut self, id: CellId, piece: Span<X>, narrowest: i64) -> [CellId; 2] {
        let whole = self[id];
        debug_assert!(
            whole.span.left <= piece.left && piece.right <= whole.span.right,
            "the piece passes through the cell"
        );
        let spans =
            [Span { left: whole.span.left, right: piece.left }, Span { left: piece.right, right: whole.span.right }];
        let [has_left, has_right] = spans.map(|span| span.width() >= narrowest);
        // The part that keeps the id keeps its index entry and its neighbours' links, so prefer one with a floor.
        let hand_with_id = usize::from(has_right && (!has_left || whole.floor.right > piece.right));
        let key_is_near = [!has_right || whole.key < piece.right, !has_left || whole.key >= piece.left];

        let mut parts = [NO_CELL; 2];
        for hand in [0, 1].into_iter().filter(|&hand| [has_left, has_right][hand]) {
            let floor = whole.floor.intersection(spans[hand]);
            let part = Cell { span: spans[hand], floor, key: X::MAX, first: [NO_CELL; 2], ..whole };
            parts[hand] = if hand == hand_with_id { id } else { self.allocate(part) };
            self[parts[hand]] = part;
            if floor.width() > 0 {
                if hand == hand_with_id && key_is_near[hand] {
                    self[id].key = whole.key;
                } else {
                    self[parts[hand]].key = floor.last();
                    self.new_floors.push(parts[hand]);
                }
            }
        }
        for side in [BELOW, ABOVE] {
            self.relink(id, &whole, piece, parts, side);
        }
        if parts == [NO_CELL; 2] {
            self.release(id);
        }
        parts
    }

    /// Links the former neighbours on one side of `whole`, which had the id `id`, with the parts that they touch.
    fn relink(&mut self, id: CellId, whole: &Cell<X>, piece: Span<X>, [left, right]: [CellId; 2], side: usize) {
        let mut current = whole.first[side];
        while current != NO_CELL {
            let span = self[current].span;
            let following = whole.next_neighbour(&self[current], side);
            let is_first = self[current].first[1 - side] == id;
            let mut last = if is_first { NO_CELL } else { whole.previous[side] };
            let touches_left = left != NO_CELL && span.left < piece.left;
            let touches_right = right != NO_CELL && span.right > piece.right;
            for (part, touches) in [(left, touches_left), (right, touches_right)] {
                if touches {
                    self.link(current, 1 - side, last, part);
                    self.offer_first(part, side, current);
                    last = part;
                }
            }
            if span.right > whole.span.right {
                self.link(current, 1 - side, last, whole.next[side]);
            } else if !touches_right {
                self.link(current, 1 - side, last, NO_CELL);
                if touches_left && following != NO_CELL && self[following].span.left >= piece.left {
                    self[current].next[1 - side] = NO_CELL;
                }
            }
            if touches_right && right == id {
                break;
            }
            current = following;
        }
    }

    fn offer_first(&mut self, id: CellId, side: usize, neighbour: CellId) {
        let first = &mut self[id].first[side];
        if *first == NO_CELL {
            *first = neighbour;
        }
    }

    /// Makes `after` follow `before` among the neighbours on one side of `owner`. Either may be no cell.
    fn link(&mut self, owner: CellId, side: usize, before: CellId, after: CellId) {
        if before == NO_CELL {
            self[owner].first[side] = after;
        } else {
            self[before].next[1 - side] = after;
            if after != NO_CELL {
                self[after].previous[1 - side] = before;
            }
        }
    }

    /// Joins two stacked cells of equal span, which keeps the number of cells linear. Returns the cell now on top.
    fn join_if_aligned(&mut self, lower: CellId, upper: CellId) -> CellId {
        if lower == NO_CELL || upper == NO_CELL || self[lower].span != self[upper].span {
            return upper;
        }
        self.hand_over_top(upper, lower);
        self.release(upper);
        lower
    }

    /// Gives the top edge of `from`, with its neighbours, to `to`.
    fn hand_over_top(&mut self, from: CellId, to: CellId) {
        let giver = self[from];
        let taker = &mut self[to];
        taker.top = giver.top;
        taker.first[ABOVE] = giver.first[ABOVE];
        taker.next[ABOVE] = giver.next[ABOVE];
        let mut above = giver.first[ABOVE];
        while above != NO_CELL {
            let is_first = self[above].first[BELOW] == from;
            self.link(above, BELOW, if is_first { NO_CELL } else { giver.previous[ABOVE] }, to);
            if self[above].span.right > giver.span.right {
                self.link(above, BELOW, to, giver.next[ABOVE]);
            }
            above = giver.next_above(&self[above]);
        }
    }

    fn allocate(&mut self, cell: Cell<X>) -> CellId {
        if let Some(id) = self.unused.pop() {
            self[id] = cell;
            return id;
        }
        self.cells.push(cell);
        (self.cells.len() - 1) as CellId
    }

    fn release(&mut self, id: CellId) {
        self[id].key = X::MAX;
        self[id].span = Span::default();
        self.unused.push(id);
    }
}

impl<X> Index<CellId> for Cells<X> {
    type Output = Cell<X>;

    fn index(&self, id: CellId) -> &Cell<X> {
        &self.cells[id as usize]
    }
}

impl<X> IndexMut<CellId> for Cells<X> {
    fn index_mut(&mut self, id: CellId) -> &mut Cell<X> {
        &mut self.cells[id as usize]
    }
}
