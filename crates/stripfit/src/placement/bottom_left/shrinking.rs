//! Finds the lowest floor while widths or heights shrink. The floors are in a B-tree in (y, x) order, and each entry
//! carries the latest misfit of all beneath it. An older one would never say more.
//!
//! Nothing is updated when a piece takes space away. An entry may so admit a size that no longer fits. A search that
//! tries it and fails records that in the entry on its way back, and removes the entries of cells that are gone.

use super::cells::{CellId, Cells};
use super::climb::{Climber, Misfit};
use super::coordinate::Coordinate;
use super::search::FloorSearch;
use crate::problem::{Point, Size, transient};

/// The most entries in a node of the B-tree.
const CAPACITY: usize = 32;

/// Parallel arrays, because a search reads the misfits alone and an insertion mostly the keys.
#[derive(Clone, Copy)]
#[repr(C)]
struct Node<X> {
    length: usize,
    wider_than: [X; CAPACITY],
    taller_than: [X; CAPACITY],
    /// Cells in a leaf, nodes elsewhere.
    children: [u32; CAPACITY],
    /// A leaf's keys; elsewhere, the least key that belongs under each child.
    key_ys: [i64; CAPACITY],
    key_xs: [X; CAPACITY],
}

impl<X: Coordinate> Node<X> {
    fn new() -> Self {
        let zeros = [X::default(); CAPACITY];
        Self {
            length: 0,
            wider_than: zeros,
            taller_than: zeros,
            children: [0; CAPACITY],
            key_ys: [0; CAPACITY],
            key_xs: zeros,
        }
    }

    fn key(&self, slot: usize) -> Point {
        Point { y: self.key_ys[slot], x: self.key_xs[slot].get() }
    }

    fn is_full(&self) -> bool {
        self.length == CAPACITY
    }

    /// How many keys are at most `key`. New floors tend to be high, so the scan starts at the end.
    #[inline]
    fn rank(&self, key: Point) -> usize {
        let mut rank = self.key_ys[..self.length].iter().rposition(|&y| y <= key.y).map_or(0, |slot| slot + 1);
        while rank > 0 && self.key(rank - 1) > key {
            rank -= 1;
        }
        rank
    }

    /// The first entry from `slot` on whose misfit does not cover the piece.
    #[inline]
    fn admitting(&self, slot: usize, piece: Size) -> Option<usize> {
        let [width, height] = [piece.width, piece.height].map(X::of);
        (slot..self.length).find(|&slot| (self.wider_than[slot] >= width) | (self.taller_than[slot] >= height))
    }

    #[inline]
    fn set_misfit(&mut self, slot: usize, misfit: Misfit) {
        self.wider_than[slot] = X::of(misfit.wider_than);
        self.taller_than[slot] = X::of(misfit.taller_than);
    }

    /// The sizes that all its misfits cover.
    #[inline]
    fn misfit(&self) -> Misfit {
        let most = |sides: &[X; CAPACITY]| sides[..self.length].iter().copied().fold(X::default(), X::max).get();
        Misfit { wider_than: most(&self.wider_than), taller_than: most(&self.taller_than) }
    }

    #[inline]
    fn set(&mut self, slot: usize, key: Point, child: u32, misfit: Misfit) {
        self.key_ys[slot] = key.y;
        self.key_xs[slot] = X::of(key.x);
        self.children[slot] = child;
        self.set_misfit(slot, misfit);
    }

    #[inline]
    fn insert(&mut self, slot: usize, key: Point, child: u32, misfit: Misfit) {
        debug_assert!(!self.is_full(), "a full node is split before it is entered");
        self.shift(slot, slot + 1);
        self.set(slot, key, child, misfit);
    }

    fn remove(&mut self, slot: usize) {
        self.shift(slot + 1, slot);
    }

    /// Moves the entries from slot `from` onwards so that they start at `to`.
    #[inline]
    fn shift(&mut self, from: usize, to: usize) {
        let moved = from..self.length;
        self.length = self.length + to - from;
        if moved.is_empty() {
            return;
        }
        self.wider_than.copy_within(moved.clone(), to);
        self.taller_than.copy_within(moved.clone(), to);
        self.children.copy_within(moved.clone(), to);
        self.key_ys.copy_within(moved.clone(), to);
        self.key_xs.copy_within(moved, to);
    }

