//! The parts of a state's score, with weights that are drawn anew for each beam. Areas count in that of the mean piece.

use rand::Rng;

use super::room::Room;
use super::subproblem::Subproblem;
use crate::problem::{ItemType, Size};
use crate::runtime::{exponential, mix};

/// The buckets for each item type in the tables that count pieces by side, where a collision only blurs a score.
const BUCKETS_PER_TYPE: usize = 16;

/// The logarithm of the waste that is expected of any open room.
const LOG_ROOM: f32 = -2.0;
/// The logarithm of the waste that is expected of an open room for its width plus its height.
const LOG_PERIMETER: f32 = -3.5;
/// The logarithm of the reward for a piece's bulk, which grows a little faster than its area.
const LOG_BULK: f32 = -3.5;
/// The logarithm of the reward for a piece's width plus its height.
const LOG_LENGTH: f32 = -3.5;
/// The logarithm of the reward for the squares of a piece's sides.
const LOG_SQUARED_LENGTH: f32 = -5.0;
/// The logarithm of the least waste expected of an obstacle's side that no cut has reached, against an open room.
const LOG_OPEN_SIDE: f32 = -1.0;
/// The most that is added to [`LOG_OPEN_SIDE`] at random.
const OPEN_SIDE_RANGE: f32 = 2.0;
/// The most that the logarithm of a weight moves at random, once alone and once with all the others.
const WEIGHT_SPREAD: f32 = 1.5;
/// The most that is added at random to the density of an item type.
const JITTER: f32 = 0.1;
/// The largest share of a room's expected waste that goes if a piece has its shorter side.
const MAX_MATCH_DISCOUNT: f32 = 0.7;

pub(super) struct Scoring {
    /// One over the side of the mean piece.
    scale: f32,
    smallest: Size,
    rewards: Vec<f32>,
    sizes: Vec<Size>,
    /// How many pieces can have a width, and a height.
    sides: [Vec<u8>; 2],
    room: f32,
    perimeter: f32,
    matched: f32,
    /// What is expected of each side of an obstacle that no cut has reached.
    pub open_side: f32,
}

impl Scoring {
    pub fn new(subproblem: &Subproblem, random: &mut impl Rng) -> Self {
        let types = subproblem.types;
        let area: f64 = types.iter().map(|item_type| item_type.area() as f64).sum();
        let pieces: f64 = types.iter().map(|item_type| f64::from(item_type.count)).sum();
        let scale = (pieces / area).sqrt() as f32;
        let mut noise = || WEIGHT_SPREAD * (random.random::<f32>() - random.random::<f32>());
        let common = noise();
        let [room, perimeter, bulk, length, squared_length] =
            [LOG_ROOM, LOG_PERIMETER, LOG_BULK, LOG_LENGTH, LOG_SQUARED_LENGTH]
                .map(|logarithm| exponential(logarithm + common + noise()));
        let jitter = JITTER * random.random::<f32>();
        let reward = |(item_type, density): (&ItemType, &f64)| {
            let [width, height] = [item_type.size.width, item_type.size.height].map(|side| side as f32 * scale);
            let area = width * height;
            area * (*density as f32 - 1.0 + jitter * random.random::<f32>() + bulk * area.sqrt().sqrt())
                + length * (width + height)
                + squared_length * (width * width + height * height)
        };
        let rewards = types.iter().zip(subproblem.densities).map(reward).collect();
        let shapes = || types.iter().flat_map(|item_type| item_type.shapes().map(|size| (size, item_type.count)));
        let sides = [|size: Size| size.width, |size: Size| size.height].map(|side| {
            let mut counts = vec![0_u8; (BUCKETS_PER_TYPE * types.len()).next_power_of_two()];
            for (size, count) in shapes() {
                let bucket = bucket(side(size), &counts);
                counts[bucket] = counts[bucket].saturating_add(count.min(2) as u8);
            }
            counts
        });
        let least = |side: fn(Size) -> i64| shapes().map(|(size, _)| side(size)).min().unwrap_or(1);
        Self {
            scale,
            smallest: Size::new(least(|size| size.width), least(|size| size.height)),
            rewards,
            sizes: types.iter().map(|item_type| item_type.size).collect(),
            sides,
            room,
            perimeter,
            matched: 1.0 - MAX_MATCH_DISCOUNT * random.random::<f32>().sqrt(),
            // Without obstacles no number is drawn.
            open_side: if subproblem.obstacle_count() > 0 {
                room * exponential(LOG_OPEN_SIDE + OPEN_SIDE_RANGE * random.random::<f32>())
            } else {
                0.0
            },
        }
    }

    #[inline]
    pub fn reward(&self, item_type: u32) -> f32 {
        self.rewards[item_type as usize]
    }

    #[inline]
    pub fn waste(&self, size: Size) -> f32 {
        (size.width as f32 * self.scale) * (size.height as f32 * self.scale)
    }

    /// A piece in a room that a cut beyond the last stage has made would share its part with another.
    #[inline]
    pub fn is_of_use(&self, room: Room, max_stages: u32) -> bool {
        self.smallest.fits(room.spot.size) && room.stage <= max_stages
    }

    /// What a room is likely to waste. That is less if some piece, other than the one `beside` it, has its shorter
    /// side.
    #[inline]
    pub fn expected(&self, room: Room, max_stages: u32, beside: Option<u32>) -> f32 {
        let size = room.spot.size;
        let whole = self.waste(size);
        if !self.is_of_use(room, max_stages) {
            return whole;
        }
        let (side, counts) =
            if size.width < size.height { (size.width, &self.sides[0]) } else { (size.height, &self.sides[1]) };
        let own =
            beside.map(|index| self.sizes[index as usize]).is_some_and(|own| own.width == side || own.height == side);
        let factor = if counts[bucket(side, counts)] > u8::from(own) { self.matched } else { 1.0 };
        whole.min(factor * (self.room + self.perimeter * (size.width + size.height) as f32 * self.scale))
    }
}

#[inline]
fn bucket(side: i64, counts: &[u8]) -> usize {
    mix(side as u64) as usize & (counts.len() - 1)
}
