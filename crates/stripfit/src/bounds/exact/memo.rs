//! States that are known to lead nowhere.

use crate::runtime::mix;

/// The first size of the memo's table, which doubles up to [`MAX_SLOTS`] as it fills.
const MIN_SLOTS: usize = 1 << 12;
const MAX_SLOTS: usize = 1 << 20;

/// 128 bits, so that two states sharing a key is far less likely than a hardware fault.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Key([u64; 2]);

impl Key {
    /// Adds a part of a state. The order of the parts does not matter.
    pub fn with(self, first: i64, second: i64) -> Self {
        let hash = |salt: u64| mix(mix(first as u64 ^ salt).wrapping_add(second as u64));
        Self([self.0[0].wrapping_add(hash(0x243f_6a88_85a3_08d3)), self.0[1].wrapping_add(hash(0x1319_8a2e_0370_7344))])
    }

    /// Adds the parts of another key.
    pub fn and(self, other: Self) -> Self {
        Self([0, 1].map(|half| self.0[half].wrapping_add(other.0[half])))
    }
}

/// For each state, the earliest position at which it failed. Newer entries displace older ones.
pub(super) struct Memo {
    slots: Vec<(Key, i64)>,
    insertions: usize,
}

impl Memo {
    pub fn new() -> Self {
        Self { slots: vec![(Key::default(), i64::MAX); MIN_SLOTS], insertions: 0 }
    }

    fn slot(&self, key: Key) -> usize {
        key.0[0] as usize & (self.slots.len() - 1)
    }

    pub fn has_failed(&self, key: Key, position: i64) -> bool {
        let (known, earliest) = self.slots[self.slot(key)];
        known == key && earliest <= position
    }

    pub fn note_failure(&mut self, key: Key, position: i64) {
        self.insertions += 1;
        if 2 * self.insertions > self.slots.len() && self.slots.len() < MAX_SLOTS {
            // Doubling keeps every entry where a look-up will find it.
            self.slots.extend_from_within(..);
        }
        let slot = self.slot(key);
        self.slots[slot] = (key, position);
    }
}
