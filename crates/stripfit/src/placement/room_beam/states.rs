//! The states of a beam, with the rooms and the pieces that they share, and the moves from each.

use super::flawed;
use super::moves::{Move, Moves, NONE};
use super::room::Room;
use super::scoring::Scoring;
use super::subproblem::{
    MAX_OBSTACLES_FOR_PIECES, MOVE_WORK, OBSTACLE_WORK, STAGES_WORK, STATE_WORK, Subproblem, TYPE_WORK,
};
use crate::problem::{Obstacle, Placed, Size, Spot};
use crate::runtime::mix;

#[derive(Clone, Copy)]
pub(super) struct State {
    /// The room to fill next, in the list of all rooms.
    pub top: u32,
    pub last_piece: u32,
    pub score: f32,
    pub value: f64,
    /// The hash of the pieces placed.
    pub hash: u64,
}

/// A room on a stack that states share.
#[derive(Clone, Copy)]
pub(super) struct Link {
    room: Room,
    below: u32,
    /// Where its obstacles begin and end in the list of all.
    pub obstacles: [u32; 2],
    /// What it adds to the score.
    expected: f32,
    /// The hash of the sizes of this room and the rooms below it.
    pub hash: u64,
}

pub(super) struct Beam<'a> {
    pub subproblem: &'a Subproblem<'a>,
    pub scoring: Scoring,
    pub links: Vec<Link>,
    pub obstacles: Vec<Obstacle>,
    /// Each piece with the one before it and its sheet.
    pub history: Vec<(u32, u32, Placed)>,
}

impl Beam<'_> {
    pub fn obstacles(&self, [start, end]: [u32; 2]) -> &[Obstacle] {
        &self.obstacles[start as usize..end as usize]
    }

    /// `around` has the obstacles of the room that it was cut from, and `beside` is the item type of the piece that has
    /// made it. A room that nothing fits is not kept.
    pub fn push(&mut self, mut room: Room, around: [u32; 2], below: u32, beside: Option<u32>) -> u32 {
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
    pub fn expand(&self, state: &mut State, parent: u32, counts: &[u32], moves: &mut Moves) -> u64 {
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

    pub fn child(&mut self, parent: &State, choice: Move) -> State {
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
