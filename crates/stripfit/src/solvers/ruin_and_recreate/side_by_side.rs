//! Several boxes as one skyline, so that one beam search fills them all. They hang from one ceiling, and are parted by
//! walls that reach up to it:
//!
//! ```text
//!   ceiling ───────────┬─┬───────────┬─┐
//!               free   │#│   free    │#│     # a wall, one step wide
//!           ┌───┐      │#│ ┌─────┐   │#│
//!           │   └──┐   │#├─┘ kept└───┤#│
//!           │ kept └───┤#├───────────┤#│  ┬
//!           │          │#│  (solid)  │#│  │  the offset of the shorter sheet
//!           └──────────┴─┴───────────┴─┘  ┴
//!             sheet 1       sheet 2
//! ```
//!
//! Where the beam puts a piece then tells its box.

use crate::placement::skyline::{self, Outline, Segment};
use crate::placement::view::View;
use crate::problem::{Obstacle, Obstacles, Placed, Point, Spot};

pub(crate) struct SideBySide {
    pub floor: Vec<Segment>,
    pub ceiling: i64,
    pub obstacles: Vec<Obstacle>,
    /// The lower left corner of each box.
    corners: Vec<Point>,
}

impl SideBySide {
    /// An empty skyline for boxes that will be added as these views show them.
    pub fn new(views: &[View]) -> Self {
        let ceiling = views.iter().map(|view| view.size.height).max().unwrap_or(0);
        Self { floor: Vec::new(), ceiling, obstacles: Vec::new(), corners: Vec::new() }
    }

    /// Adds the next box, with the outline of the pieces that stay in it.
    pub fn add(&mut self, view: View, outline: &Outline, obstacles: &Obstacles) {
        let corner = Point { x: self.floor.last().map_or(0, |wall| wall.right), y: self.ceiling - view.size.height };
        for segment in outline.segments() {
            skyline::extend(&mut self.floor, 0, Segment { right: corner.x + segment.right, y: corner.y + segment.y });
        }
        skyline::extend(&mut self.floor, 0, Segment { right: corner.x + view.size.width + 1, y: self.ceiling });
        let moved = |spot: Spot| Spot {
            position: Point { y: corner.y + spot.position.y, x: corner.x + spot.position.x },
            ..spot
        };
        self.obstacles.extend(obstacles.all().iter().map(|each| Obstacle { spot: moved(each.spot), ..*each }));
        self.corners.push(corner);
    }

    /// The box in which a piece lies, and the piece as that box's view shows it.
    pub fn locate(&self, mut piece: Placed) -> (usize, Placed) {
        let index = self.corners.partition_point(|corner| corner.x <= piece.spot.position.x) - 1;
        piece.spot.position.x -= self.corners[index].x;
        piece.spot.position.y -= self.corners[index].y;
        (index, piece)
    }
}
