//! Equal sheets, taken together.

use std::collections::HashMap;

use super::layout::Layout;

impl Layout {
    /// The indices of the sheets, with equal ones in one list, in the order of their first sheets. Sheets are equal if
    /// they are of the same stock and have the same items in the same places, each kept or done alike. A sheet of a cut
    /// roll that has a defect equals no other.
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
        let flawed = self.flawed_sheets();
        for (sheet, pieces) in order.chunk_by(|first, second| sheet_of(first) == sheet_of(second)).enumerate() {
            let is_kept = |&index: &u32| self.kept.contains(index as usize);
            let is_done = |&index: &u32| self.kept.done.binary_search(&(index as usize)).is_ok();
            let is_flawed = flawed.get(sheet) == Some(&true);
            let place = |index: &u32| (place(index), is_kept(index), is_done(index));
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

    /// For each sheet of a cut roll with defects, whether it has one.
    fn flawed_sheets(&self) -> Vec<bool> {
        let starts = &self.sheet_starts;
        let mut flawed = vec![false; starts.len()];
        for defect in self.job.defects() {
            let first = starts.partition_point(|&start| start <= defect.y()).saturating_sub(1);
            for sheet in (first..starts.len()).take_while(|&sheet| starts[sheet] < defect.y() + defect.height()) {
                flawed[sheet] |= defect.y() < starts[sheet] + self.sheets[sheet];
            }
        }
        flawed
    }
}
