//! Beam search with guillotine cuts: fills some rectangular rooms, one piece per level.
//!
//! A piece goes into the corner of a room, and one of two cuts parts the rest into two rooms, of which the smaller is
//! filled first. A state's score is its waste, plus what its open rooms are expected to waste, less a reward for each
//! piece placed.

mod flawed;
mod room;
mod scoring;
mod subproblem;

pub(crate) use room::Room;

use rand::Rng;
use scoring::Scoring;
use subproblem::MAX_OBSTACLES_FOR_PIECES;
pub(crate) use subproblem::Subproblem;
use subproblem::{MOVE_WORK, OBSTACLE_WORK, STAGES_WORK, STATE_WORK, TYPE_WORK};

use crate::problem::{Obstacle, Placed, Size, Spot};
use crate::runtime::{FastSet, Meter, mix};

/// In all levels together.
const MAX_STATES: usize = 1_000_000;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct State {
    /// The room to fill next, in the list of all rooms.
    top: u32,
    last_piece: u32,
    score: f32,
    value: f64,
    /// Of the pieces placed.
    hash: u64,
}

/// A room on a stack that states share.
#[derive(Clone, Copy)]
struct Link {
    room: Room,
    below: u32,
    /// Where its obstacles begin and end in the list of all.
    obstacles: [u32; 2],
    /// What it adds to the score.
    expected: f32,
    /// Of the sizes of this room and those below.
    hash: u64,
}

#[derive(Clone, Copy)]
struct Move {
    score: f32,
    parent: u32,
    /// [`NONE`] for a cut alone. The size is then that of the part before it.
    item_type: u32,
    size: Size,
    is_across: bool,
    /// Whether the piece is at the right side of the room, and at the top.
    corner: [bool; 2],
}

impl Move {
    /// Where its piece lies, and the rooms that it leaves.
    #[inline]
    fn outcome(self, room: Room) -> (Spot, [Room; 2]) {
        let rest = if self.item_type == NONE {
            room.cut(self.size, self.is_across)
        } else {
            room.split(self.size, self.is_across)
        };
        let mirrored = |spot: Spot| spot.mirrored(room.spot, self.corner);
        (mirrored(Spot { size: self.size, ..room.spot }), rest.map(|rest| Room { spot: mirrored(rest.spot), ..rest }))
    }
}

/// The filling of most value that the beam reaches: each piece with the number of its room's sheet.
pub(crate) fn fill(
    subproblem: &Subproblem,
    beam_width: usize,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Vec<(u32, Placed)> {
    let types = subproblem.types;
    let pieces: usize = types.iter().map(|item_type| item_type.count as usize).sum();
    let beam_width = beam_width.clamp(1, (MAX_STATES / (pieces + 4 * subproblem.obstacle_count()).max(1)).max(1));
    let mut beam = Beam {
        subproblem,
        scoring: Scoring::new(subproblem, random),
        links: Vec::new(),
        obstacles: Vec::new(),
        history: Vec::new(),
    };
    let mut rooms: Vec<(usize, Room)> = subproblem.rooms.iter().copied().enumerate().collect();
    rooms.sort_by_key(|(_, room)| -room.spot.size.area());
    let top = rooms.into_iter().fold(NONE, |below, (index, room)| {
        let start = beam.obstacles.len() as u32;
        beam.obstacles.extend(subproblem.obstacles.get(index).into_iter().flatten());
        beam.push(room, [start, beam.obstacles.len() as u32], below, None)
    });
    let mut states = vec![State { top, last_piece: NONE, score: 0.0, value: 0.0, hash: 0 }];
    // For each state in turn, the number of pieces left of each item type.
    let mut counts: Vec<u32> = types.iter().map(|item_type| item_type.count).collect();
    let mut next_states = Vec::new();
    let mut next_counts = Vec::new();
    let mut moves = Moves { list: Vec::new(), most: 2 * beam_width, threshold: f32::INFINITY };
    let mut seen = FastSet::default();
    let mut best = states[0];
    while !states.is_empty() && !types.is_empty() {
        for ((state, counts), index) in states.iter_mut().zip(counts.chunks_exact(types.len())).zip(0..) {
            best = if state.value > best.value { *state } else { best };
            if !meter.charge(beam.expand(state, index, counts, &mut moves)) {
                return Vec::new();
            }
        }
        for choice in moves.take() {
            let parent = choice.parent as usize;
            let child = beam.child(&states[parent], choice);
            if seen.insert(child.hash ^ beam.links.get(child.top as usize).map_or(0, |link| link.hash)) {
                next_states.push(child);
                next_counts.extend_from_slice(&counts[parent * types.len()..][..types.len()]);
                if choice.item_type != NONE {
                    next_counts[(next_states.len() - 1) * types.len() + choice.item_type as usize] -= 1;
                }
            }
            if next_states.len() == beam_width {
                break;
            }
        }
        std::mem::swap(&mut states, &mut next_states);
        std::mem::swap(&mut counts, &mut next_counts);
        next_states.clear();
        next_counts.clear();
        seen.clear();
    }
    let history = &beam.history;
    let entries =
        std::iter::successors(history.get(best.last_piece as usize), |(before, ..)| history.get(*before as usize));
    entries.map(|&(_, sheet, piece)| (sheet, piece)).collect()
}

struct Moves {
    list: Vec<Move>,
    most: usize,
    /// A move with this score or more is not among the best.
    threshold: f32,
}

impl Moves {
    /// A total order, so that the result does not depend on how the sort treats ties.
    fn order(first: &Move, second: &Move) -> std::cmp::Ordering {
        let rest = |choice: &Move| (choice.parent, choice.item_type, choice.size, choice.is_across, choice.corner);
        first.score.total_cmp(&second.score).then_with(|| rest(first).cmp(&rest(second)))
    }

    #[inline]
    fn offer(&mut self, choice: Move) {
        if choice.score < self.threshold {
            self.list.push(choice);
            if self.list.len() >= 2 * self.most {
                self.threshold = self.list.select_nth_unstable_by(self.most - 1, Self::order).1.score;
                self.list.truncate(self.most);
            }
        }
    }

    /// The best first.
    fn take(&mut self) -> impl Iterator<Item = Move> + '_ {
        self.list.sort_unstable_by(Self::order);
        self.threshold = f32::INFINITY;
        self.list.drain(..)
    }
}

