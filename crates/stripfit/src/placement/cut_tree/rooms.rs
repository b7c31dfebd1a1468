//! Every place in a cut tree where a piece can go, with the largest that can.

use super::tree::{NodeIndex, Place, Tree, seen};
use crate::model::Guillotine;
use crate::problem::Size;

#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The largest piece, for which the strips round it grow as far as the sheet lets them.
    pub size: Size,
    /// The largest for which none grows.
    pub snug: Size,
    /// The length of the strip that grows with a piece that is wider than that, and of the one for a higher piece.
    drag: Size,
    pub place: Place,
}

impl Room {
    /// The area that the strips round a piece gain beside it.
    #[inline]
    pub fn growth(&self, piece: Size) -> f64 {
        let wider = Size::new((piece.width - self.snug.width).max(0), self.drag.width);
        let higher = Size::new((piece.height - self.snug.height).max(0), self.drag.height);
        wider.rough_area() + higher.rough_area()
    }
}

pub(super) struct RoomFinder<'a> {
    pub tree: &'a Tree,
    pub guillotine: Guillotine,
    pub smallest: Size,
    pub rooms: &'a mut Vec<Room>,
}

/// A group's surroundings, as it sees them: it lays its children upwards.
#[derive(Clone, Copy)]
struct Frame {
    is_upward: bool,
    /// The stage of the cuts between its children.
    stage: u32,
    /// The most that it can grow to, and what it has without making another grow.
    most: Size,
    slot: Size,
    /// The length of the strip that grows if it rises above its slot.
    drag: i64,
}

impl RoomFinder<'_> {
    pub fn find(&mut self, sheet: Size) {
        let is_upward = self.tree.is_root_upward;
        let size = seen(sheet, is_upward);
        self.visit(self.tree.root_index(), Frame { is_upward, stage: 1, most: size, slot: size, drag: 0 });
    }

    #[inline]
    fn offer(&mut self, frame: &Frame, place: Place, size: Size, snug: Size, drag: Size) {
        let [size, snug, drag] = [size, snug, drag].map(|size| seen(size, frame.is_upward));
        if self.smallest.fits(size) {
            self.rooms.push(Room { size, snug, drag, place });
        }
    }

    fn visit(&mut self, group: NodeIndex, frame: Frame) {
        let tree = self.tree;
        let Frame { is_upward, stage, most, slot, drag } = frame;
        let height = seen(tree[group].size, is_upward).height;
        let less = |size: Size, width: i64, height: i64| Size::new(size.width - width, size.height - height);
        self.offer(&frame, Place::After(group), less(most, 0, height), less(slot, 0, height), Size::new(height, drag));

        let spare_stages = self.guillotine.max_stages() - (stage - 1 + tree[group].stages);
        let mut below = 0;
        let mut wider = i64::MAX;
        let mut children = tree.children(group).peekable();
        while let Some(child) = children.next() {
            let size = seen(tree[child].size, is_upward);
            // Beside all the children of any group but the root is after that group, in its parent.
            let has_stages = match below {
                0 => stage == 1 && spare_stages > u32::from(self.guillotine.first_cut.is_some()),
                _ => spare_stages >= 2,
            };
            if has_stages && size.width < wider && children.peek().is_some() {
                let [size, snug] = [most, slot].map(|room| less(room, size.width, below));
                self.offer(&frame, Place::BesideRest(child), size, snug, Size::new(below, drag));
            }
            let own_most = less(most, 0, height - size.height);
            let own_slot = Size::new(slot.width, size.height);
            if tree[child].item_type().is_none() {
                let [most, slot] = [own_most, own_slot].map(Size::turned);
                self.visit(
                    child,
                    Frame { is_upward: !is_upward, stage: stage + 1, most, slot, drag: height - size.height },
                );
            } else if stage < self.guillotine.max_stages() {
                let [most, snug] = [own_most, own_slot].map(|room| less(room, size.width, 0));
                self.offer(&frame, Place::Beside(child), most, snug, Size::new(height - size.height, size.width));
            }
            below += size.height;
            wider = size.width;
        }
    }
}
