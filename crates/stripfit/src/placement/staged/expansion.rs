//! The moves from one state. Most are ruled out by an estimate of their score, before any rule of the saw is asked.

use super::blocks::Blocks;
use super::candidates::{Candidate, Candidates, LEVEL_AREA, RING};
use super::front::{Depth, Front};
use super::guide::{Outline, Rest};
use super::state::{Move, NONE, State};
use super::tree::Tree;

/// The work of listing a block, of its first test in one part, of estimating its score, and of applying the rules to it.
const BLOCK_WORK: u64 = 9;
const TEST_WORK: u64 = 2;
const ESTIMATE_WORK: u64 = 10;
const RULES_WORK: u64 = 70;

/// The best layout so far: the most value, on the least material.
pub(super) struct Record {
    value: u64,
    used: f64,
    /// The last move of its parent in the history, and its own.
    pub before: u32,
    pub last: Option<Move>,
}

/// A state that is expanded.
#[derive(Clone, Copy)]
pub(super) struct Parent<'a> {
    pub state: &'a State,
    /// The next link of each chain.
    pub progress: &'a [u32],
    /// Its level, and its place there.
    pub level: usize,
    pub index: usize,
    /// No move with this score or more is offered.
    pub cutoff: f32,
}

pub(super) struct Expansion<'a> {
    tree: &'a Tree<'a>,
    pub ring: [Candidates; RING],
    /// The most candidates that a level keeps.
    pub most: usize,
    pub record: Record,
    pub work: u64,
    blocks: Blocks,
    /// For each block, the place in the ring that it leads to, and the cost of a front at which it is of no use.
    targets: Vec<(usize, f32)>,
}

impl<'a> Expansion<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Self {
        let record = Record { value: 0, used: 0.0, before: NONE, last: None };
        Self {
            tree,
            ring: [Candidates::NONE; RING],
            most: 1,
            record,
            work: 0,
            blocks: Blocks::new(tree),
            targets: Vec::new(),
        }
    }

    /// Offers the moves of a state. The best state of a level must go on, so it passes over sheets until one takes a piece.
    pub fn expand(&mut self, parent: Parent) {
        let (tree, state, must_go_on) = (self.tree, parent.state, parent.index == 0);
        let mut chosen = Move { depth: Depth::Sheet, first: 0, second: None, way: 0, passed: 0, direction: 0 };
        let (mut listed, mut has_move) = (None, false);
        let mut offer = |chosen: Move| {
            let opened = tree.opened(state, chosen)?;
            let shapes = tree.sheets.shapes_of_frames[opened.frame as usize];
            if listed.replace(shapes) != Some(shapes) {
                self.list_blocks(&opened, parent);
            }
            Some(self.offer_blocks(&opened, chosen, parent))
        };
        if state.sheets > 0 {
            for depth in [Depth::Cell, Depth::Column, Depth::Strip] {
                has_move |=
                    depth <= tree.frame(state).deepest_opening() && offer(Move { depth, ..chosen }) == Some(true);
            }
            let has_room =
                state.front.ceiling - state.front.strip.end >= tree.sheets.shapes(state.frame as usize).tallest;
            if has_room && (has_move || !must_go_on) {
                return;
            }
        }
        let may_pass =
            must_go_on && tree.subproblem.open_length.is_none() && tree.subproblem.instance.in_order.is_none();
        while let Some(is_offered) = offer(chosen) {
            has_move |= is_offered | (offer(Move { direction: 1, ..chosen }) == Some(true));
            let Some(passed) = chosen.passed.checked_add(1).filter(|_| may_pass && !has_move) else { return };
            chosen.passed = passed;
        }
    }

    fn list_blocks(&mut self, opened: &State, Parent { progress, level, cutoff, .. }: Parent) {
        self.blocks.gather(self.tree, opened, progress);
        self.targets.clear();
        self.targets.extend(self.blocks.list.iter().map(|next| {
            let place =
                (((opened.area as f32 + next.area) / LEVEL_AREA) as usize).clamp(level + 1, level + RING - 1) % RING;
            let may_be_record = opened.value + next.value >= self.record.value;
            (place, if may_be_record { f32::INFINITY } else { self.ring[place].threshold.min(cutoff) + next.worth })
        }));
        self.work += BLOCK_WORK * self.targets.len() as u64;
    }

    /// Offers each listed block in the part that a move has just opened. Returns whether it has found a place for any.
    fn offer_blocks(&mut self, opened: &State, opening: Move, parent: Parent) -> bool {
        let Self { tree, ring, record, blocks, targets, work, most } = self;
        let (frame, Front { strip, column, cell_end, .. }) = (tree.frame(opened), opened.front);
        let scaled = |length: i64| length as f32 * tree.chains.scale;
        let room = [column.most - column.start, strip.most - cell_end].map(scaled);
        let shortest = tree.sheets.shapes(opened.frame as usize).shortest;
        if room[0] < shortest[0] || room[1] < shortest[1] {
            return false;
        }
        // The score up to the start of a strip, and what is left from there.
        let at_strip = |y: i64| {
            let height = (!frame.is_open).then(|| scaled(frame.size.height - y));
            (
                (tree.area_before(opened, y) - opened.worth) as f32,
                Rest { width: scaled(frame.size.width), height, shortest },
            )
        };
        let (base, rest) = at_strip(strip.start);
        let [left, below] = [column.start, cell_end - strip.start].map(scaled);
        let [least_width, least_height] = [column, strip].map(|span| scaled(span.reach.max(span.start) - span.start));

        let mut has_move = false;
        *work += TEST_WORK * targets.len() as u64;
        for (next, &(place, limit)) in blocks.list.iter().zip(&*targets) {
            let [width, height] = next.sides;
            let top = below + height;
            let (column_width, strip_height) = (width.max(least_width), top.max(least_height));
            if !((width <= room[0]) & (height <= room[1]) & (base + left * strip_height + top * column_width < limit)) {
                continue;
            }
            *work += ESTIMATE_WORK;
            let value = opened.value + next.value;
            let estimate = base + tree.guide.cost(Outline { left, column_width, top, strip_height }, &rest);
            if estimate >= limit.min(ring[place].threshold + next.worth) && value < record.value {
                continue;
            }
            *work += RULES_WORK;
            let mut chosen = Move { first: next.picks.0, second: next.picks.1, ..opening };
            frame.insert(&opened.front, chosen.depth, next.block, |after, _| {
                has_move = true;
                let (base, rest) =
                    if after.strip.start == strip.start { (base, rest) } else { at_strip(after.strip.start) };
                let score = base + tree.guide.cost(outline(after, tree.chains.scale), &rest) - next.worth;
                if score < ring[place].threshold {
                    let candidate = Candidate {
                        score,
                        parent: parent.index as u32,
                        parent_level: (parent.level % RING) as u8,
                        chosen,
                    };
                    ring[place].offer(candidate, *most);
                }
                if value >= record.value {
                    let used = tree.area_before(opened, after.strip.end);
                    if value > record.value || used < record.used {
                        *record = Record { value, used, before: opened.last_move, last: Some(chosen) };
                    }
                }
                chosen.way += 1;
            });
        }
        has_move
    }
}

#[inline]
fn outline(Front { strip, column, cell_end, .. }: &Front, scale: f32) -> Outline {
    let lengths = [column.start, column.end - column.start, cell_end - strip.start, strip.end - strip.start];
    let [left, column_width, top, strip_height] = lengths.map(|length| length as f32 * scale);
    Outline { left, column_width, top, strip_height }
}
