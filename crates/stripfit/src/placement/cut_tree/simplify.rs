//! Lays the pieces of a finished sheet again, within the same extent, so that they take fewer cuts, and then fewer
//! stages.

use std::cmp::Reverse;
use std::sync::atomic::AtomicBool;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::building::tree_of;
use super::sheet::CutTree;
use super::tree::{NodeIndex, Tree, seen};
use crate::model::Guillotine;
use crate::placement::open_sheet::{OpenSheet, SheetRules};
use crate::problem::{ItemType, Placed, Size, extent_of};
use crate::runtime::Meter;

/// The work that goes to fewer cuts, once the search has ended.
const MAX_SIMPLIFYING_WORK: u64 = 30_000_000;
/// The least work for each piece that simplifying a sheet gets, while the total lasts.
const MIN_WORK_PER_PIECE: u64 = 20_000;
/// The most work for each piece that simplifying a sheet gets.
const MAX_WORK_PER_PIECE: u64 = 300_000;
/// The most pieces on a sheet that is simplified.
const MAX_SIMPLIFIED_PIECES: usize = 300;
/// The most pieces that a step of simplifying takes out.
const MAX_MOVED_PIECES: usize = 8;

/// Shares one allowance among the sheets that it is given, the earlier ones first.
pub(crate) struct Simplifier<'a> {
    types: &'a [ItemType],
    rules: SheetRules,
    random: Xoshiro256PlusPlus,
    work_per_piece: u64,
    work_left: u64,
}

impl<'a> Simplifier<'a> {
    /// `pieces` is the number on all the sheets that will come.
    pub fn new(types: &'a [ItemType], guillotine: Guillotine, pieces: usize, seed: u64) -> Self {
        let work = MAX_SIMPLIFYING_WORK;
        Self {
            types,
            rules: SheetRules::new(types, Some(guillotine)),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            work_per_piece: (work / pieces.max(1) as u64).clamp(MIN_WORK_PER_PIECE, MAX_WORK_PER_PIECE),
            work_left: work,
        }
    }

    /// `None` if it finds no simpler way to cut the pieces from a sheet of this size.
    pub fn simplify(&mut self, pieces: &[Placed], sheet: Size) -> Option<Vec<Placed>> {
        let guillotine = self.rules.guillotine.unwrap_or_default();
        if self.work_left == 0 || !(2..=MAX_SIMPLIFIED_PIECES).contains(&pieces.len()) {
            return None;
        }
        tree_of(pieces, guillotine)?;
        let never = AtomicBool::new(false);
        let mut meter = Meter::new(self.work_per_piece * pieces.len() as u64, &never);
        let effort = |tree: &Tree| {
            let stages = tree.root().stages;
            let may_join = stages.saturating_add(1) <= guillotine.max_stages();
            (
                cut_count(tree, tree.root_index(), seen(sheet, tree.is_root_upward), tree.is_root_upward, may_join),
                stages,
            )
        };
        let mut current = CutTree::open(self.rules, extent_of(pieces), pieces);
        let first = effort(&current.tree);
        let mut trial = current.clone();
        while meter.spend(trial.take_work()) {
            trial.clone_from(&current);
            if self.step(&mut trial) && effort(&trial.tree) <= effort(&current.tree) {
                current.clone_from(&trial);
            }
        }
        self.work_left = self.work_left.saturating_sub(meter.spent());
        (effort(&current.tree) < first).then(|| current.pieces())
    }

    /// Takes some pieces out and puts them back. Returns whether all have found a place.
    fn step(&mut self, sheet: &mut CutTree) -> bool {
        let random = &mut self.random;
        let mut removed = Vec::new();
        sheet.ruin(random.random_range(1..=MAX_MOVED_PIECES), random, &mut removed);
        removed.sort_unstable_by_key(|&index| (Reverse(self.types[index as usize].size.area()), index));
        removed.into_iter().all(|index| {
            let shapes = self.types[index as usize].shapes();
            let places = sheet.rooms().enumerate().flat_map(|(room, space)| {
                shapes.clone().filter(move |size| size.fits(space)).map(move |size| (room, size))
            });
            // Positive floats order as their bits do.
            let best = places
                .min_by_key(|&(room, size)| ((sheet.misfit(room, size) + 1.0) * random.random::<f64>()).to_bits());
            best.map(|(room, size)| sheet.insert(room, index, size, random)).is_some()
        })
    }
}

/// The cuts that free the pieces of a group from a part, which is given as the group sees it. If `may_join`, neighbours
/// of one width share their trim.
fn cut_count(tree: &Tree, group: NodeIndex, part: Size, is_upward: bool, may_join: bool) -> usize {
    let mut count = 0;
    let mut trimmed_to = part.width;
    for child in tree.children(group) {
        let size = seen(tree[child].size, is_upward);
        count += 1;
        if tree[child].item_type().is_none() {
            count += cut_count(tree, child, Size::new(size.height, part.width), !is_upward, may_join);
        } else if size.width < part.width && !(may_join && size.width == trimmed_to) {
            count += 1;
        }
        trimmed_to = if tree[child].item_type().is_some() { size.width } else { part.width };
    }
    count - usize::from(seen(tree[group].size, is_upward).height == part.height)
}
