//! Which pieces of a layout are kept ones.

use std::collections::{HashMap, HashSet};

use stripfit::{Layout, Placement};

/// The kept pieces, each with whether it is made already.
pub(crate) struct KeptPieces<'a>(HashMap<&'a Placement, bool>);

impl<'a> KeptPieces<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        let entry = |index: &usize| (&layout.placements()[*index], layout.done().binary_search(index).is_ok());
        Self(layout.kept().iter().map(entry).collect())
    }

    pub fn any(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn contains(&self, placement: &Placement) -> bool {
        self.0.contains_key(placement)
    }

    pub fn is_done(&self, placement: &Placement) -> bool {
        self.0.get(placement) == Some(&true)
    }
}

/// The pieces that are still to be printed, cut and labelled.
pub(crate) fn to_make(layout: &Layout) -> impl Iterator<Item = &Placement> + Clone {
    let placements = layout.placements().iter().enumerate();
    placements.filter(|(index, _)| layout.done().binary_search(index).is_err()).map(|(_, placement)| placement)
}

/// The sheets on which some piece is made already.
pub(crate) fn begun_sheets(layout: &Layout) -> HashSet<usize> {
    layout.done().iter().map(|&piece| layout.placements()[piece].sheet()).collect()
}

/// What follows a bound or a verdict, since moving the kept pieces might save more than either says.
pub(super) fn proviso(layout: &Layout) -> &'static str {
    match layout.kept().len() {
        0 => "",
        1 => ", given the kept piece",
        _ => ", given the kept pieces",
    }
}
