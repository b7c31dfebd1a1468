//! The best packing as numbered stretches, so that several tasks can each improve a group of them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeFrom;
use std::sync::Arc;

use rand::Rng;

use super::instance::SheetInstance;
use crate::problem::{Cost, Size, Stretch, area_of, height_of};
use crate::runtime::exponential;

/// The fewest pieces in a group of stretches that a task improves.
const MIN_GROUP_PIECES: f32 = 12.0;
/// The logarithm of the ratio between the most pieces of a group and the fewest.
const GROUP_RANGE: f32 = 2.0;
/// The most stretches that are drawn at random, of which the most wasteful joins a group.
const MAX_TOURNAMENT: u32 = 3;

/// The numbers of some stretches of the incumbent, or `None` for all of them.
pub(super) type Group = Option<Vec<u64>>;

pub(super) struct Incumbent<'a> {
    roll: &'a SheetInstance<'a>,
    /// Each stretch by a number that no other has had, which keeps them in their order along the roll.
    stretches: BTreeMap<u64, Arc<Stretch>>,
    unused_numbers: RangeFrom<u64>,
    /// The stretches that a task is working on.
    busy: BTreeSet<u64>,
    pub cost: Cost,
}

impl<'a> Incumbent<'a> {
    pub fn new(roll: &'a SheetInstance<'a>, stretches: Vec<Stretch>) -> Self {
        Self {
            roll,
            cost: roll.cost(&stretches),
            unused_numbers: stretches.len() as u64..,
            stretches: (0..).zip(stretches.into_iter().map(Arc::new)).collect(),
            busy: BTreeSet::new(),
        }
    }

    pub fn stretches(&self) -> impl ExactSizeIterator<Item = &Stretch> {
        self.stretches.values().map(|stretch| &**stretch)
    }

    /// The stretches of a group, to be copied on another thread.
    pub fn members(&self, group: &Group) -> Vec<Arc<Stretch>> {
        match group {
            Some(numbers) => numbers.iter().map(|number| self.stretches[number].clone()).collect(),
            None => self.stretches.values().cloned().collect(),
        }
    }

    /// Frees a group, and replaces it if the new stretches cost less. Says whether they do.
    pub fn offer(&mut self, group: Group, new: Vec<Stretch>) -> bool {
        group.iter().flatten().for_each(|number| _ = self.busy.remove(number));
        let numbers = group.unwrap_or_else(|| self.stretches.keys().copied().collect());
        // Another task may have replaced some of these stretches since.
        let old: Option<Vec<&Stretch>> = numbers.iter().map(|number| Some(&**self.stretches.get(number)?)).collect();
        let Some(before) = old.map(|old| self.roll.cost(old)) else { return false };
        let after = self.roll.cost(&new);
        if after < before {
            self.cost.value += after.value - before.value;
            self.cost.sheets = self.cost.sheets - before.sheets + after.sheets;
            numbers.iter().for_each(|number| _ = self.stretches.remove(number));
            self.stretches.extend(new.into_iter().zip(&mut self.unused_numbers).map(|(each, key)| (key, each.into())));
        }
        after < before
    }

    /// Takes a group of at least `least` stretches if so many are idle, by tournaments that the more wasteful one wins.
    /// They stay busy until the group is [offered](Self::offer) again. `None` if no stretch is idle.
    pub fn take_group(&mut self, least: usize, random: &mut impl Rng) -> Option<Vec<u64>> {
        let numbers = *self.stretches.first_key_value()?.0..=*self.stretches.last_key_value()?.0;
        let width = self.roll.catalogue.width;
        let waste = |each: &Stretch| Size::new(width, height_of(&each.pieces)).area() - area_of(&each.pieces);
        let wanted = (MIN_GROUP_PIECES * exponential(GROUP_RANGE * random.random::<f32>())) as usize;
        let mut group = Vec::new();
        let mut pieces = 0;
        while pieces < wanted || group.len() < least {
            let idle = (0..random.random_range(1..=MAX_TOURNAMENT)).filter_map(|_| {
                let from_any = self.stretches.range(random.random_range(numbers.clone())..).chain(&self.stretches);
                from_any.into_iter().find(|(number, _)| !self.busy.contains(number))
            });
            let Some((&number, stretch)) = idle.max_by_key(|(_, stretch)| waste(stretch)) else { break };
            self.busy.insert(number);
            group.push(number);
            pieces += stretch.pieces.len();
        }
        Some(group).filter(|group| !group.is_empty())
    }
}
