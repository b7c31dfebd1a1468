//! The nodes of a cut tree, in one vector.

use std::ops::Index;

use rand::Rng;

use crate::problem::Size;

pub(super) type NodeIndex = u16;
const NONE: NodeIndex = NodeIndex::MAX;
/// The most pieces in a tree, which leaves node indices for its groups and for a few more nodes while it changes.
pub(super) const MAX_PIECES: usize = NONE as usize / 3;
const GROUP: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The least that holds its pieces.
    pub size: Size,
    item_type: u32,
    pub pieces: u32,
    /// The levels of groups from it down, which is zero for a piece.
    pub stages: u32,
    parent: NodeIndex,
    first_child: NodeIndex,
    next: NodeIndex,
}

impl Node {
    pub fn item_type(&self) -> Option<u32> {
        (self.item_type != GROUP).then_some(self.item_type)
    }
}

/// Where a new piece goes.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// After the children of this group.
    After(NodeIndex),
    /// Beside this piece, in a new group of the two.
    Beside(NodeIndex),
    /// Beside this node and all that follow it in its group.
    BesideRest(NodeIndex),
}

/// Sizes, counts and parents are right once it has been [tidied](Self::tidy).
pub(super) struct Tree {
    nodes: Vec<Node>,
    /// The nodes that are not in use, linked by `next`.
    spare: NodeIndex,
    root: NodeIndex,
    /// Whether the root lays its children along y.
    pub is_root_upward: bool,
}

impl Clone for Tree {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone(), ..*self }
    }

    fn clone_from(&mut self, other: &Self) {
        self.nodes.clone_from(&other.nodes);
        self.spare = other.spare;
        self.root = other.root;
        self.is_root_upward = other.is_root_upward;
    }
}

impl Index<NodeIndex> for Tree {
    type Output = Node;

    #[inline]
    fn index(&self, index: NodeIndex) -> &Node {
        &self.nodes[usize::from(index)]
    }
}

/// A size as a group sees it: the height is the way that it lays its children.
#[inline]
pub(super) fn seen(size: Size, is_upward: bool) -> Size {
    if is_upward { size } else { size.turned() }
}

impl Tree {
    pub fn new(is_root_upward: bool) -> Self {
        let mut tree = Self { nodes: Vec::new(), spare: NONE, root: 0, is_root_upward };
        tree.add(GROUP, Size::default());
        tree
    }

    pub fn root_index(&self) -> NodeIndex {
        self.root
    }

    pub fn root(&self) -> &Node {
        &self[self.root]
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn parent(&self, node: NodeIndex) -> Option<NodeIndex> {
        Some(self[node].parent).filter(|&parent| parent != NONE)
    }

    /// The widest first, as their group sees them.
    #[inline]
    pub fn children(&self, group: NodeIndex) -> impl Iterator<Item = NodeIndex> + '_ {
        let some = |index: NodeIndex| (index != NONE).then_some(index);
        std::iter::successors(some(self[group].first_child), move |&child| some(self[child].next))
    }

    #[inline]
    fn at(&mut self, index: NodeIndex) -> &mut Node {
        &mut self.nodes[usize::from(index)]
    }

    fn add(&mut self, item_type: u32, size: Size) -> NodeIndex {
        let pieces = u32::from(item_type != GROUP);
        let node = Node { size, item_type, pieces, stages: 0, parent: NONE, first_child: NONE, next: NONE };
        if self.spare == NONE {
            self.nodes.push(node);
            return NodeIndex::try_from(self.nodes.len() - 1).expect("an open sheet has few pieces");
        }
        let index = self.spare;
        self.spare = std::mem::replace(self.at(index), node).next;
        index
    }

    fn release(&mut self, index: NodeIndex) {
        self.at(index).next = self.spare;
        self.spare = index;
    }

    fn adopt(&mut self, group: NodeIndex, child: NodeIndex) {
        self.at(child).next = std::mem::replace(&mut self.at(group).first_child, child);
    }

    pub fn add_group(&mut self, parent: NodeIndex) -> NodeIndex {
        let group = self.add(GROUP, Size::default());
        self.adopt(parent, group);
        group
    }

