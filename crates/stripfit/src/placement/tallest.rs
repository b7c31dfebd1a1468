//! Finds the tallest piece that fits a room, in O(log n).

use std::cmp::Reverse;

use crate::problem::{ItemType, Size};

const GONE: i64 = i64::MAX;

pub(super) struct TallestFirst {
    /// The shapes with their item types: the tallest first, and of those the widest.
    shapes: Vec<(Size, u32)>,
    /// A complete binary tree over the shapes, with the root at 1: the least width that is left under each node.
    narrowest: Vec<i64>,
}

fn key(size: Size, item_type: u32) -> impl Ord {
    (Reverse(size.height), Reverse(size.width), item_type)
}

impl TallestFirst {
    pub fn new(shapes: impl Iterator<Item = (Size, u32)>) -> Self {
        let mut shapes: Vec<(Size, u32)> = shapes.collect();
        shapes.sort_unstable_by_key(|&(size, item_type)| key(size, item_type));
        let leaves = shapes.len().next_power_of_two();
        let mut narrowest = vec![GONE; 2 * leaves];
        narrowest[leaves..].iter_mut().zip(&shapes).for_each(|(leaf, (size, _))| *leaf = size.width);
        for node in (1..leaves).rev() {
            narrowest[node] = narrowest[2 * node].min(narrowest[2 * node + 1]);
        }
        Self { shapes, narrowest }
    }

    pub fn tallest_in(&self, room: Size) -> Option<(Size, u32)> {
        if self.narrowest[1] > room.width {
            return None;
        }
        let leaves = self.narrowest.len() / 2;
        let first = self.shapes.partition_point(|(size, _)| size.height > room.height);
        let mut node = leaves + Some(first).filter(|&first| first < self.shapes.len())?;
        while self.narrowest[node] > room.width {
            // On to the next subtree to the right, which is as high in the tree as it can be.
            node = (node + 1) >> (node + 1).trailing_zeros();
            if node == 1 {
                return None;
            }
        }
        while node < leaves {
            node = 2 * node + usize::from(self.narrowest[2 * node] > room.width);
        }
        Some(self.shapes[node - leaves])
    }

    /// Says whether any pieces of an item type are left.
    pub fn set_left(&mut self, index: u32, item_type: ItemType, is_left: bool) {
        for size in item_type.shapes() {
            let found = self.shapes.binary_search_by_key(&key(size, index), |&(size, index)| key(size, index));
            let Ok(position) = found else { continue };
            let mut node = self.narrowest.len() / 2 + position;
            self.narrowest[node] = if is_left { size.width } else { GONE };
            while node > 1 {
                node /= 2;
                self.narrowest[node] = self.narrowest[2 * node].min(self.narrowest[2 * node + 1]);
            }
        }
    }
}
