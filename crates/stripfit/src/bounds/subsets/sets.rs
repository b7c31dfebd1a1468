//! The sets of a small job's pieces, in which copies are not told apart. A set is a number whose digits count the item
//! types, so the rest of a set without a part is their difference.

use smallvec::SmallVec;

use crate::problem::ItemType;

/// The most pairs of a set and a part of it. Fourteen different pieces have 4.8 million.
const MAX_PAIRS: u64 = 5_000_000;

#[derive(Clone)]
pub(in crate::bounds) struct Sets {
    /// For each item type, what one of its pieces adds to a set. The last is the number of sets.
    units: Vec<usize>,
}

impl Sets {
    /// `None` if there are too many.
    pub fn new(types: &[ItemType]) -> Option<Self> {
        let mut units = vec![1];
        let mut pairs = 1_u64;
        for item_type in types {
            let choices = u64::from(item_type.count) + 1;
            pairs = pairs.checked_mul(choices * (choices + 1) / 2).filter(|&pairs| pairs <= MAX_PAIRS)?;
            units.push(units[units.len() - 1] * choices as usize);
        }
        Some(Self { units })
    }

    pub fn all(&self) -> usize {
        self.units[self.units.len() - 1] - 1
    }

    /// The set of one piece.
    pub fn single(&self, item_type: usize) -> usize {
        self.units[item_type]
    }

    /// Each item type in a set, with its count.
    pub fn members(&self, set: usize) -> impl Iterator<Item = (usize, u32)> + '_ {
        let counts = self.units.windows(2).map(move |pair| (set % pair[1] / pair[0]) as u32);
        counts.enumerate().filter(|&(_, count)| count > 0)
    }

    /// The parts of a set that are not empty, in increasing order. The last is the set itself.
    pub fn parts(&self, set: usize) -> impl Iterator<Item = usize> + use<> {
        let digit = |(item_type, most): (usize, u32)| (self.units[item_type], most, 0);
        let mut digits: SmallVec<[(usize, u32, u32); 16]> = self.members(set).map(digit).collect();
        let mut part = 0;
        std::iter::from_fn(move || {
            for (unit, most, count) in &mut digits {
                if count < most {
                    *count += 1;
                    part += *unit;
                    return Some(part);
                }
                part -= *unit * std::mem::take(count) as usize;
            }
            None
        })
    }
}
