//! The first step of the exact search: a start along the axis for every piece, with no cross-section overloaded.
//!
//! Here a piece's width is its load and its height its length. Any packing can be pushed towards the start of the axis
//! until each piece starts at zero or where another ends, so the search moves from end to end and chooses what starts.
//!
//! ```text
//!   capacity ┌─────────┬───────────┐
//!            │    B    │     C     │·····     C starts where B ends. At the end of C, the search chooses
//!            ├─────────┴────┬──────┴────┐     again: some of the waiting pieces start there, or none does,
//!            │      A       │     D     │     and what is free (···) is wasted up to the next end.
//!          0 └──────────────┴───────────┘
//!            0         ▲    ▲      ▲      position along the axis
//! ```
//!
//! This is cumulative scheduling: only the sum of the loads at each position counts, and not where a piece lies across.
//! A depth-first search cuts a branch off in three ways. The waste so far is more than the room allows under some
//! conservative scale (`budgets`). Some piece can no longer end in time (`is_hopeless`). Or the same pieces were
//! waiting behind the same profile before, and that failed (`memo`).
//!
//! When its allowance ends, the search unwinds and notes its choices in `resume`. The next call replays them.

use super::budgets::{Budgets, LaneScales, Load};
use super::memo::{Key, Memo};
use super::stacking::{self, Stacking};
use crate::bounds::scale::Scale;
use crate::problem::{ItemType, Point, Size, Spot};
use crate::runtime::Meter;

/// The most pieces that the exact search takes.
pub(in crate::bounds) const MAX_PIECES: usize = 100;
/// The work of visiting a node, of moving on to the next position, and of looking at one shape there.
const NODE_WORK: u64 = 40;
const MOVE_WORK: u64 = 60;
const SHAPE_WORK: u64 = 6;

/// A bit for each item type.
type TypeSet = u128;
const _: () = assert!(MAX_PIECES <= TypeSet::BITS as usize);

pub(super) enum Status {
    Paused,
    Exhausted,
    /// Each piece's item type and place.
    Found(Vec<(usize, Spot)>),
}

/// One way round of one item type.
#[derive(Clone, Copy)]
struct Shape {
    item_type: usize,
    /// The shape's size, with the width as widened by the first scale, which makes no difference to what fits.
    size: Size,
    true_size: Size,
    /// The area that lying this way round costs, beyond the better way.
    excess: i128,
    load: Load,
    type_key: Key,
}

/// The search at one position on the axis.
#[derive(Clone, Copy)]
struct Node {
    position: i64,
    /// The capacity that is free here, and that which was free just before.
    free: i64,
    was_free: i64,
    /// The area that may still be wasted, in the widened widths. It is exact where the lanes of `budgets` are rounded.
    slack: i128,
    budgets: Budgets,
    /// The key of the set of pieces that have started.
    taken: Key,
}

impl Node {
    #[inline]
    fn is_overdrawn(&self) -> bool {
        self.slack < 0 || self.budgets.is_overdrawn()
    }
}

pub(super) struct Schedule {
    room: Size,
    /// The shapes of all item types, by decreasing width.
    shapes: Vec<Shape>,
    counts: Vec<u32>,
    /// For each item type, its least width and area, by increasing width.
    small_first: Vec<(usize, i64, i128)>,
    /// Mirroring a packing puts some piece of this item type in the first half.
    anchor: (usize, u32),
    root: Node,
    /// Each piece placed so far: its shape and its start.
    placed: Vec<(usize, i64)>,
    total: usize,
    /// In the first pass no piece starts later than the loads alone require. If that pass finds no schedule there is
    /// none; but a packing may need a later start, so if it finds some that cannot be stacked, a second pass tries all.
    is_first_pass: bool,
    schedules_found: u64,
    memo: Memo,
    /// The choices that lead to where the search was paused, the deepest first.
    resume: Vec<usize>,
    /// The choices that lead to where the stacking of a schedule was paused.
    resume_stacking: Vec<usize>,
}

