//! A cut tree as an open sheet.

use rand::Rng;

use super::building;
use super::rooms::{Room, RoomFinder};
use super::tree::Tree;
use crate::model::{Direction, Guillotine};
use crate::placement::open_sheet::{OpenSheet, SheetRules, with_lost_strips};
use crate::problem::{Placed, Size};

/// The work of a change, and what each node and each room add to it.
const CHANGE_WORK: u64 = 50;
const NODE_WORK: u64 = 18;
const ROOM_WORK: u64 = 6;
/// The work for each piece of building the tree.
const BUILDING_WORK: u64 = 150;

/// The chance that a ruin takes out the whole group round a piece, and again for each group round that one.
const CLIMB_CHANCE: f64 = 0.25;
/// The most pieces in a group that a ruin takes out whole.
const MAX_STRIP_PIECES: u32 = 12;
/// The chance that a ruin takes its next piece from the same group as the last.
const NEARBY_CHANCE: f64 = 0.3;
/// How much the area that a strip gains by growing counts in the misfit of a room.
const GROWTH_MISFIT: f64 = 1.0;
/// How much the greater of the two remainders that a piece leaves counts in the misfit of a room.
const WIDE_STRIP_MISFIT: f64 = 0.05;
/// The share of the area that a room gains by growing which a knapsack counts as lost.
const GROWTH_LOSS: f64 = 0.6;

pub(crate) struct CutTree {
    pub(super) rules: SheetRules,
    pub(super) size: Size,
    pub(super) tree: Tree,
    pub(super) rooms: Vec<Room>,
    work: u64,
}

impl Clone for CutTree {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone(), rooms: self.rooms.clone(), ..*self }
    }

    fn clone_from(&mut self, other: &Self) {
        self.rules = other.rules;
        self.size = other.size;
        self.tree.clone_from(&other.tree);
        self.rooms.clone_from(&other.rooms);
    }
}

impl CutTree {
    /// A tree that begins with this cut, or else with any that the rules allow. `None` if the pieces have no such cuts.
    pub(super) fn with_first_cut(
        rules: SheetRules,
        size: Size,
        pieces: &[Placed],
        first: Option<Direction>,
    ) -> Option<Self> {
        let guillotine = rules.guillotine.unwrap_or_default();
        let tree = building::tree_of(pieces, Guillotine { first_cut: first.or(guillotine.first_cut), ..guillotine })?;
        let mut sheet = Self { rules, size, tree, rooms: Vec::new(), work: BUILDING_WORK * pieces.len() as u64 };
        sheet.refresh();
        Some(sheet)
    }

    fn refresh(&mut self) {
        let guillotine = self.rules.guillotine.unwrap_or_default();
        self.tree.tidy(guillotine.first_cut.is_none());
        debug_assert!(self.tree.root().size.fits(self.size) && self.tree.root().stages <= guillotine.max_stages());
        self.rooms.clear();
        RoomFinder { tree: &self.tree, guillotine, smallest: self.rules.smallest, rooms: &mut self.rooms }
            .find(self.size);
        self.work += CHANGE_WORK + NODE_WORK * self.tree.node_count() as u64 + ROOM_WORK * self.rooms.len() as u64;
    }
}

impl OpenSheet for CutTree {
    /// The pieces have cuts that keep the rules.
    fn open(rules: SheetRules, size: Size, pieces: &[Placed]) -> Self {
        Self::with_first_cut(rules, size, pieces, None).expect("the pieces have guillotine cuts")
    }

    fn piece_count(&self) -> usize {
        self.tree.root().pieces as usize
    }

    /// Single pieces go, and now and then a whole strip with them.
    fn ruin(&mut self, count: usize, random: &mut impl Rng, removed: &mut Vec<u32>) {
        let first = removed.len();
        let pieces = self.piece_count();
        let mut near = self.tree.root_index();
        while removed.len() - first < count.min(pieces) {
            let mut node = self.tree.random_leaf(near, random);
            while random.random_bool(CLIMB_CHANCE)
                && let Some(parent) =
                    self.tree.parent(node).filter(|&parent| self.tree[parent].pieces <= MAX_STRIP_PIECES)
            {
                node = parent;
            }
            self.tree.remove(node, removed);
            near = self.tree.root_index();
            if random.random_bool(NEARBY_CHANCE) {
                near = std::iter::successors(Some(node), |&node| self.tree.parent(node))
                    .find(|&node| self.tree[node].pieces > 0)
                    .unwrap_or(near);
            }
        }
        if self.piece_count() <= 1 && self.rules.guillotine.is_none_or(|guillotine| guillotine.first_cut.is_none()) {
            self.tree.tidy(true);
            self.tree.is_root_upward = random.random();
        }
        self.refresh();
    }

    #[inline]
    fn rooms(&self) -> impl Iterator<Item = Size> {
        self.rooms.iter().map(|room| room.size)
    }

    /// What the strips round it lose by growing, and the lesser of the strips that it leaves beside and above itself.
    #[inline]
    fn misfit(&self, room: usize, size: Size) -> f64 {
        let room = &self.rooms[room];
        let beside = Size::new((room.snug.width - size.width).max(0), size.height);
        let above = Size::new(size.width, (room.snug.height - size.height).max(0));
        let [beside, above] = [beside, above].map(Size::rough_area);
        GROWTH_MISFIT * room.growth(size) + beside.min(above) + WIDE_STRIP_MISFIT * beside.max(above)
    }

    #[inline]
    fn taken(&self, room: usize, size: Size) -> f64 {
        let room = &self.rooms[room];
        let snug = with_lost_strips(size, room.snug, self.rules.smallest);
        with_lost_strips(snug, room.size, self.rules.smallest).rough_area() + GROWTH_LOSS * room.growth(size)
    }

    fn insert(&mut self, room: usize, item_type: u32, size: Size, _: &mut impl Rng) {
        debug_assert!(size.fits(self.rooms[room].size));
        self.tree.insert(self.rooms[room].place, item_type, size);
        self.refresh();
    }

    fn pieces(&self) -> Vec<Placed> {
        building::pieces_of(&self.tree)
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }
}
