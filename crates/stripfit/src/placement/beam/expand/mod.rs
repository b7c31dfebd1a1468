//! The moves that a state offers, and their scores.

mod obstacles;
mod scoring;
mod shortlist;

use scoring::{Penalties, Shape, lesser};
use shortlist::{Basis, Shortlist};

use super::gap::Gap;
use super::level::{Demand, Level, Move, State};
use super::round_obstacles::{Overhang, Reached};
use super::specks::Outlook;
use super::subproblem::Subproblem;
use super::sums::Sums;
use super::weights::ScoreWeights;
use crate::placement::skyline::Segment;
use crate::problem::{ItemType, Obstacles, Point, Size, Spot};

/// The work of a state that has no move, and of any other, with what each segment, each shape that fits, and each that
/// is scored in full add to that.
const DEAD_STATE_WORK: u64 = 100;
const STATE_WORK: u64 = 200;
const SEGMENT_WORK: u64 = 12;
const SHAPE_WORK: u64 = 4;
const OFFER_WORK: u64 = 30;
/// The number of item types that are copied to a new state for one unit of work.
const DEMANDS_PER_WORK: u64 = 4;
/// The worse moves are dropped once there are twice as many as are kept, and this many more.
const SPARE_MOVES: usize = 8;
/// Among obstacles: the work of looking at a gap, of each obstacle above it for each shape, and of each at the start.
const GAP_WORK: u64 = 60;
const OVERHANG_WORK: u64 = 8;
const SET_UP_WORK: u64 = 500;
/// The share of the mean piece's area that covers the rounding of areas to single floats.
const AREA_TOLERANCE: f32 = 1e-4;

/// The largest gap that is given up although a piece fits it, as a share of the mean piece's area.
const MAX_BRIDGED: f32 = 0.045;
/// About the most states in a level, with those that bridge a gap, as a multiple of the beam width.
const STATES_PER_WIDTH: usize = 4;
/// The area, in mean pieces, that bridging may waste beyond what leaves room for all pieces.
const BRIDGE_OVERRUN: f32 = 0.03;
/// The most that a state's score is shifted by its hash, to break ties without favouring any item type.
const JITTER: f32 = 0.013;
/// The share of the waste foreseen that is taken as certain, when a move is ruled out.
const CERTAINTY: f32 = 0.8;
/// How many of the narrowest item types give the sums of widths that fill a gap; any greater width counts as reachable.
const NARROWEST_TYPES: usize = 8;
/// The most item types left for which sums of heights are worked out, since with more nearly every height is such a
/// sum.
const ENDGAME_TYPES: usize = 16;
/// The most pieces left for which sums of heights are worked out.
const ENDGAME_PIECES: usize = 40;
/// The number of item types among which the lowest piece is looked for, before the endgame.
const TYPES_SCANNED: usize = 64;
/// How many segments, and how many times its height in steps, an obstacle is taken to add to a skyline.
const REACHED_CREDIT: f32 = 1.5;
/// The most that a piece rises to rest on a speck, in sides of the mean piece.
const MAX_RISE: f32 = 0.4;

pub(super) struct Expander {
    penalties: Penalties,
    ceiling: i64,
    obstacles: Obstacles,
    specks: Obstacles,
    /// The most that a piece rises to rest on a speck.
    max_rise: i64,
    /// The most area that is given up so that a piece can lie across a shallow gap.
    max_bridged: f32,
    outlook: Outlook,
    /// The sums of what the specks are expected to waste, and what each above the gap at hand is.
    speck_sums: Vec<f32>,
    speck_losses: Vec<f32>,
    /// Obstacles further above a gap than this do not matter to it.
    reach: i64,
    overhang: Overhang,
    /// What closing gaps among obstacles has cost since this was last charged.
    closing_work: u64,
    shapes: Vec<Shape>,
    shortlist: Shortlist,
    worths: Vec<f64>,
    /// Areas are measured in that of the mean piece, and this is one over its side.
    scale: f32,
    /// The area that may be wasted.
    slack: f32,
    /// The most waste that a filling may have and still be of use.
    max_waste: f32,
    moves: Vec<Move>,
    /// Some moves lead to equal states, so more are kept than the beam is wide.
    max_moves: usize,
    /// The most states in a level, with those that bridge a gap, since among tiny pieces every gap is shallow.
    max_states: usize,
    threshold: f32,
}

