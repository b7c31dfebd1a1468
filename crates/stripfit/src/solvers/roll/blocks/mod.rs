//! Looks for a packing without waste from the bottom up: pieces are joined into blocks (Wei et al. 2014), and blocks
//! into larger ones, until one is left.
//!
//! ```text
//!   ┌───┬─────┐      ┌───┬───────┐
//!   │   │     │      │ d │   c   │      A block is a pair with an equal side, or a pinwheel: the least rectangle
//!   └───┴─────┘      │   ├───┬───┤      that no straight cut divides.
//!                    ├───┴───┤ b │
//!                    │   a   │   │
//!                    └───────┴───┘
//! ```
//!
//! Many fits are chance and lead nowhere. So a new block may take its parts from others, by the rule of Metropolis, and
//! is worth the more, the less likely its fit is.

mod forest;

use forest::{BlockId, Forest, HEIGHT, Sides, WIDTH};
use rand::Rng;

use crate::problem::{Catalogue, Placed, Point, Size};
use crate::runtime::{Meter, logarithm};

/// The work of a step, of looking up the blocks that have a side, and of weighing a pinwheel.
const STEP_WORK: u64 = 100;
const LOOK_UP_WORK: u64 = 8;
const PINWHEEL_WORK: u64 = 60;
/// The most look-ups and pinwheels in one step, since many equal pieces make no end of pinwheels.
const MAX_LOOK_UPS: u64 = 5000;

/// The most pieces of a job in which blocks are joined.
const MAX_PIECES_FOR_BLOCKS: usize = 150;
/// The highest temperature that is drawn for a run; the lowest is 1.
const MAX_BLOCK_TEMPERATURE: f32 = 1.4;
/// The factor on the temperature in a run with pinwheels alone.
const PINWHEEL_TEMPERATURE: f32 = 2.7;
/// The most that a run takes off the worth of each equation between sides.
const MAX_BLOCK_DISCOUNT: f32 = 1.0;
/// In a run with both kinds of block, the chance that a step tries pinwheels.
const PINWHEEL_CHANCE: f64 = 0.06;
/// The factor on the worth of a pinwheel.
const PINWHEEL_WEIGHT: f32 = 0.75;
/// How much it counts that the parts of a block are of like size.
const EVENNESS_WEIGHT: f32 = 0.5;
/// The chance that a step only takes blocks apart.
const FREEING_CHANCE: f64 = 0.1;

/// Whether the pieces would fill the box, and there are few enough. They are taken as they are listed, so a job in
/// which they may turn is left to the search with less rotation.
pub(super) fn suits_blocks(catalogue: &Catalogue, height: i64) -> bool {
    catalogue.piece_count() <= MAX_PIECES_FOR_BLOCKS
        && Size::new(catalogue.width, height).area() == catalogue.area()
        && catalogue.uneven.is_empty()
        && catalogue.types.iter().all(|item_type| !item_type.may_turn)
}

