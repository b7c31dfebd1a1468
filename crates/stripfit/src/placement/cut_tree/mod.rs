//! An open sheet with guillotine cuts: a tree with pieces as its leaves and no coordinates (Gardeyn and Wauters 2022).
//!
//! A group lays its children one after another, and the direction alternates from level to level, so a limit on the stages is
//! a limit on the depth. Every node is only as large as its pieces. Free space is not stored: it is what the
//! [rooms] can still grow into, and so it merges by itself when a piece goes.

mod building;
mod parameters;
mod rooms;
mod simplify;
mod tree;

use rand::Rng;

pub(crate) use parameters::PARAMETER_LIST;
use parameters::PARAMETERS;
use rooms::{Room, RoomFinder};
pub(crate) use simplify::Simplifier;
use tree::Tree;

use super::open_sheet::{OpenSheet, SheetRules, with_lost_strips};
use crate::model::{Direction, Guillotine};
use crate::problem::{Obstacles, Placed, Size};

/// The work of a change, and what each node and each room add to it.
const CHANGE_WORK: u64 = 50;
const NODE_WORK: u64 = 18;
const ROOM_WORK: u64 = 6;
/// The work for each piece of building the tree.
const BUILDING_WORK: u64 = 150;

pub(crate) struct CutTree {
    rules: SheetRules,
    size: Size,
    tree: Tree,
    rooms: Vec<Room>,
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
        let tree =
            building::tree_of(pieces, rules.guillotine.unwrap_or_default()).expect("the pieces have guillotine cuts");
        let mut sheet = Self { rules, size, tree, rooms: Vec::new(), work: BUILDING_WORK * pieces.len() as u64 };
        sheet.refresh();
        sheet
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
            while random.random_bool(PARAMETERS.climb_chance)
                && let Some(parent) =
                    self.tree.parent(node).filter(|&parent| self.tree[parent].pieces <= PARAMETERS.max_strip_pieces)
            {
                node = parent;
            }
            self.tree.remove(node, removed);
            near = self.tree.root_index();
            if random.random_bool(PARAMETERS.nearby_chance) {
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
        PARAMETERS.growth_misfit * room.growth(size)
            + beside.min(above)
            + PARAMETERS.wide_strip_misfit * beside.max(above)
    }

    #[inline]
    fn taken(&self, room: usize, size: Size) -> f64 {
        let room = &self.rooms[room];
        let snug = with_lost_strips(size, room.snug, self.rules.smallest);
        with_lost_strips(snug, room.size, self.rules.smallest).rough_area() + PARAMETERS.growth_loss * room.growth(size)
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

/// A direction of stage 1 in which pieces that keep the rules do so.
pub(crate) fn first_cut_of(pieces: &[Placed], guillotine: Guillotine, random: &mut impl Rng) -> Direction {
    let drawn = if random.random() { Direction::Across } else { Direction::Along };
    let keeps_rules =
        || guillotine.stages.is_none() || has_cuts(pieces, Guillotine { first_cut: Some(drawn), ..guillotine });
    guillotine.first_cut.unwrap_or_else(|| if keeps_rules() { drawn } else { drawn.other() })
}

/// Whether the pieces have cuts that keep the rules. More than a tree takes are never opened, and count as having them.
pub(crate) fn has_cuts(pieces: &[Placed], guillotine: Guillotine) -> bool {
    pieces.len() > tree::MAX_PIECES || building::tree_of(pieces, guillotine).is_some()
}

/// The item type that stands for a kept piece.
pub(crate) const KEPT: u32 = u32::MAX - 1;

pub(crate) fn kept_pieces(obstacles: &Obstacles) -> impl Iterator<Item = Placed> + '_ {
    obstacles.kept_spots().map(|spot| Placed { item_type: KEPT, spot })
}

/// As [`has_cuts`], together with the kept pieces among the obstacles.
pub(crate) fn has_cuts_with_kept(pieces: &[Placed], obstacles: &Obstacles, guillotine: Guillotine) -> bool {
    has_cuts(&Vec::from_iter(kept_pieces(obstacles).chain(pieces.iter().copied())), guillotine)
}

/// For pieces that a beam has placed. It keeps to the stages itself, except for those that part the kept pieces.
pub(crate) fn keeps_stages(pieces: &[Placed], obstacles: &Obstacles, guillotine: Guillotine) -> bool {
    guillotine.stages.is_none()
        || obstacles.kept_spots().next().is_none()
        || has_cuts_with_kept(pieces, obstacles, guillotine)
}