    pub fn insert(&mut self, place: Place, item_type: u32, size: Size) {
        let piece = self.add(item_type, size);
        let (Place::After(group) | Place::Beside(group) | Place::BesideRest(group)) = place;
        if !matches!(place, Place::After(_)) {
            // The node moves out, and a new group takes its place among its siblings.
            let old = self[group];
            let mut inner = self.add(old.item_type, old.size);
            *self.at(inner) = Node { next: NONE, ..old };
            *self.at(group) = Node { item_type: GROUP, first_child: NONE, ..old };
            if let Place::BesideRest(_) = place {
                self.at(inner).next = std::mem::replace(&mut self.at(group).next, NONE);
                let rest = self.add(GROUP, Size::default());
                self.at(rest).first_child = inner;
                inner = rest;
            }
            self.adopt(group, inner);
        }
        self.adopt(group, piece);
    }

    /// Each piece under a node that has any is as likely.
    pub fn random_leaf(&self, mut node: NodeIndex, random: &mut impl Rng) -> NodeIndex {
        let mut skipped = random.random_range(0..self[node].pieces);
        while self[node].item_type == GROUP {
            node = self[node].first_child;
            while skipped >= self[node].pieces {
                skipped -= self[node].pieces;
                node = self[node].next;
            }
        }
        node
    }

    /// Leaves an empty group in its place, and appends the item types of its pieces to `removed`. Counts stay right.
    pub fn remove(&mut self, node: NodeIndex, removed: &mut Vec<u32>) {
        let pieces = self[node].pieces;
        self.empty(node, removed);
        let mut above = node;
        while above != NONE {
            self.at(above).pieces -= pieces;
            above = self[above].parent;
        }
    }

    fn empty(&mut self, node: NodeIndex, removed: &mut Vec<u32>) {
        removed.extend(self[node].item_type());
        self.at(node).item_type = GROUP;
        let mut child = std::mem::replace(&mut self.at(node).first_child, NONE);
        while child != NONE {
            let next = self[child].next;
            self.empty(child, removed);
            self.release(child);
            child = next;
        }
    }

    /// Drops the groups of fewer than two children, sorts the children of the others, and measures them. If `may_turn`,
    /// a root with one group in it gives way to that.
    pub fn tidy(&mut self, may_turn: bool) {
        self.tidy_group(self.root, self.is_root_upward);
        let only = self.root().first_child;
        if may_turn && only != NONE && self[only].next == NONE && self[only].item_type == GROUP {
            self.release(self.root);
            self.root = only;
            self.at(only).parent = NONE;
            self.is_root_upward = !self.is_root_upward;
        }
    }

    fn tidy_group(&mut self, group: NodeIndex, is_upward: bool) {
        let mut child = self[group].first_child;
        *self.at(group) = Node { size: Size::default(), pieces: 0, stages: 1, first_child: NONE, ..self[group] };
        let mut last = NONE;
        while child != NONE {
            let next = self[child].next;
            if self[child].item_type == GROUP {
                self.tidy_group(child, !is_upward);
                let only = self[child].first_child;
                if only == NONE || self[only].next == NONE {
                    self.release(child);
                    self.lift(only, group, is_upward, &mut last);
                    child = next;
                    continue;
                }
            }
            self.link(group, child, is_upward, &mut last);
            child = next;
        }
    }

    /// Links the only child of a group that has gone, if it had one. A group among those runs the same way as this one.
    fn lift(&mut self, only: NodeIndex, group: NodeIndex, is_upward: bool, last: &mut NodeIndex) {
        if only == NONE {
            return;
        }
        if self[only].item_type != GROUP {
            return self.link(group, only, is_upward, last);
        }
        let mut child = self[only].first_child;
        self.release(only);
        while child != NONE {
            let next = self[child].next;
            self.link(group, child, is_upward, last);
            child = next;
        }
    }

    /// Puts a child in its place among those that the group has so far, of which `last` is the narrowest.
    #[inline]
    fn link(&mut self, group: NodeIndex, child: NodeIndex, is_upward: bool, last: &mut NodeIndex) {
        let Node { size, pieces, stages, .. } = self[child];
        let size = seen(size, is_upward);
        let own = self.at(group);
        let sum = seen(own.size, is_upward);
        own.size = seen(Size::new(sum.width.max(size.width), sum.height + size.height), is_upward);
        own.pieces += pieces;
        own.stages = own.stages.max(stages + 1);
        let goes_first = |&other: &NodeIndex| seen(self[other].size, is_upward) >= size;
        let before = match *last {
            NONE => None,
            last if goes_first(&last) => Some(last),
            _ => self.children(group).take_while(goes_first).last(),
        };
        let link = match before {
            Some(before) => &mut self.at(before).next,
            None => &mut self.at(group).first_child,
        };
        let next = std::mem::replace(link, child);
        self.at(child).next = next;
        self.at(child).parent = group;
        if next == NONE {
            *last = child;
        }
    }
}
