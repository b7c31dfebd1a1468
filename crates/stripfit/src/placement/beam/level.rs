//! The states of a beam that have the same number of pieces, packed into shared vectors.

use std::ops::Range;

use super::gap::Gap;
use super::round_obstacles::{Reached, raise};
use super::subproblem::{MAX_COUNT, MAX_TYPES, Subproblem};
use crate::placement::skyline::{self, Segment};
use crate::problem::Spot;
use crate::runtime::{FastSet, mix};

pub(super) const NO_HISTORY: u32 = u32::MAX;

/// Keeps the hashes of segments apart from those of item types.
const SEGMENT_SALT: u64 = 0x9e37_79b9;

/// The pieces of one item type that are still to be placed.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub item_type: u16,
    pub count: u16,
}

const _: () = assert!(MAX_COUNT as u64 <= u16::MAX as u64 && MAX_TYPES <= u16::MAX as usize);

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub score: f32,
    pub parent: u32,
    /// Where the piece stands in the parent's demand.
    pub entry: u16,
    pub spot: Spot,
    /// The reward for the edges that the piece shares with obstacles.
    pub bonus: f32,
    /// What is wasted under a piece that rests on a speck.
    pub waste: f32,
}

#[derive(Clone)]
pub(super) struct State {
    pub skyline: Range<usize>,
    pub demand: Range<usize>,
    pub waste: f32,
    pub reward: f32,
    /// The worth of the pieces placed: their area, unless they have values.
    pub filled: f64,
    /// A hash of the pieces placed.
    pub taken: u64,
    pub history: u32,
}

#[derive(Default)]
pub(super) struct Level {
    pub states: Vec<State>,
    pub segments: Vec<Segment>,
    pub demands: Vec<Demand>,
    seen: FastSet,
}

impl Level {
    pub fn first(subproblem: &Subproblem) -> Self {
        let demands: Vec<Demand> = subproblem
            .types
            .iter()
            .zip(0..)
            .map(|((_, item_type), index)| Demand { item_type: index, count: item_type.count as u16 })
            .collect();
        let mut segments = subproblem.floor.clone();
        let lefts = [0].into_iter().chain(subproblem.floor.iter().map(|segment| segment.right));
        for (&segment, left) in subproblem.floor.iter().zip(lefts).filter(|_| !subproblem.obstacles.is_empty()) {
            raise(&mut segments, 0, left, segment, &subproblem.obstacles);
        }
        let state = State {
            skyline: 0..segments.len(),
            demand: 0..demands.len(),
            waste: 0.0,
            reward: 0.0,
            filled: 0.0,
            taken: 0,
            history: NO_HISTORY,
        };
        Self { states: vec![state], segments, demands, seen: FastSet::default() }
    }

    pub fn clear(&mut self) {
        self.states.clear();
        self.segments.clear();
        self.demands.clear();
        self.seen.clear();
    }

    /// Adds a copy of a state in which a gap is given up, so that wider pieces can lie across it.
    pub fn add_bridged(&mut self, index: usize, gap: Gap, waste: f32) {
        let state = self.states[index].clone();
        let start = self.segments.len();
        self.segments.extend_from_within(state.skyline.clone());
        let end = self.segments.len() - gap.close(&mut self.segments[start..]);
        self.states.push(State { skyline: start..end, waste: state.waste + waste, ..state });
    }

    /// Adds the state that follows from placing a piece, unless it is here already. Returns the piece's item type.
    pub fn add_child(
        &mut self,
        above: &Self,
        Move { parent, entry, spot, waste, .. }: Move,
        subproblem: &Subproblem,
        reward_and_worth: impl Fn(usize, Reached) -> (f32, f64),
        history: u32,
    ) -> Option<usize> {
        let obstacles = &subproblem.obstacles;
        let is_even = subproblem.obstacle_count() == 0;
        let parent = &above.states[parent as usize];
        let start = self.segments.len();
        let demand = &above.demands[parent.demand.clone()];
        let mut left = 0;
        for &segment in &above.segments[parent.skyline.clone()] {
            if left <= spot.position.x && spot.position.x < segment.right {
                if left < spot.position.x {
                    self.segments.push(Segment { right: spot.position.x, ..segment });
                }
                skyline::extend(&mut self.segments, start, Segment { right: spot.right(), y: spot.top() });
                if spot.right() < segment.right {
                    self.segments.push(segment);
                }
            } else {
                skyline::extend(&mut self.segments, start, segment);
            }
            left = segment.right;
        }
        let reached = match obstacles.hit(spot.raised(1)) {
            true => raise(
                &mut self.segments,
                start,
                spot.position.x,
                Segment { right: spot.right(), y: spot.top() },
                obstacles,
            ),
            false => Reached::default(),
        };
        let entry = usize::from(entry);
        let item_type = usize::from(demand[entry].item_type);
        let taken = parent.taken.wrapping_add(mix(item_type as u64 + 1));
        // The sum does not depend on the order of the segments, so states that are mere rearrangements count as one.
        // Among obstacles they are not the same.
        let mut left = 0;
        let shape = |segment: &Segment| {
            let before = std::mem::replace(&mut left, if is_even { segment.right } else { 0 });
            mix(((segment.right - before) as u64).rotate_left(32) ^ segment.y as u64 ^ SEGMENT_SALT)
        };
        if !self.seen.insert(self.segments[start..].iter().map(shape).fold(taken, u64::wrapping_add)) {
            self.segments.truncate(start);
            return None;
        }
        let first_demand = self.demands.len();
        self.demands.extend_from_slice(&demand[..entry]);
        if demand[entry].count > 1 {
            self.demands.push(Demand { count: demand[entry].count - 1, ..demand[entry] });
        }
        self.demands.extend_from_slice(&demand[entry + 1..]);
        let (reward, worth) = reward_and_worth(item_type, reached);
        self.states.push(State {
            skyline: start..self.segments.len(),
            demand: first_demand..self.demands.len(),
            waste: parent.waste + waste,
            reward: parent.reward + reward,
            filled: parent.filled + worth,
            taken,
            history,
        });
        Some(item_type)
    }
}
