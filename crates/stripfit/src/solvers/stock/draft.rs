//! A sheet that an attempt works on.

use crate::problem::{Placed, Size, StockInstance, area_of};

#[derive(Clone)]
pub(in crate::solvers) struct Draft {
    pub sheet_type: usize,
    /// That of the sheet type, or less.
    pub size: Size,
    pub pieces: Vec<Placed>,
}

impl Draft {
    pub fn empty(instance: &StockInstance, sheet_type: usize) -> Self {
        Self { sheet_type, size: instance.sheet_types[sheet_type].size, pieces: Vec::new() }
    }

    pub fn free_area(&self) -> i128 {
        self.size.area() - area_of(&self.pieces)
    }
}