impl Schedule {
    /// The first scale must be one that keeps rows fitting exactly when they did before.
    pub fn new(room: Size, types: &[ItemType], scales: &[Scale]) -> Self {
        let widened = &scales[0];
        let lanes = LaneScales::new(scales, room.height);
        debug_assert!(!types.is_empty() && types.len() <= MAX_PIECES);
        let budgets = lanes.budgets(types, room.height);
        let mut shapes = Vec::new();
        for (index, &item_type) in types.iter().enumerate() {
            shapes.extend(item_type.shapes().enumerate().map(|(shape, size)| {
                let load = lanes.load(index, item_type, shape, size.height);
                let wide = Size::new(widened.values[index][shape], size.height);
                Shape {
                    item_type: index,
                    size: wide,
                    true_size: size,
                    excess: wide.area() - widened.area(index, item_type),
                    load,
                    type_key: Key::default().with(-1, index as i64),
                }
            }));
        }
        shapes.sort_by_key(|shape| std::cmp::Reverse(shape.size));
        let least_width = |item_type: usize| {
            shapes.iter().filter(|shape| shape.item_type == item_type).map(|shape| shape.size.width).min().unwrap_or(0)
        };
        let most_area = |item_type: usize| {
            shapes.iter().filter(|shape| shape.item_type == item_type).map(|shape| shape.size.area()).max().unwrap_or(0)
        };
        let mut small_first: Vec<_> =
            (0..types.len()).map(|item_type| (item_type, least_width(item_type), most_area(item_type))).collect();
        small_first.sort_by_key(|&(_, width, _)| width);
        let anchor = (0..types.len())
            .max_by_key(|&item_type| (types[item_type].count == 1, types[item_type].size.area()))
            .unwrap_or(0);
        Self {
            room,
            shapes,
            counts: types.iter().map(|item_type| item_type.count).collect(),
            small_first,
            anchor: (anchor, types[anchor].count),
            root: Node {
                position: 0,
                free: widened.capacity,
                was_free: 0,
                slack: Size::new(widened.capacity, room.height).area() - widened.total(types),
                budgets,
                taken: Key::default(),
            },
            placed: Vec::new(),
            total: types.iter().map(|item_type| item_type.count as usize).sum(),
            is_first_pass: true,
            schedules_found: 0,
            memo: Memo::new(),
            resume: Vec::new(),
            resume_stacking: Vec::new(),
        }
    }

    pub fn advance(&mut self, meter: &mut Meter) -> Status {
        if self.root.is_overdrawn() {
            return Status::Exhausted;
        }
        match self.choose(&self.root.clone(), 0, meter) {
            Status::Exhausted if self.is_first_pass && self.schedules_found > 0 => {
                self.is_first_pass = false;
                self.memo = Memo::new();
                self.advance(meter)
            }
            status => status,
        }
    }

    /// Starts one more piece here, of shape `from` or later, or else moves on.
    fn choose(&mut self, node: &Node, from: usize, meter: &mut Meter) -> Status {
        debug_assert!(node.free >= 0 && !node.is_overdrawn(), "no cross-section is overloaded");
        if self.placed.len() == self.total {
            return self.stack(meter);
        }
        let resumed = self.resume.pop();
        if !meter.spend(NODE_WORK) && resumed.is_none() {
            // This node counts as entered, so the next allowance gets past it however small that is.
            self.resume.push(from);
            return Status::Paused;
        }
        let narrowest = if self.is_first_pass { node.was_free + 1 } else { 0 };
        for index in resumed.unwrap_or(from)..self.shapes.len() {
            let shape = &self.shapes[index];
            if shape.size.width < narrowest {
                break;
            }
            if self.counts[shape.item_type] == 0
                || shape.size.width > node.free
                || node.position + shape.size.height > self.room.height
            {
                continue;
            }
            let mut next = Node { free: node.free - shape.size.width, taken: node.taken.and(shape.type_key), ..*node };
            next.slack -= shape.excess;
            next.budgets.start(&shape.load);
            if next.is_overdrawn() {
                continue;
            }
            let item_type = shape.item_type;
            self.counts[item_type] -= 1;
            self.placed.push((index, node.position));
            let status = self.choose(&next, index, meter);
            self.placed.pop();
            self.counts[item_type] += 1;
            if !matches!(status, Status::Exhausted) {
                self.resume.push(index);
                return status;
            }
        }
        let status = self.move_on(node, meter);
        if !matches!(status, Status::Exhausted) {
            self.resume.push(self.shapes.len());
        }
        status
    }

    /// The shape and the end of each piece that goes on past a position.
    fn running(&self, position: i64) -> impl Iterator<Item = (&Shape, i64)> + Clone {
        let ends =
            self.placed.iter().map(|&(shape, start)| (&self.shapes[shape], start + self.shapes[shape].size.height));
        ends.filter(move |&(_, end)| end > position)
    }

    fn waiting(&self) -> impl Iterator<Item = &Shape> + Clone {
        self.shapes.iter().filter(|shape| self.counts[shape.item_type] > 0)
    }