impl Expander {
    pub fn new(subproblem: &Subproblem, weights: &ScoreWeights, beam_width: usize) -> Self {
        let area: i128 = subproblem.types.iter().map(|(_, item_type)| item_type.area()).sum();
        let room = subproblem.room() + subproblem.room_elsewhere;
        let mean_area = area as f32 / subproblem.piece_count() as f32;
        let scale = 1.0 / mean_area.sqrt();
        let reward = weights.rewards(scale);
        let max_rise = if subproblem.specks.is_empty() { 0 } else { (MAX_RISE / scale) as i64 };
        let is_tiny = |(_, item_type): &(u32, ItemType)| (item_type.size.area() as f32) < MAX_BRIDGED * mean_area;
        let bridging_pays = room != area && (weights.bridges_tiny_pieces || !subproblem.types.iter().any(is_tiny));
        let may_bridge = bridging_pays && subproblem.obstacle_count() == 0;
        let outlook = Outlook::new(scale);
        let speck_sums = outlook.sums(&subproblem.specks);
        let heights = subproblem.types.iter().flat_map(|(_, item_type)| item_type.shapes()).map(|size| size.height);
        let shape = |&(index, item_type): &(u32, ItemType)| {
            let learnt = weights.bonus(index as usize) * item_type.size.area() as f32 / mean_area;
            Shape {
                size: item_type.size,
                sides: [item_type.size.width as f32, item_type.size.height as f32],
                may_turn: item_type.may_turn,
                reward: item_type.shapes().map(&reward).fold(f32::INFINITY, f32::min) + learnt,
            }
        };
        Self {
            penalties: Penalties::new(weights, scale, may_bridge),
            ceiling: subproblem.ceiling,
            obstacles: subproblem.obstacles.clone(),
            specks: subproblem.specks.clone(),
            max_rise,
            max_bridged: if may_bridge { MAX_BRIDGED } else { 0.0 },
            reach: heights.clone().max().unwrap_or(0) + heights.min().unwrap_or(0).max(max_rise),
            overhang: Overhang::default(),
            closing_work: SET_UP_WORK * subproblem.obstacle_count() as u64,
            shapes: subproblem.types.iter().map(shape).collect(),
            shortlist: Shortlist::new(subproblem.types.len()),
            worths: subproblem
                .types
                .iter()
                .map(|&(index, item_type)| weights.worth(index as usize, item_type.size))
                .collect(),
            scale,
            slack: (room - area) as f32 / mean_area - speck_sums[speck_sums.len() - 1],
            outlook,
            speck_sums,
            speck_losses: Vec::new(),
            max_waste: (room - area + subproblem.max_missing.min(area)) as f32 / mean_area + AREA_TOLERANCE,
            moves: Vec::new(),
            max_moves: 2 * beam_width - 1,
            max_states: (beam_width + 1) * STATES_PER_WIDTH,
            threshold: f32::INFINITY,
        }
    }

    pub fn reward_and_worth(&self, item_type: usize, bonus: f32, reached: Reached) -> (f32, f64) {
        (self.shapes[item_type].reward + bonus + self.credit(reached), self.worths[item_type])
    }

    /// What makes up for the raggedness that obstacles add to a skyline.
    fn credit(&self, reached: Reached) -> f32 {
        REACHED_CREDIT * (self.penalties.segment * reached.count + self.penalties.step * reached.height)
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
        let rest = |choice: &Move| (choice.parent, choice.entry, choice.spot.position, choice.spot.size.width);
        first.score.total_cmp(&second.score).then_with(|| rest(first).cmp(&rest(second)))
    }

    fn keep_best(&mut self) {
        if self.moves.len() > self.max_moves {
            self.threshold = self.moves.select_nth_unstable_by(self.max_moves - 1, Self::order).1.score;
            self.moves.truncate(self.max_moves);
        }
    }

    fn area(&self, width: i64, height: i64) -> f32 {
        (width as f32 * self.scale) * (height as f32 * self.scale)
    }