struct Beam<'a> {
    subproblem: &'a Subproblem<'a>,
    scoring: Scoring,
    links: Vec<Link>,
    obstacles: Vec<Obstacle>,
    /// Each piece with the one before it and its sheet.
    history: Vec<(u32, u32, Placed)>,
}

impl Beam<'_> {
    fn obstacles(&self, [start, end]: [u32; 2]) -> &[Obstacle] {
        &self.obstacles[start as usize..end as usize]
    }

    /// `around` has the obstacles of the room that it was cut from, and `beside` is the item type of the piece that has
    /// made it. A room that nothing fits is not kept.
    fn push(&mut self, mut room: Room, around: [u32; 2], below: u32, beside: Option<u32>) -> u32 {
        let max_stages = self.subproblem.max_stages;
        if around[0] < around[1] {
            room = flawed::trimmed(room, self.obstacles(around), max_stages);
        }
        if !self.scoring.is_of_use(room, max_stages) {
            return below;
        }
        let start = self.obstacles.len() as u32;
        for index in around[0]..around[1] {
            let obstacle = self.obstacles[index as usize];
            self.obstacles.extend(obstacle.spot.overlaps(room.spot).then_some(obstacle));
        }
        let obstacles = [start, self.obstacles.len() as u32];
        let pair = |first: i64, second: i64| mix((first as u64).rotate_left(32) ^ second as u64);
        let Spot { position, size } = room.spot;
        let place =
            if start < obstacles[1] { mix(pair(position.x, position.y) ^ u64::from(room.sheet + 1)) } else { 0 };
        let hash = self
            .links
            .get(below as usize)
            .map_or(0, |link| link.hash)
            .wrapping_add(pair(size.width, size.height) ^ place);
        let expected = flawed::expected(&self.scoring, room, self.obstacles(obstacles), max_stages, beside);
        self.links.push(Link { room, below, obstacles, expected, hash });
        self.links.len() as u32 - 1
    }

    /// Offers the moves in a room with obstacles, from the state's score without that room. Returns their number,
    /// and that of the moves whose stages it has checked.
    fn expand_flawed(&self, link: Link, score: f32, parent: u32, counts: &[u32], moves: &mut Moves) -> [u64; 2] {
        let Subproblem { types, max_stages, .. } = *self.subproblem;
        let Link { room, .. } = link;
        let inside = self.obstacles(link.obstacles);
        let left = types.iter().zip(0..).zip(counts).filter(|(_, count)| **count > 0);
        let shapes = left.flat_map(|((item_type, index), _)| item_type.shapes().map(move |size| (size, index)));
        let fitting = shapes.filter(|(size, _)| size.fits(room.spot.size));
        let has_stages_for_kept = max_stages < u32::MAX && inside.iter().any(|each| each.is_piece);
        let [mut offered, mut checked] = [0; 2];
        let mut offer = |choice: Move| {
            let beside = Some(choice.item_type).filter(|&item_type| item_type != NONE);
            let rooms = choice.outcome(room).1;
            let rest = rooms.map(|rest| flawed::expected(&self.scoring, rest, inside, max_stages, beside));
            let score = choice.score + rest[0] + rest[1];
            if has_stages_for_kept && score < moves.threshold {
                checked += 1;
                if !rooms.iter().all(|&rest| flawed::frees_kept(rest, inside, max_stages)) {
                    return;
                }
            }
            offered += u64::from(score.is_finite());
            moves.offer(Move { score, ..choice });
        };
        for (size, item_type) in fitting.clone().filter(|_| inside.len() <= MAX_OBSTACLES_FOR_PIECES) {
            let has_play = [size.width < room.spot.size.width, size.height < room.spot.size.height];
            let corners = [[false, false], [true, false], [false, true], [true, true]];
            for corner in corners.into_iter().filter(|corner| (0..2).all(|axis| has_play[axis] || !corner[axis])) {
                let spot = Spot { size, ..room.spot }.mirrored(room.spot, corner);
                if !inside.iter().any(|each| each.spot.overlaps(spot)) {
                    let score = score - self.scoring.reward(item_type);
                    [true, false]
                        .into_iter()
                        .for_each(|is_across| offer(Move { score, parent, item_type, size, is_across, corner }));
                }
            }
        }
        for (size, is_across) in flawed::cuts(room.spot, inside) {
            let sides = room.cut(size, is_across);
            let takes_piece =
                |side: &Room| side.stage <= max_stages && fitting.clone().any(|(size, _)| size.fits(side.spot.size));
            if sides.iter().any(takes_piece) {
                offer(Move { score, parent, item_type: NONE, size, is_across, corner: [false; 2] });
            }
        }
        [offered, checked]
    }

    /// Offers the moves of a state, after giving up the rooms that nothing fits. Returns the work.
    fn expand(&self, state: &mut State, parent: u32, counts: &[u32], moves: &mut Moves) -> u64 {
        let Subproblem { types, .. } = *self.subproblem;
        let mut work = STATE_WORK;
        while let Some(&link) = self.links.get(state.top as usize) {
            let Link { room, below, expected, .. } = link;
            let mut has_move = false;
            work += TYPE_WORK * types.len() as u64;
            let inside = self.obstacles(link.obstacles);
            if !inside.is_empty() {
                let [offered, checked] = self.expand_flawed(link, state.score - expected, parent, counts, moves);
                work += STATE_WORK + (offered + 1) * (2 * MOVE_WORK + OBSTACLE_WORK * inside.len() as u64);
                work += checked * STAGES_WORK * inside.len() as u64;
                if offered > 0 {
                    break;
                }
                state.score += flawed::waste(&self.scoring, room.spot, inside) - expected;
                state.top = below;
                continue;
            }
            for ((item_type, index), _) in types.iter().zip(0..).zip(counts).filter(|(_, count)| **count > 0) {
                for size in item_type.shapes().filter(|size| size.fits(room.spot.size)) {
                    has_move = true;
                    let base = state.score - expected - self.scoring.reward(index);
                    if base >= moves.threshold {
                        continue;
                    }
                    work += MOVE_WORK;
                    let is_exact = size.width == room.spot.size.width || size.height == room.spot.size.height;
                    // Mapping an array of the two is not inlined, and takes a fifth of the time.
                    let across = self.clean_move(room, base, parent, index, size, true);
                    let along = self.clean_move(room, base, parent, index, size, false);
                    if is_exact {
                        moves.offer(if along.score < across.score { along } else { across });
                    } else {
                        moves.offer(across);
                        moves.offer(along);
                    }
                }
            }
            if has_move {
                break;
            }
            state.score += self.scoring.waste(room.spot.size) - expected;
            state.top = below;
        }
        work
    }

    /// A piece in the corner of a room without obstacles. `base` is the score without the two rooms that it leaves.
    #[inline(always)]
    fn clean_move(&self, room: Room, base: f32, parent: u32, item_type: u32, size: Size, is_across: bool) -> Move {
        let [first, second] = room.split(size, is_across);
        let max_stages = self.subproblem.max_stages;
        let score = base
            + self.scoring.expected(first, max_stages, Some(item_type))
            + self.scoring.expected(second, max_stages, Some(item_type));
        Move { score, parent, item_type, size, is_across, corner: [false; 2] }
    }

    fn child(&mut self, parent: &State, choice: Move) -> State {
        let Move { score, item_type, size, .. } = choice;
        let Link { room, below, obstacles, .. } = self.links[parent.top as usize];
        let (spot, mut rest) = choice.outcome(room);
        rest.sort_by_key(|room| -room.spot.size.area());
        let beside = Some(item_type).filter(|&item_type| item_type != NONE);
        let top = rest.into_iter().fold(below, |below, room| self.push(room, obstacles, below, beside));
        if beside.is_none() {
            return State { top, score, ..*parent };
        }
        self.history.push((parent.last_piece, room.sheet, Placed { item_type, spot }));
        State {
            top,
            last_piece: self.history.len() as u32 - 1,
            score,
            value: parent.value + self.subproblem.densities[item_type as usize] * size.rough_area(),
            hash: parent.hash.wrapping_add(mix(u64::from(item_type) + 1)),
        }
    }
}
