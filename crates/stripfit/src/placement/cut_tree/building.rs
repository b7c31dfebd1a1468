//! From pieces with coordinates to a cut tree, and back.

use std::cmp::Reverse;

use super::tree::{NodeIndex, Place, Tree, seen};
use crate::model::{Direction, Guillotine};
use crate::problem::{Placed, Point, Spot};

/// `None` if the pieces have no cuts that keep the rules.
pub(super) fn tree_of(pieces: &[Placed], guillotine: Guillotine) -> Option<Tree> {
    let mut pieces = pieces.to_vec();
    guillotine.first_cuts().find_map(|first| {
        let mut tree = Tree::new(first == Direction::Across);
        let root = tree.root_index();
        build(&mut tree, root, &mut pieces, first == Direction::Across, guillotine.max_stages())?;
        Some(tree)
    })
}

/// Makes every cut that a stage can, and goes on with each strip.
fn build(tree: &mut Tree, group: NodeIndex, pieces: &mut [Placed], is_upward: bool, stages: u32) -> Option<()> {
    let view = |piece: &Placed| if is_upward { piece.spot } else { piece.spot.transposed() };
    pieces.sort_unstable_by_key(|piece| view(piece).position);
    let count = pieces.len();
    let mut rest = pieces;
    while let Some(first) = rest.first() {
        let mut reach = view(first).top();
        let is_in_strip = |piece: &&Placed| {
            let is_inside = view(piece).position.y < reach;
            reach = reach.max(view(piece).top());
            is_inside
        };
        let length = rest.iter().take_while(is_in_strip).count();
        let strip;
        (strip, rest) = rest.split_at_mut(length);
        match strip {
            [piece] => tree.insert(Place::After(group), piece.item_type, piece.spot.size),
            _ if stages == 1 || (length == count && group != tree.root_index()) => return None,
            _ => {
                let inner = tree.add_group(group);
                build(tree, inner, strip, !is_upward, stages - 1)?;
            }
        }
    }
    Some(())
}

/// Equal strips lie together, so that the fence seldom changes.
pub(super) fn pieces_of(tree: &Tree) -> Vec<Placed> {
    let mut pieces = Vec::with_capacity(tree.root().pieces as usize);
    let mut groups = vec![(tree.root_index(), Point::default(), tree.is_root_upward)];
    while let Some((group, mut position, is_upward)) = groups.pop() {
        let mut children: Vec<NodeIndex> = tree.children(group).collect();
        if group == tree.root_index() {
            children.sort_by_key(|&child| Reverse(seen(tree[child].size, is_upward).height));
        }
        for child in children {
            let spot = Spot { position, size: tree[child].size };
            match tree[child].item_type() {
                Some(item_type) => pieces.push(Placed { item_type, spot }),
                None => groups.push((child, position, !is_upward)),
            }
            position =
                if is_upward { Point { y: spot.top(), ..position } } else { Point { x: spot.right(), ..position } };
        }
    }
    pieces
}
