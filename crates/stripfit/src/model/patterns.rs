//! Equal sheets, taken together.

use std::collections::HashMap;

use super::layout::Layout;

impl Layout {
    /// The indices of the sheets, with equal ones in one list, in the order of their first sheets. Sheets are equal if
    /// they are of the same stock and have the same items in the same places, kept or not. A sheet of a cut roll that
    /// has a defect equals no other.
    pub fn patterns(&self) -> Vec<Vec<usize>> {
        let placements = self.placements();
        let place = |&index: &u32| {
            let placement = &placements[index as usize];
            (placement.y(), placement.x(), placement.item(), placement.rotated())
        };
        let mut order: Vec<u32> = (0..placements.len() as u32).collect();
        let sheet_of = |&index: &u32| placements[index as usize].sheet();
        order.sort_unstable_by_key(|index| (sheet_of(index), place(index)));
        let mut patterns: Vec<Vec<usize>> = Vec::new();
        let mut known = HashMap::new();
        for (sheet, pieces) in order.chunk_by(|first, second| sheet_of(first) == sheet_of(second)).enumerate() {
            let is_kept = |&index: &u32| self.kept.contains(index as usize);
            let is_flawed = !self.sheet_starts.is_empty() && !self.defects_on(sheet).is_empty();
            let place = |index: &u32| (place(index), is_kept(index));
            let contents = (
                self.sheet_stock().get(sheet),
                is_flawed.then_some(sheet),
                pieces.iter().map(place).collect::<Vec<_>>(),
            );
            let pattern = *known.entry(contents).or_insert(patterns.len());
            patterns.resize(patterns.len().max(pattern + 1), Vec::new());
            patterns[pattern].push(sheet);
        }
        patterns
    }
}
