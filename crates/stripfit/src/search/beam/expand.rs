//! The moves that a state offers, and their scores.

use super::level::{Level, Stock};
use super::sums::Sums;
use super::taste::Weight;
use super::{Puzzle, Taste};
use crate::geometry::{Point, Size};
use crate::instance::Spot;
use crate::search::skyline::Segment;

/// With more pieces left than this, nearly every height can be made up, and working out which is a waste of time.

#[derive(Clone, Copy)]
pub(super) struct Move {
    score: f32,
    pub parent: u32,
    /// Where the piece stands in the parent's stock.
    pub entry: u16,
    pub spot: Spot,
}

#[derive(Clone, Copy)]
struct Shape {
    size: Size,
    may_turn: bool,
    reward: f32,
}

/// A segment that is lower than both its neighbours. The sides of the box count as walls up to the ceiling.
#[derive(Clone, Copy)]
struct Gap {
    index: usize,
    left: i64,
    right: i64,
    y: i64,
    walls: [i64; 2],
    /// Whether each wall is another segment.
    inner: [bool; 2],
}

/// A taste's weights, worked out once.
#[derive(Clone, Copy)]
struct Weights {
    segment: f32,
    step: f32,
    gap_loss: f32,
    ceiling_loss: f32,
    open_gap: f32,
    lower_wall: f32,
    gap_level: f32,
    overdraft: f32,
}

pub(super) struct Expander {
    weights: Weights,
    ceiling: i64,
    shapes: Vec<Shape>,
    /// Areas are measured in that of the mean piece, and this is one over its side.
    scale: f32,
    /// The area that may be wasted.
    slack: f32,
    /// With more waste than this, a filling is of no use.
    most_waste: f32,
    endgame: usize,
    noise: f32,
    prune: f32,
    moves: Vec<Move>,
    /// Some moves lead to equal states, so more are kept than the beam is broad.
    most_moves: usize,
    threshold: f32,
}

impl Expander {
    pub fn new(puzzle: &Puzzle, taste: &Taste, breadth: usize) -> Self {
        let area: i128 = puzzle.kinds.iter().map(|(_, kind)| kind.area()).sum();
        let lefts = [0].into_iter().chain(puzzle.floor.iter().map(|segment| segment.right));
        let room: i128 = puzzle
            .floor
            .iter()
            .zip(lefts)
            .map(|(segment, left)| Size::new(segment.right - left, puzzle.ceiling - segment.y).area())
            .sum();
        let mean_area = area as f32 / puzzle.piece_count() as f32;
        let scale = 1.0 / mean_area.sqrt();
        let reward = taste.rewards(scale);
        let shape = |&(index, kind): &(u32, crate::catalogue::Kind)| {
            let learnt = taste.premium(index as usize) * kind.size.area() as f32 / mean_area;
            Shape {
                size: kind.size,
                may_turn: kind.may_turn,
                reward: kind.shapes().map(&reward).fold(f32::INFINITY, f32::min) + learnt,
            }
        };
        Self {
            weights: Weights {
                segment: taste.get(Weight::Segment),
                step: taste.get(Weight::Step) * scale,
                gap_loss: taste.get(Weight::GapLoss),
                ceiling_loss: taste.get(Weight::CeilingLoss),
                open_gap: taste.get(Weight::OpenGap),
                lower_wall: taste.get(Weight::LowerWall),
                gap_level: taste.get(Weight::GapLevel),
                overdraft: taste.get(Weight::Overdraft),
            },
            ceiling: puzzle.ceiling,
            shapes: puzzle.kinds.iter().map(shape).collect(),
            scale,
            slack: (room - area) as f32 / mean_area,
            most_waste: (room - area + puzzle.most_missing.min(area)) as f32 / mean_area + 1e-4,
            endgame: crate::search::tune("END", 16.0) as usize,
            noise: crate::search::tune("JITTER", 0.02) as f32,
            prune: crate::search::tune("PRUNE", 0.8) as f32,
            moves: Vec::new(),
            most_moves: 2 * breadth - 1,
            threshold: f32::INFINITY,
        }
    }

    pub fn reward(&self, kind: usize) -> f32 {
        self.shapes[kind].reward
    }

    /// The best moves offered since the last call, best first.
    pub fn take_moves(&mut self) -> Vec<Move> {
        self.keep_best();
        self.moves.sort_unstable_by(Self::order);
        self.threshold = f32::INFINITY;
        let capacity = self.moves.capacity();
        std::mem::replace(&mut self.moves, Vec::with_capacity(capacity))
    }

