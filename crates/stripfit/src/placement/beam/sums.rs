//! Which lengths the remaining pieces can make up, on a coarse scale where the true one is too fine.

use crate::problem::bundles;

/// The number of words in a bit set of sums, to which longer ranges are scaled down.
const WORDS: usize = 16;
const BITS: i64 = 64 * WORDS as i64;
/// The work of adding a piece, besides that for each word.
const ADD_WORK: u64 = 4;

pub(super) struct Sums {
    reachable: [u64; WORDS],
    singles: [u64; WORDS],
    words: usize,
    /// Lengths are divided by two to this power.
    shift: u32,
    pub shortest: i64,
    /// Any length from here on counts as reachable.
    dense_from: i64,
    pub work: u64,
}

impl Sums {
    /// A set of only the empty sum, with room for sums up to `limit`; longer sums count as reachable.
    pub fn new(limit: i64) -> Self {
        let shift = (64 - (limit / BITS).leading_zeros()).min(62);
        let mut reachable = [0; WORDS];
        reachable[0] = 1;
        Self {
            reachable,
            singles: [0; WORDS],
            words: (limit >> shift) as usize / 64 + 1,
            shift,
            shortest: i64::MAX,
            dense_from: i64::MAX,
            work: 0,
        }
    }

    #[inline]
    pub fn note_single(&mut self, length: i64, counts: bool) {
        let position = (length >> self.shift) as usize;
        self.singles[position / 64 % WORDS] |= u64::from(counts) << (position % 64);
    }

    /// How much of `length` stays empty beside the single piece that fills it best.
    #[inline]
    pub fn single_loss(&self, length: i64) -> i64 {
        let position = (length >> self.shift) as usize;
        let word = position / 64 % WORDS;
        let below = if word > 0 { self.singles[word - 1] } else { 0 };
        let bits = (u128::from(self.singles[word]) << 64 | u128::from(below)) << (63 - position % 64);
        if bits == 0 { length } else { i64::from(bits.leading_zeros()) << self.shift }
    }

    /// Stands in for adding many more pieces, none shorter than `length`.
    pub fn assume_from(&mut self, length: i64) {
        self.shortest = self.shortest.min(length);
        self.dense_from = length;
        self.words = self.words.min((length >> self.shift) as usize / 64 + 1);
    }

    /// Adds `count` pieces, each of which may contribute either length.
    #[inline]
    pub fn add(&mut self, first: i64, second: i64, count: u16) {
        self.shortest = self.shortest.min(first);
        let [first, second] =
            [first, second].map(|length| ((length + (1 << self.shift >> 1)) >> self.shift).min(BITS) as usize);
        let most = usize::from(count).min((64 * self.words).checked_div(first).unwrap_or(1));
        if most <= 2 {
            return (0..most).for_each(|_| self.add_either(first, second));
        }
        // Many copies are added in bundles of 1, 2, 4 and so on. Those that may turn count in full both ways.
        for length in [first, second].into_iter().take(1 + usize::from(first != second)) {
            for copies in bundles(most as u32) {
                self.add_either(length * copies as usize, length * copies as usize);
            }
        }
    }

    #[inline]
    fn add_either(&mut self, first: usize, second: usize) {
        self.work += ADD_WORK + 2 * self.words as u64;
        if self.words == 1 {
            let word = self.reachable[0];
            self.reachable[0] |=
                word.checked_shl(first as u32).unwrap_or(0) | word.checked_shl(second as u32).unwrap_or(0);
            return;
        }
        for word in (first / 64..self.words).rev() {
            self.reachable[word] |=
                self.shifted(word, first) | if second != first { self.shifted(word, second) } else { 0 };
        }
    }

    #[inline]
    fn shifted(&self, word: usize, distance: usize) -> u64 {
        let Some(source) = word.checked_sub(distance / 64) else { return 0 };
        let below = if source > 0 { self.reachable[(source - 1) % WORDS] } else { 0 };
        (((u128::from(self.reachable[source % WORDS]) << 64 | u128::from(below)) << (distance % 64)) >> 64) as u64
    }

    /// How much of `length` stays empty at best.
    #[inline]
    pub fn loss(&self, length: i64) -> i64 {
        if length < self.shortest {
            return length;
        }
        // On a coarse scale, rounding may have pushed a sum that fits one step up.
        let position = (length >> self.shift) as usize + usize::from(self.shift > 0);
        if length >= self.dense_from || position >= 64 * self.words {
            return 0;
        }
        let mut word = position / 64;
        let mut bits = self.reachable[word % WORDS] & (u64::MAX >> (63 - position % 64));
        while bits == 0 {
            word -= 1;
            bits = self.reachable[word % WORDS];
        }
        (length - (((64 * word) as i64 + 63 - i64::from(bits.leading_zeros())) << self.shift)).max(0)
    }
}
