//! Which pieces of a layout are kept ones.

use std::collections::HashSet;

use stripfit::{Layout, Placement};

pub(crate) struct KeptPieces<'a>(HashSet<&'a Placement>);

impl<'a> KeptPieces<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        Self(layout.kept().iter().map(|&index| &layout.placements()[index]).collect())
    }

    pub fn any(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn contains(&self, placement: &Placement) -> bool {
        self.0.contains(placement)
    }
}

/// What follows a bound or a verdict, since moving the kept pieces might save more than either says.
pub(super) fn proviso(layout: &Layout) -> &'static str {
    match layout.kept().len() {
        0 => "",
        1 => ", given the kept piece",
        _ => ", given the kept pieces",
    }
}