    /// A total order, so that the result does not depend on how the sort treats ties.
    fn order(first: &Move, second: &Move) -> std::cmp::Ordering {
        let rest = |choice: &Move| (choice.parent, choice.entry, choice.spot.position.x, choice.spot.size.width);
        first.score.total_cmp(&second.score).then_with(|| rest(first).cmp(&rest(second)))
    }

    fn keep_best(&mut self) {
        if self.moves.len() > self.most_moves {
            self.threshold = self.moves.select_nth_unstable_by(self.most_moves - 1, Self::order).1.score;
            self.moves.truncate(self.most_moves);
        }
    }

    fn area(&self, width: i64, height: i64) -> f32 {
        (width as f32 * self.scale) * (height as f32 * self.scale)
    }

    /// Offers the moves of one state, after closing the gaps that nothing fits. Returns the work done.
    pub fn expand(&mut self, level: &mut Level, index: usize) -> u64 {
        let state = &mut level.states[index];
        let stock = &level.stocks[state.stock.clone()];
        let gap = loop {
            let skyline = &mut level.segments[state.skyline.clone()];
            let Some(gap) = self.choose_gap(skyline).filter(|_| !stock.is_empty()) else { return 100 };
            if self.fitting(stock, gap).next().is_some() {
                break gap;
            }
            let level = gap.walls[0].min(gap.walls[1]);
            state.waste += self.area(gap.right - gap.left, level - gap.y);
            if state.waste > self.most_waste {
                return 100;
            }
            state.skyline.end -= raise(skyline, gap, level);
        };
        let skyline = &level.segments[state.skyline.clone()];
        let (widths, heights, work) = self.sums(stock, skyline, gap);
        let weights = self.weights;
        let (in_gap, under_ceiling, segment_penalty, step_penalty) =
            (weights.gap_loss, weights.ceiling_loss, weights.segment, weights.step);

        let (mut left, mut waste, mut penalty) =
            (0, state.waste, segment_penalty * skyline.len() as f32 - state.reward);
        for (position, segment) in skyline.iter().enumerate() {
            waste += under_ceiling * self.area(segment.right - left, heights.loss(self.ceiling - segment.y));
            penalty += skyline.get(position + 1).map_or(0.0, |next| step_penalty * (next.y - segment.y).abs() as f32);
            left = segment.right;
        }
        penalty += self.noise * (crate::hashing::mix(state.taken) >> 40) as f32 / (1 << 24) as f32;
        let floor_loss = heights.loss(self.ceiling - gap.y);
        // What changes at a wall when the floor beside it rises to `top`.
        let at_wall = |side: usize, top: i64| {
            if !gap.inner[side] {
                return 0.0;
            }
            let wall = gap.walls[side];
            step_penalty * ((wall - top).abs() - (wall - gap.y)) as f32
                - if wall == top { segment_penalty } else { 0.0 }
        };
        let higher = usize::from(gap.walls[1] > gap.walls[0]);
        let best_at_walls = -at_wall(0, gap.walls[0]) - at_wall(1, gap.walls[1]);
        let mut offered = 0;
        for entry in 0..stock.len() {
            let shape = self.shapes[usize::from(stock[entry].kind)];
            if shape.size.width > gap.right - gap.left {
                break;
            }
            for size in [shape.size, shape.size.turned()].into_iter().take(1 + usize::from(shape.may_turn)) {
                let (rest, top) = (gap.right - gap.left - size.width, gap.y + size.height);
                if rest < 0 || top > self.ceiling {
                    continue;
                }
                offered += 1;
                let waste =
                    waste + under_ceiling * self.area(size.width, heights.loss(self.ceiling - top) - floor_loss);
                // Most moves fail even if they meet both walls and lose nothing beside them.
                if waste + penalty - shape.reward - best_at_walls >= self.threshold {
                    continue;
                }
                let lost = widths.loss(rest);
                let is_closed = lost == rest;
                for side in [higher, 1 - higher].into_iter().take(1 + usize::from(rest > 0)) {
                    let (mut waste, mut penalty) = (
                        waste,
                        penalty - shape.reward
                            + at_wall(side, top)
                            + if side == higher { 0.0 } else { weights.lower_wall },
                    );
                    if is_closed {
                        waste += self.area(rest, top.min(gap.walls[1 - side]) - gap.y);
                        penalty += at_wall(1 - side, top);
                    } else {
                        waste += in_gap * self.area(lost, top.min(gap.walls[1 - side]) - gap.y);
                        penalty += segment_penalty
                            + step_penalty * size.height as f32
                            + if widths.is_single(rest) { 0.0 } else { weights.open_gap };
                    }
                    let score = waste + weights.overdraft * (waste - self.slack).max(0.0) + penalty;
                    if score < self.threshold && waste * self.prune <= self.most_waste {
                        let position = Point { y: gap.y, x: if side == 0 { gap.left } else { gap.right - size.width } };
                        self.moves.push(Move {
                            score,
                            parent: index as u32,
                            entry: entry as u16,
                            spot: Spot { position, size },
                        });
                    }
                }
            }
        }
        if self.moves.len() > 2 * self.most_moves {
            self.keep_best();
        }
        200 + work + 12 * skyline.len() as u64 + 10 * offered + stock.len() as u64 / 2
    }

