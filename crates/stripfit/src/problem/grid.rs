//! From a job's own lengths to steps, and back. Everything is grown by the spacing, and measured from the margins.

use super::geometry::{Point, Size, Spot};
use super::obstacles::Obstacle;
use crate::model::{Defect, Job, Length, Placement, Slit, Stock};

/// The way from the lengths on one sheet, or on the roll, to its grid.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// The lower left corner of the room for pieces.
    origin: [Length; 2],
    spacing: Length,
    step: i128,
}

impl Grid {
    /// `step` measures the edges of all obstacles.
    pub fn new(job: &Job, stock: Option<&Stock>, step: i128) -> Self {
        Self { origin: job.margins_on(stock), spacing: job.spacing(), step }
    }

    /// What is beyond the sides of the material, which has this `size`, is left out.
    pub fn defect(self, defect: &Defect, size: [Length; 2]) -> Option<Obstacle> {
        let defect = defect.clipped(Length::ZERO, size[0], size[1])?;
        Some(Obstacle { spot: self.grown([defect.x(), defect.y(), defect.width(), defect.height()]), is_piece: false })
    }

    /// Pieces are grown by the spacing, so for them a slit is a line without thickness, at its far edge.
    pub fn slit(self, &Slit { low, high, axis }: &Slit) -> Obstacle {
        let mut rectangle = [low[0], low[1], high[0] - low[0], high[1] - low[1]];
        (rectangle[axis], rectangle[axis + 2]) = (high[axis], Length::ZERO - self.spacing);
        Obstacle { spot: self.grown(rectangle), is_piece: false }
    }

    pub fn kept(self, piece: &Placement) -> Obstacle {
        Obstacle { spot: self.spot(piece), is_piece: true }
    }

    /// A piece that is not on the grid moves left and down to the next step. That keeps a layout valid, since all sizes
    /// are whole steps and all obstacles are on the grid.
    pub fn spot(self, piece: &Placement) -> Spot {
        self.grown([piece.x(), piece.y(), piece.width(), piece.height()])
    }

    /// The x, y, width and height of a spot in the job's unit, without the spacing.
    pub fn lengths(self, Spot { position, size }: Spot) -> [Length; 4] {
        let length = |steps: i64| Length::from_ticks(i128::from(steps) * self.step);
        let [width, height] = [size.width, size.height].map(|steps| length(steps) - self.spacing);
        [length(position.x) + self.origin[0], length(position.y) + self.origin[1], width, height]
    }

    fn grown(self, [x, y, width, height]: [Length; 4]) -> Spot {
        let steps = |length: Length| (length.ticks() / self.step) as i64;
        Spot {
            position: Point { y: steps(y - self.origin[1]), x: steps(x - self.origin[0]) },
            size: Size::new(steps(width + self.spacing), steps(height + self.spacing)),
        }
    }
}
