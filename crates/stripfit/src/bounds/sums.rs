//! The lengths that some of the pieces add up to: normal patterns (Christofides and Whitlock 1977).

use super::ranges::Ranges;
use crate::problem::{Feature, ItemType, Scope, Size, bundles};

/// The most words that working out one set of sums may touch.
const MAX_WORK: u64 = 5_000_000;
/// The work for each item type, besides the words that it touches.
const TYPE_WORK: u64 = 30;

/// The problems whose optimal height is a sum of piece heights, because each piece can rest on another or on the floor.
pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation]);

/// The most ranges that stand in for a set which is too fine for bits.
const MAX_RANGES: u64 = 2000;
/// The work of a range in one pass, against that of a word.
const RANGE_WORK: u64 = 8;

/// A superset of the sums up to a limit: all of them where that is cheap, and else all but those in the widest gaps.
#[derive(Clone, Debug)]
pub(crate) struct SubsetSums {
    /// The sums are counted in this common divisor.
    step: i64,
    form: Form,
    /// What one pass over the set has cost on average.
    pass_work: u64,
}

#[derive(Clone, Debug)]
enum Form {
    Bits(Vec<u64>),
    Ranges(Ranges),
}

impl SubsetSums {
    /// Sums of one `side` of each of some pieces.
    pub(super) fn new(types: &[ItemType], side: impl Fn(Size) -> i64, limit: i64) -> Self {
        Self::within(MAX_WORK, types, side, limit)
    }

    fn within(work: u64, types: &[ItemType], side: impl Fn(Size) -> i64, limit: i64) -> Self {
        let lengths = || {
            types
                .iter()
                .filter(|item_type| item_type.count > 0)
                .flat_map(|item_type| item_type.shapes().map(|size| (side(size), item_type.count)))
        };
        let step = lengths().fold(0, |step, (length, _)| num_integer::gcd(length, step)).max(1);
        let words = (limit / step / 64) as u64 + 1;
        let passes: u64 = lengths().map(|(_, count)| u64::from(count.ilog2()) + 1).sum();
        let work_of_pass = work / passes.max(1);
        let in_steps = |size: Size| side(size) / step;
        if words <= work_of_pass {
            let mut bits = vec![0; words as usize];
            bits[0] = 1;
            for_each_choice(types, in_steps, |lengths| add(&mut bits, lengths));
            return Self { step, form: Form::Bits(bits), pass_work: words };
        }
        let most = (work_of_pass / RANGE_WORK).min(MAX_RANGES) as usize;
        let mut ranges = if most > 1 { Ranges::new(limit / step, most) } else { Ranges::ALL };
        if most > 1 {
            for_each_choice(types, in_steps, |lengths| ranges.add(lengths));
        }
        Self { step, pass_work: RANGE_WORK * ranges.touched / passes.max(1), form: Form::Ranges(ranges) }
    }

    pub fn round_down(&self, length: i64) -> i64 {
        let steps = length / self.step;
        self.step
            * match &self.form {
                Form::Bits(bits) => (0..=steps).rev().find(|&steps| has(bits, steps)).unwrap_or(0),
                Form::Ranges(ranges) => ranges.round_down(steps),
            }
    }

    pub fn round_up(&self, length: i64) -> i64 {
        let steps = (length + self.step - 1) / self.step;
        self.step
            * match &self.form {
                Form::Bits(bits) => (steps..).find(|&steps| has(bits, steps)).unwrap_or(0),
                Form::Ranges(ranges) => ranges.round_up(steps),
            }
    }

    /// About the work that this set took.
    pub fn cost(&self, types: &[ItemType]) -> u64 {
        (self.pass_work + TYPE_WORK) * 2 * types.len() as u64
    }
}

/// Gives lengths of which at most one may be added to a sum.
fn for_each_choice(types: &[ItemType], side: impl Fn(Size) -> i64, mut choose: impl FnMut(&[i64])) {
    for item_type in types {
        let mut lengths = item_type.shapes().map(&side);
        if let (1, Some(first), Some(second)) = (item_type.count, lengths.next(), lengths.next()) {
            choose(&[first, second]);
            continue;
        }
        // Copies that may turn count in full both ways, which only adds sums.
        for size in item_type.shapes() {
            bundles(item_type.count).for_each(|copies| choose(&[side(size).saturating_mul(copies.into())]));
        }
    }
}

fn has(bits: &[u64], steps: i64) -> bool {
    bits.get(steps as usize / 64).is_none_or(|word| word >> (steps % 64) & 1 == 1)
}

/// Adds a piece that has one of the given lengths.
fn add(bits: &mut [u64], lengths: &[i64]) {
    for word in (0..bits.len()).rev() {
        let shifted = |&length: &i64| {
            let Some(source) = (word as i64).checked_sub(length / 64).and_then(|source| usize::try_from(source).ok())
            else {
                return 0;
            };
            let below = source.checked_sub(1).map_or(0, |below| bits[below]);
            ((u128::from(bits[source]) << 64 | u128::from(below)) << (length % 64) >> 64) as u64
        };
        bits[word] |= lengths.iter().map(shifted).fold(0, |sum, bits| sum | bits);
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    /// Stock bounds the sides of a sheet, and not the sum of all pieces.
    #[test]
    fn copies_beyond_all_integers_add_no_sums() {
        let long = ItemType { size: Size::new(90_000_000_000_001, 1), may_turn: false, count: 262_143 };
        let short = ItemType { size: Size::new(3, 1), count: 1, ..long };
        let sums = SubsetSums::new(&[short, long], |size| size.width, 10_i64.pow(14));
        assert_eq!(sums.round_down(10_i64.pow(14)), 90_000_000_000_004);
    }

    #[test]
    fn fine_sizes_keep_every_sum_and_lose_only_narrow_gaps() {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(0);
        let mut rounded = 0;
        for _ in 0..100 {
            let mut side = || random.random_range(10_i64.pow(10)..10_i64.pow(11));
            let types: Vec<ItemType> = (0..6)
                .map(|index| ItemType { size: Size::new(side(), side()), may_turn: index < 2, count: 1 })
                .collect();
            let sums = types.iter().fold(vec![0], |sums, each| {
                let lengths = each.shapes().map(|size| size.width).chain([0]);
                lengths.flat_map(|length| sums.iter().map(move |sum| sum + length)).collect()
            });
            let limit = 2 * side();
            let [exact, coarse] =
                [MAX_WORK, 1000].map(|work| SubsetSums::within(work, &types, |size| size.width, limit));
            for &sum in &sums {
                assert_eq!([coarse.round_down(sum), coarse.round_up(sum), exact.round_up(sum)], [sum; 3]);
            }
            let length = random.random_range(0..=limit);
            let below = *sums.iter().filter(|&&sum| sum <= length).max().unwrap();
            let above = sums.iter().copied().filter(|&sum| sum >= length).fold(limit + 1, i64::min);
            assert_eq!([exact.round_down(length), exact.round_up(length)], [below, above]);
            assert!((below..=length).contains(&coarse.round_down(length)));
            rounded += usize::from(coarse.round_down(length) < length);
        }
        assert!(rounded > 30, "{rounded}");
    }
}