    fn choose_gap(&self, skyline: &[Segment]) -> Option<Gap> {
        let (mut best, mut best_key) = (None, f32::INFINITY);
        let (mut left, mut before) = (0, self.ceiling);
        for (index, segment) in skyline.iter().enumerate() {
            let after = skyline.get(index + 1).map_or(self.ceiling, |next| next.y);
            let width = segment.right - left;
            let key = width as f32 + self.weights.gap_level * segment.y as f32;
            if segment.y < before.min(after) && key < best_key {
                let inner = [index > 0, index + 1 < skyline.len()];
                (best, best_key) =
                    (Some(Gap { index, left, right: segment.right, y: segment.y, walls: [before, after], inner }), key);
            }
            (left, before) = (segment.right, segment.y);
        }
        best
    }

    /// The narrowest way and the widest in which each kind fits a gap, with its count.
    fn fitting<'s>(&'s self, stock: &'s [Stock], gap: Gap) -> impl Iterator<Item = (i64, i64, u16)> + 's {
        let (width, room) = (gap.right - gap.left, self.ceiling - gap.y);
        let shapes = stock.iter().map(|stock| (self.shapes[usize::from(stock.kind)], stock.count));
        shapes.take_while(move |(shape, _)| shape.size.width <= width).filter_map(
            move |(Shape { size, may_turn, .. }, count)| match (
                size.height <= room,
                may_turn && size.height <= width && size.width <= room,
            ) {
                (true, true) => Some((size.width, size.height, count)),
                (true, false) => Some((size.width, size.width, count)),
                (false, true) => Some((size.height, size.height, count)),
                (false, false) => None,
            },
        )
    }

    /// The widths that can be made up in the gap, the heights that can under the ceiling, and the work done.
    fn sums(&self, stock: &[Stock], skyline: &[Segment], gap: Gap) -> (Sums, Sums, u64) {
        let (mut widths, mut work) = (Sums::new(gap.right - gap.left), 0);
        for (index, (first, second, count)) in self.fitting(stock, gap).enumerate() {
            widths.note_single(first, second);
            if index < self.endgame {
                widths.add(first, second, count);
                work += 2 * widths.cost();
            } else if index == self.endgame {
                widths.assume_from(first);
            }
            work += 3;
        }
        let is_endgame = stock.len() <= self.endgame;
        let lowest = skyline.iter().map(|segment| segment.y).min().unwrap_or(0);
        let mut heights = Sums::new(if is_endgame { self.ceiling - lowest } else { 0 });
        if is_endgame {
            for stock in stock {
                let Shape { size, may_turn, .. } = self.shapes[usize::from(stock.kind)];
                heights.add(if may_turn { size.width } else { size.height }, size.height, stock.count);
            }
            work += stock.len() as u64 * (3 + 2 * heights.cost());
        } else {
            let lowest = |stock: &Stock| {
                let shape = self.shapes[usize::from(stock.kind)];
                if shape.may_turn { shape.size.width } else { shape.size.height }
            };
            heights.assume_from(stock.iter().take(4 * self.endgame).map(lowest).min().unwrap_or(0));
            work += stock.len().min(4 * self.endgame) as u64;
        }
        (widths, heights, work)
    }
}

/// Lifts a gap to `level` and joins it to the walls that it meets. Returns by how many segments the skyline shrinks.
fn raise(skyline: &mut [Segment], gap: Gap, level: i64) -> usize {
    let [joins_left, joins_right] = [0, 1].map(|side| usize::from(gap.inner[side] && gap.walls[side] == level));
    skyline[gap.index].y = level;
    skyline.copy_within(gap.index + joins_right.., gap.index - joins_left);
    joins_left + joins_right
}