/// One run, with settings of its own.
pub(super) fn join_blocks(
    catalogue: &Catalogue,
    height: i64,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<Placed>> {
    let mut joiner = Joiner {
        forest: Forest::new(catalogue),
        whole: [catalogue.width, height],
        discount: MAX_BLOCK_DISCOUNT * random.random::<f32>(),
        pinwheels: Vec::new(),
    };
    let heat = random.random_range(1.0..=MAX_BLOCK_TEMPERATURE);
    // Pairs are far more common by chance, and would hide the pinwheels of a job that has nothing else.
    let (pinwheel_chance, temperature) = match random.random_range(0..3) {
        0 => (0.0, heat),
        1 => (1.0, heat * PINWHEEL_TEMPERATURE),
        _ => (PINWHEEL_CHANCE, heat),
    };
    while joiner.forest.trees > 1 {
        meter.spend(STEP_WORK).then_some(())?;
        let block = joiner.forest.live[random.random_range(0..joiner.forest.live.len())];
        let max_loss = -temperature * logarithm(1.0 - random.random::<f32>());
        if random.random_bool(FREEING_CHANCE) {
            if joiner.forest.worth_above(block) < max_loss {
                joiner.forest.free(block);
            }
        } else if random.random_bool(pinwheel_chance) {
            joiner.try_pinwheels(block, max_loss, random, meter);
        } else {
            joiner.try_pair(block, max_loss, random);
        }
    }
    Some(joiner.forest.pieces(catalogue))
}

struct Joiner {
    forest: Forest,
    whole: Sides,
    /// What is taken off the worth of each equation between sides.
    discount: f32,
    pinwheels: Vec<[BlockId; 4]>,
}

fn log_area([width, height]: Sides) -> f32 {
    logarithm(width as f32 * height as f32)
}

impl Joiner {
    /// Parts of like size are less likely to fit by chance than a large one and a small one.
    fn evenness(&self, parts: &[(BlockId, Point)], sides: Sides) -> f32 {
        let mean = log_area(sides) - logarithm(parts.len() as f32);
        EVENNESS_WEIGHT * parts.iter().map(|&(part, _)| log_area(self.forest.sides(part)) - mean).sum::<f32>()
    }

    fn try_pair(&mut self, first: BlockId, max_loss: f32, random: &mut impl Rng) {
        let (equal, summed) = if random.random() { (WIDTH, HEIGHT) } else { (HEIGHT, WIDTH) };
        let mut sides = self.forest.sides(first);
        let mut partners = self.forest.with_side(equal, sides[equal]);
        let choice = random.random_range(0..partners.clone().count());
        let Some(second) = partners.nth(choice).filter(|&second| second != first) else { return };
        drop(partners);
        let corner = if summed == WIDTH { Point { y: 0, x: sides[WIDTH] } } else { Point { y: sides[HEIGHT], x: 0 } };
        sides[summed] += self.forest.sides(second)[summed];
        if sides[summed] <= self.whole[summed] {
            let parts = [(first, Point::default()), (second, corner)];
            let worth = logarithm(sides[equal] as f32) - self.discount + self.evenness(&parts, sides);
            self.forest.join(&parts, sides, worth, max_loss);
        }
    }

    /// Makes one of the pinwheels round a centre, if any is accepted.
    fn try_pinwheels(&mut self, centre: BlockId, max_loss: f32, random: &mut impl Rng, meter: &mut Meter) {
        /// The number of equations between the sides of a pinwheel's five parts.
        const EQUATIONS: f32 = 4.0;
        let look_ups = self.find_pinwheels(centre);
        let count = self.pinwheels.len();
        meter.charge(LOOK_UP_WORK * look_ups + PINWHEEL_WORK * count as u64);
        let start = random.random_range(0..count.max(1));
        for index in (start..count).chain(0..start) {
            let [a, b, c, d] = self.pinwheels[index];
            let [[a_width, a_height], [b_width, b_height], [d_width, d_height]] =
                [a, b, d].map(|id| self.forest.sides(id));
            let at = |x, y| Point { y, x };
            let parts = [
                (a, at(0, 0)),
                (b, at(a_width, 0)),
                (c, at(d_width, b_height)),
                (d, at(0, a_height)),
                (centre, at(d_width, a_height)),
            ];
            let sides = [a_width + b_width, a_height + d_height];
            let worth = EQUATIONS * (log_area(sides) / 2.0 - self.discount) + self.evenness(&parts, sides);
            if self.forest.join(&parts, sides, PINWHEEL_WEIGHT * worth, max_loss) {
                return;
            }
        }
    }

    /// Going round, each part is narrower or lower than the one before by the centre's side. Returns the look-ups made.
    fn find_pinwheels(&mut self, centre: BlockId) -> u64 {
        let Self { forest, whole, pinwheels, .. } = self;
        let [width, height] = forest.sides(centre);
        let less = |id: BlockId, axis: usize, by: i64| forest.with_side(axis, forest.sides(id)[axis] - by);
        let fit = |first: BlockId, second: BlockId, axis: usize| {
            forest.sides(first)[axis] + forest.sides(second)[axis] <= whole[axis]
        };
        pinwheels.clear();
        let mut look_ups = 0;
        for &a in &forest.live {
            look_ups += 1;
            for d in less(a, WIDTH, width).filter(|&d| fit(a, d, HEIGHT)) {
                look_ups += 1;
                // With a and c exchanged, it is the same pinwheel upside down.
                for c in less(d, HEIGHT, height).filter(|&c| c > a && fit(c, d, WIDTH)) {
                    let closing =
                        less(c, WIDTH, width).filter(|&b| forest.sides(b)[HEIGHT] == forest.sides(a)[HEIGHT] + height);
                    pinwheels.extend(closing.map(|b| [a, b, c, d]));
                    look_ups += 1;
                    if look_ups + pinwheels.len() as u64 > MAX_LOOK_UPS {
                        return look_ups;
                    }
                }
            }
        }
        look_ups
    }
}