    /// Offers the moves of one state, after closing the gaps that nothing fits. Returns the work done.
    pub fn expand(&mut self, level: &mut Level, index: usize) -> u64 {
        let has_place = level.states.len() < self.max_states;
        let state = &mut level.states[index];
        let demand = &level.demands[state.demand.clone()];
        let Some(gap) = self.open_gap(state, demand, &mut level.segments) else {
            return DEAD_STATE_WORK + std::mem::take(&mut self.closing_work);
        };
        let skyline = &level.segments[state.skyline.clone()];
        let mut widths = self.width_sums(demand, gap);
        self.shortlist.gather(&self.shapes, demand, gap.width(), self.ceiling - gap.y, &mut widths);
        let heights = self.height_sums(demand, skyline);
        let (mut waste, penalty) = self.score(state, skyline, &heights);
        if !self.specks.is_empty() {
            waste -= self.outlook.relief(&self.specks, &self.speck_sums, skyline);
            self.speck_losses.clear();
            self.speck_losses.extend(self.overhang.specks().iter().map(|&speck| self.outlook.over(speck, skyline)));
            self.closing_work += OVERHANG_WORK * (skyline.len() * (self.speck_losses.len() + 2)) as u64;
        }
        let offered = self.offer_all(index as u32, demand, &gap, [&widths, &heights], (waste, penalty));
        let work = STATE_WORK
            + widths.work
            + heights.work
            + std::mem::take(&mut self.closing_work)
            + SEGMENT_WORK * skyline.len() as u64
            + SHAPE_WORK * self.shortlist.length as u64
            + (OFFER_WORK + OVERHANG_WORK * self.overhang.spots.len() as u64) * offered
            + demand.len() as u64 / DEMANDS_PER_WORK;
        let bridged = self.area(gap.width(), gap.rim() - gap.y);
        let allowed = self.max_waste.min(self.slack + BRIDGE_OVERRUN);
        if has_place && bridged < self.max_bridged && gap.rim() < self.ceiling && state.waste + bridged <= allowed {
            level.add_bridged(index, gap, bridged);
        }
        work
    }

    /// Offers the shapes of the shortlist that have a chance, and counts them.
    #[inline]
    fn offer_all(
        &mut self,
        parent: u32,
        demand: &[Demand],
        gap: &Gap,
        sums: [&Sums; 2],
        (waste, penalty): (f32, f32),
    ) -> u64 {
        let [widths, heights] = sums;
        let floor_loss = heights.loss(self.ceiling - gap.y);
        let is_open = self.overhang.spots.is_empty();
        if is_open {
            let relief = self.penalties.ceiling_loss * self.area(1, floor_loss);
            let basis = Basis { waste, penalty, relief, slack: self.slack, unit_area: self.area(1, 1) };
            self.shortlist.estimate(gap, widths.shortest, &self.penalties, &basis);
        }
        let mut offered = 0;
        let mut next = 0;
        while let Some(index) = self.shortlist.next_below(next, if is_open { self.threshold } else { f32::INFINITY }) {
            next = index + 1;
            offered += 1;
            let (entry, is_turned) = self.shortlist.shape(index);
            let shape = self.shapes[usize::from(demand[usize::from(entry)].item_type)];
            let size = if is_turned { shape.size.turned() } else { shape.size };
            let loss = heights.loss(self.ceiling - gap.y - size.height) - floor_loss;
            let base = (waste + self.penalties.ceiling_loss * self.area(size.width, loss), penalty - shape.reward);
            if is_open {
                self.offer((parent, entry), size, gap, widths, base);
            } else {
                self.offer_under_obstacles((parent, entry), size, gap, sums, base);
            }
            if self.moves.len() > 2 * self.max_moves + SPARE_MOVES {
                self.keep_best();
            }
        }
        offered
    }

    /// The gap to branch at. `None` if the state is finished or has wasted too much.
    #[inline]
    fn open_gap(&mut self, state: &mut State, demand: &[Demand], segments: &mut Vec<Segment>) -> Option<Gap> {
        loop {
            let skyline = &mut segments[state.skyline.clone()];
            let gap = Gap::choose(skyline, self.ceiling, self.penalties.gap_level).filter(|_| !demand.is_empty())?;
            if !self.obstacles.is_empty() || !self.specks.is_empty() {
                if self.has_room(demand, gap) {
                    return Some(gap);
                }
                self.close_among_obstacles(state, gap, segments);
                if state.waste > self.max_waste {
                    return None;
                }
                continue;
            }
            if self.fitting(demand, gap).next().is_some() {
                return Some(gap);
            }
            state.waste += self.area(gap.width(), gap.rim() - gap.y);
            if state.waste > self.max_waste {
                return None;
            }
            state.skyline.end -= gap.close(skyline);
        }
    }

    /// The waste that a state has or foresees, and its penalty.
    #[inline]
    fn score(&self, state: &State, skyline: &[Segment], heights: &Sums) -> (f32, f32) {
        let penalties = &self.penalties;
        let mut left = 0;
        let mut waste = state.waste;
        let mut penalty = penalties.segment - state.reward;
        for (position, segment) in skyline.iter().enumerate() {
            waste += penalties.ceiling_loss * self.area(segment.right - left, heights.loss(self.ceiling - segment.y));
            penalty += skyline.get(position + 1).map_or(0.0, |next| penalties.of_step((next.y - segment.y) as f32));
            left = segment.right;
        }
        (waste, penalty + JITTER * (crate::runtime::mix(state.taken) >> 40) as f32 / (1 << 24) as f32)
    }

