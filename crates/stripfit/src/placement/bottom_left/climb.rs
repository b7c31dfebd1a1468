//! Whether a piece fits on the floor of a cell: a depth-first walk up through the free space, leftmost branch first.

use super::cells::{CellId, Cells, NO_CELL, Span};
use super::coordinate::Coordinate;
use crate::problem::{Point, Size};

/// Nothing fits that is both wider than `wider_than` and taller than `taller_than`.
#[derive(Clone, Copy, Default)]
pub(super) struct Misfit {
    pub wider_than: i64,
    pub taller_than: i64,
}

struct Step<X> {
    cell: CellId,
    /// What is free all the way from the floor to the top of `cell`.
    shaft: Span<X>,
    /// The next neighbour above `cell` to try.
    untried: CellId,
}

/// Keeps the route of the latest climb.
#[derive(Default)]
pub(super) struct Climber<X> {
    steps: Vec<Step<X>>,
}

impl<X: Coordinate> Climber<X> {
    /// The leftmost position of `piece` on the floor of `start`, or sizes including it that have none there.
    pub fn climb(&mut self, cells: &Cells<X>, start: CellId, piece: Size) -> Result<Point, Misfit> {
        let base = &cells[start];
        if base.span.width() < piece.width {
            return Err(Misfit { wider_than: base.span.width(), taller_than: 0 });
        }
        let mut misfit = Misfit::default();
        self.steps.clear();
        let mut reached = Some((start, base.span));
        while let Some((id, shaft)) = reached {
            let cell = &cells[id];
            self.steps.push(Step { cell: id, shaft, untried: cell.first_above() });
            let height = cell.top - base.bottom;
            if height >= piece.height {
                return Ok(Point { y: base.bottom, x: shaft.left.get() });
            }
            misfit.taller_than = misfit.taller_than.max(height);
            reached = self.next_opening(cells, base.floor, piece.width, &mut misfit);
        }
        Err(misfit)
    }

    /// The greatest height, up to `limit`, of anything that fits on the floor of `start`.
    pub fn headroom(&mut self, cells: &Cells<X>, start: CellId, limit: i64) -> i64 {
        self.climb(cells, start, Size::new(1, limit)).err().map_or(limit, |misfit| misfit.taller_than)
    }

    /// The next cell that a shaft of `width` reaches, backtracking as needed. Narrower shafts are noted in `misfit`.
    fn next_opening(
        &mut self,
        cells: &Cells<X>,
        floor: Span<X>,
        width: i64,
        misfit: &mut Misfit,
    ) -> Option<(CellId, Span<X>)> {
        loop {
            let step = self.steps.last_mut()?;
            let id = step.untried;
            if id == NO_CELL {
                self.steps.pop();
                continue;
            }
            step.untried = cells[step.cell].next_above(&cells[id]);
            let shaft = step.shaft.intersection(cells[id].span);
            // A shaft that has left the floor belongs to a lower cell: a piece in it would slide down.
            if shaft.overlaps(floor) {
                if shaft.width() >= width {
                    return Some((id, shaft));
                }
                misfit.wider_than = misfit.wider_than.max(shaft.width());
            }
        }
    }

    /// The cells that the piece passes through after a successful climb, from the bottom up.
    pub fn route(&self) -> impl Iterator<Item = CellId> {
        self.steps.iter().map(|step| step.cell)
    }
}