    /// Leaves what is free unused up to the next end of a piece.
    fn move_on(&mut self, node: &Node, meter: &mut Meter) -> Status {
        let Some(position) = self.running(node.position).map(|(_, end)| end).min() else { return Status::Exhausted };
        let mut next = Node { position, was_free: node.free, ..*node };
        let distance = position - node.position;
        next.slack -= Size::new(node.free, distance).area();
        next.budgets.waste(distance);
        if next.is_overdrawn() {
            return Status::Exhausted;
        }
        meter.charge(MOVE_WORK + SHAPE_WORK * self.shapes.len() as u64);
        for (shape, _) in self.running(node.position).filter(|&(_, end)| end == position) {
            next.free += shape.size.width;
            next.budgets.end(&shape.load);
        }
        let leaves_a_hole =
            || self.waiting().any(|shape| shape.size.width <= node.free && shape.size.height <= distance);
        if self.is_first_pass && leaves_a_hole() {
            return Status::Exhausted;
        }
        let key = self.key(&next);
        let is_resumed = !self.resume.is_empty();
        if (!is_resumed && self.memo.has_failed(key, position)) || self.is_hopeless(&next) {
            return Status::Exhausted;
        }
        let found_before = self.schedules_found;
        let status = self.choose(&next, 0, meter);
        // Whether a schedule can be stacked depends on its past too, so only failures of the loads are remembered.
        if matches!(status, Status::Exhausted)
            && self.schedules_found == found_before
            && !(is_resumed && found_before > 0)
        {
            self.memo.note_failure(key, position);
        }
        status
    }

    /// Whether some piece can no longer start in time, or more must be wasted than may be.
    fn is_hopeless(&self, node: &Node) -> bool {
        let length = self.room.height - node.position;
        let mut running: smallvec::SmallVec<[(i64, i64); 16]> =
            self.running(node.position).map(|(shape, end)| (end - node.position, shape.size.width)).collect();
        running.sort_unstable();
        let earliest = |width: i64| {
            let mut free = node.free;
            let mut start = 0;
            for &(end, freed) in &running {
                if free >= width {
                    break;
                }
                free += freed;
                start = end;
            }
            start
        };
        let mut can_start: TypeSet = 0;
        let mut shortest = i64::MAX;
        for shape in self.waiting() {
            let start = earliest(shape.size.width);
            let is_late_anchor = (shape.item_type, self.counts[shape.item_type]) == self.anchor
                && 2 * (node.position + start) + shape.size.height > self.room.height;
            if start + shape.size.height <= length && !is_late_anchor {
                can_start |= 1 << shape.item_type;
            }
            shortest = shortest.min(shape.size.height);
        }
        if self.counts.iter().enumerate().any(|(item_type, &count)| count > 0 && can_start >> item_type & 1 == 0) {
            return true;
        }
        // Until a piece ends, only those that are narrow enough can use what is free.
        let mut free = node.free;
        let mut start = 0;
        let mut unfilled = 0;
        let mut waste = 0;
        let mut at_end = 0;
        let mut narrow = self.small_first.iter().peekable();
        for &(end, freed) in &running {
            while let Some(&(item_type, _, area)) = narrow.next_if(|&&(_, width, _)| width <= free) {
                unfilled -= area * i128::from(self.counts[item_type]);
            }
            unfilled += Size::new(free, end - start).area();
            waste = waste.max(unfilled);
            if end + shortest > length {
                at_end += Size::new(freed, length - end).area();
            }
            free += freed;
            start = end;
        }
        waste.max(at_end) > node.slack
    }

    /// All that the rest of the search depends on, but for the position.
    fn key(&self, node: &Node) -> Key {
        let barred =
            self.waiting().map(|shape| shape.size.width).find(|&width| self.is_first_pass && width <= node.was_free);
        let key = node.taken.with(0, barred.unwrap_or(0));
        self.running(node.position).fold(key, |key, (shape, end)| key.with(end - node.position, shape.size.width))
    }

    fn stack(&mut self, meter: &mut Meter) -> Status {
        self.schedules_found += 1;
        let spot = |&(shape, start): &(usize, i64)| Spot {
            position: Point { y: start, x: 0 },
            size: self.shapes[shape].true_size,
        };
        let mut spots: Vec<Spot> = self.placed.iter().map(spot).collect();
        match stacking::stack(&mut spots, self.room.width, &mut self.resume_stacking, meter) {
            Stacking::Found => {
                Status::Found(self.placed.iter().map(|&(shape, _)| self.shapes[shape].item_type).zip(spots).collect())
            }
            Stacking::Impossible => Status::Exhausted,
            Stacking::Unfinished => Status::Paused,
        }
    }
}