    /// How the penalty changes at a wall when the floor beside it rises to `top`.
    #[inline]
    fn at_wall(&self, gap: &Gap, side: usize, top: i64) -> f32 {
        if !gap.inner[side] {
            return 0.0;
        }
        let wall = gap.walls[side];
        self.penalties.of_step((wall - top) as f32) - self.penalties.of_step((wall - gap.y) as f32)
    }

    /// Scores a piece against each wall of the gap, and keeps the moves that may be among the best.
    #[inline]
    fn offer(&mut self, parent: (u32, u16), size: Size, gap: &Gap, widths: &Sums, base: (f32, f32)) {
        let higher = gap.higher_wall();
        for side in [higher, 1 - higher].into_iter().take(1 + usize::from(gap.width() > size.width)) {
            self.offer_at(parent, size, gap, side, widths, base);
        }
    }

    #[inline(always)]
    fn offer_at(
        &mut self,
        (parent, entry): (u32, u16),
        size: Size,
        gap: &Gap,
        side: usize,
        widths: &Sums,
        base: (f32, f32),
    ) {
        let penalties = self.penalties;
        let rest = gap.width() - size.width;
        let top = gap.y + size.height;
        let lost = widths.loss(rest);
        let (mut waste, mut penalty) = base;
        penalty += self.at_wall(gap, side, top) + if side == gap.higher_wall() { 0.0 } else { penalties.lower_wall };
        let beside = self.area(lost, top.min(gap.walls[1 - side]) - gap.y);
        if lost == rest {
            waste += beside;
            penalty += self.at_wall(gap, 1 - side, top);
        } else {
            waste += penalties.gap_loss * beside;
            let single_loss = penalties.single_loss * widths.single_loss(rest) as f32;
            penalty += penalties.of_step(size.height as f32) + lesser(single_loss, penalties.open_gap);
        }
        let score = waste + penalties.overrun * (waste - self.slack).max(0.0) + penalty;
        if score < self.threshold && waste * CERTAINTY <= self.max_waste {
            let position = Point { y: gap.y, x: if side == 0 { gap.left } else { gap.right - size.width } };
            self.moves.push(Move { score, parent, entry, spot: Spot { position, size }, bonus: 0.0, waste: 0.0 });
        }
    }

    /// The narrowest way and the widest in which each item type fits a gap, with its count.
    fn fitting<'s>(&'s self, demand: &'s [Demand], gap: Gap) -> impl Iterator<Item = (i64, i64, u16)> + 's {
        let width = gap.width();
        let room = self.ceiling - gap.y;
        let shapes = demand.iter().map(|demand| (self.shapes[usize::from(demand.item_type)], demand.count));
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

    /// The widths that can be made up in the gap.
    #[inline]
    fn width_sums(&self, demand: &[Demand], gap: Gap) -> Sums {
        let narrowest = NARROWEST_TYPES;
        let mut widths = Sums::new(gap.width());
        if let Some((first, ..)) = self.fitting(demand, gap).nth(narrowest) {
            widths.assume_from(first);
        }
        for (first, second, count) in self.fitting(demand, gap).take(narrowest) {
            widths.add(first, second, count);
        }
        widths
    }

    /// The heights that can be made up under the ceiling.
    #[inline]
    fn height_sums(&self, demand: &[Demand], skyline: &[Segment]) -> Sums {
        let is_endgame = demand.len() <= ENDGAME_TYPES
            && demand.iter().map(|demand| usize::from(demand.count)).sum::<usize>() <= ENDGAME_PIECES;
        let rooms = skyline.iter().map(|segment| self.ceiling - segment.y).filter(|&room| room > 0);
        let mut heights = Sums::new(if is_endgame { rooms.clone().max().unwrap_or(0) } else { 0 });
        let shapes = demand.iter().map(|demand| (self.shapes[usize::from(demand.item_type)], demand.count));
        let least_height = |shape: Shape| if shape.may_turn { shape.size.width } else { shape.size.height };
        if is_endgame {
            shapes.for_each(|(shape, count)| heights.add(least_height(shape), shape.size.height, count));
        } else if rooms.min().is_none_or(|room| room / 2 > self.reach) {
            heights.assume_from(0);
        } else {
            heights.assume_from(shapes.take(TYPES_SCANNED).map(|(shape, _)| least_height(shape)).min().unwrap_or(0));
            heights.work += demand.len().min(TYPES_SCANNED) as u64;
        }
        heights
    }
}
