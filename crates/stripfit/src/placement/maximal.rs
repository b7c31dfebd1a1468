//! The maximal free rectangles of a box (Jylänki 2010). They suit boxes with few pieces, or a few large rectangles.

use crate::problem::{Point, Size, Spot};

#[derive(Debug, Default)]
pub(crate) struct MaximalRectangles {
    /// The free rectangles, of which none lies within another.
    pub free: Vec<Spot>,
    parts: Vec<Spot>,
}

impl Clone for MaximalRectangles {
    fn clone(&self) -> Self {
        Self { free: self.free.clone(), parts: Vec::new() }
    }

    fn clone_from(&mut self, other: &Self) {
        self.free.clone_from(&other.free);
    }
}

impl MaximalRectangles {
    pub fn reset(&mut self, size: Size) {
        self.free.clear();
        self.free.push(Spot { position: Point::default(), size });
    }

    /// Takes a spot out of the free space. New rectangles whose size is of no use are dropped.
    #[inline]
    pub fn occupy(&mut self, taken: Spot, is_of_use: impl Fn(Size) -> bool) {
        let Self { free, parts } = self;
        parts.clear();
        free.retain(|&room| {
            if !room.overlaps(taken) {
                return true;
            }
            let Spot { position: Point { y, x }, size: Size { width, height } } = room;
            let sides = [
                (x, y, taken.position.x - x, height),
                (taken.right(), y, room.right() - taken.right(), height),
                (x, y, width, taken.position.y - y),
                (x, taken.top(), width, room.top() - taken.top()),
            ];
            for (x, y, width, height) in sides {
                if width > 0 && height > 0 && is_of_use(Size::new(width, height)) {
                    parts.push(Spot { position: Point { y, x }, size: Size::new(width, height) });
                }
            }
            false
        });
        for (index, &part) in parts.iter().enumerate() {
            // Of equal parts the last is kept.
            let holds_it = |other: &Spot| other.contains(part);
            if !parts[index + 1..].iter().any(holds_it) && !free.iter().any(holds_it) {
                free.push(part);
            }
        }
    }
}