    fn split_off_upper_half(&mut self) -> Self {
        let mut upper = *self;
        upper.shift(CAPACITY / 2, 0);
        self.length = CAPACITY / 2;
        upper
    }
}

pub(super) struct ShrinkingSearch<X> {
    nodes: Vec<Node<X>>,
    root: usize,
    /// Levels above the leaves.
    depth: usize,
}

impl<X: Coordinate> ShrinkingSearch<X> {
    pub fn new(piece_count: usize) -> Self {
        Self { nodes: transient(piece_count / (CAPACITY / 2), [Node::new()]), root: 0, depth: 0 }
    }

    /// Lists a cell under `key`, in place of any entry with that key.
    fn insert(&mut self, key: Point, cell: CellId, misfit: Misfit) {
        if self.nodes[self.root].is_full() {
            let mut root = Node::new();
            root.insert(0, Point::default(), self.root as u32, self.nodes[self.root].misfit());
            self.root = self.nodes.len();
            self.nodes.push(root);
            self.depth += 1;
        }
        let mut current = self.root;
        for _ in 0..self.depth {
            let mut slot = self.nodes[current].rank(key) - 1;
            if self.nodes[self.nodes[current].children[slot] as usize].is_full() {
                self.split_child(current, slot);
                slot += usize::from(self.nodes[current].key(slot + 1) <= key);
            }
            let node = &mut self.nodes[current];
            node.wider_than[slot] = node.wider_than[slot].max(X::of(misfit.wider_than));
            node.taller_than[slot] = node.taller_than[slot].max(X::of(misfit.taller_than));
            current = node.children[slot] as usize;
        }
        let leaf = &mut self.nodes[current];
        match leaf.rank(key) {
            rank if rank > 0 && leaf.key(rank - 1) == key => leaf.set(rank - 1, key, cell, misfit),
            rank => leaf.insert(rank, key, cell, misfit),
        }
    }

    fn split_child(&mut self, parent: usize, slot: usize) {
        let child = self.nodes[parent].children[slot] as usize;
        let upper = self.nodes[child].split_off_upper_half();
        let upper_id = self.nodes.len() as u32;
        self.nodes[parent].insert(slot + 1, upper.key(0), upper_id, upper.misfit());
        self.nodes.push(upper);
    }

    /// Climbs, in key order, from the floors that might hold `piece`. After a failure, every misfit in the node covers
    /// it.
    fn search(
        &mut self,
        id: usize,
        depth: usize,
        piece: Size,
        cells: &Cells<X>,
        climber: &mut Climber<X>,
    ) -> Option<Point> {
        let mut slot = 0;
        loop {
            slot = self.nodes[id].admitting(slot, piece)?;
            let child = self.nodes[id].children[slot];
            let misfit = if depth > 0 {
                if let Some(position) = self.search(child as usize, depth - 1, piece, cells, climber) {
                    return Some(position);
                }
                self.nodes[child as usize].misfit()
            } else if cells[child].key() == Some(self.nodes[id].key(slot)) {
                match climber.climb(cells, child, piece) {
                    Ok(position) => return Some(position),
                    Err(misfit) => misfit,
                }
            } else {
                self.nodes[id].remove(slot);
                continue;
            };
            self.nodes[id].set_misfit(slot, misfit);
            slot += 1;
        }
    }
}

impl<X: Coordinate> FloorSearch<X> for ShrinkingSearch<X> {
    fn lowest(&mut self, cells: &mut Cells<X>, climber: &mut Climber<X>, piece: Size) -> Option<Point> {
        while let Some((key, cell)) = cells.next_new_floor() {
            // A climb now, while the cells are in the cache, spares a later search the way down to this floor.
            let too_wide = Misfit { wider_than: cells[cell].span.width(), taller_than: 0 };
            let misfit = climber.climb(cells, cell, piece).err().unwrap_or(too_wide);
            self.insert(key, cell, misfit);
        }
        self.search(self.root, self.depth, piece, cells, climber)
    }
}
