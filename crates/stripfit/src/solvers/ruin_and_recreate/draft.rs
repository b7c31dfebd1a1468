//! A sheet that an attempt works on.

use crate::problem::{Obstacles, Placed, Size, StockInstance, area_of, free_area};

#[derive(Clone)]
pub(in crate::solvers) struct Draft {
    pub sheet_type: usize,
    /// The size of the sheet type, or less.
    pub size: Size,
    pub obstacles: Obstacles,
    /// The area that those cover.
    spoilt: i128,
    pub pieces: Vec<Placed>,
}

impl Draft {
    pub fn empty(instance: &StockInstance, sheet_type: usize) -> Self {
        let size = instance.sheet_types[sheet_type].size;
        let spoilt = size.area() - instance.usable_area(sheet_type);
        Self { sheet_type, size, obstacles: instance.obstacles(sheet_type).clone(), spoilt, pieces: Vec::new() }
    }

    /// A stretch of a roll.
    pub fn of_roll(size: Size, obstacles: Obstacles, pieces: Vec<Placed>) -> Self {
        Self { sheet_type: 0, size, obstacles, spoilt: 0, pieces }.resized(size)
    }

    /// The pieces are left as they are.
    pub fn resized(self, size: Size) -> Self {
        let obstacles = self.obstacles.window(0, size);
        let spoilt = if obstacles.is_empty() { 0 } else { size.area() - free_area(size, obstacles.spots()) };
        Self { size, obstacles, spoilt, ..self }
    }

    /// A part of it without obstacles.
    pub fn clean_part(&self, size: Size, pieces: Vec<Placed>) -> Self {
        Self { sheet_type: self.sheet_type, size, obstacles: Obstacles::default(), spoilt: 0, pieces }
    }

    pub fn usable_area(&self) -> i128 {
        self.size.area() - self.spoilt
    }

    pub fn free_area(&self) -> i128 {
        self.usable_area() - area_of(&self.pieces)
    }

    pub fn with_pieces(self, pieces: Vec<Placed>) -> Self {
        Self { pieces, ..self }
    }
}
