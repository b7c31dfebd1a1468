//! Takes one sheet after another from an uneven roll. Each begins where the one before it ends, and so meets other
//! defects.

use crate::problem::{Obstacles, Placed, Point, SheetPlace, Sheets, Size, Spot, Stretch, Uneven};

pub(crate) struct Unrolling<'a> {
    uneven: &'a Uneven,
    sheets: Sheets,
    /// Where the next sheet begins.
    pub start: i64,
    /// The number of sheets with kept pieces that have been taken.
    kept: usize,
}

impl<'a> Unrolling<'a> {
    /// Goes on after the given sheets.
    pub fn after(uneven: &'a Uneven, sheets: Sheets, taken: &[Stretch]) -> Self {
        let start = taken.last().map_or(0, |last| uneven.end(sheets, last));
        Self { uneven, sheets, start, kept: taken.iter().filter(|stretch| stretch.place.kept.is_some()).count() }
    }

    pub fn has_kept_ahead(&self) -> bool {
        self.kept < self.uneven.kept.len()
    }

    pub fn is_even_ahead(&self) -> bool {
        !self.has_kept_ahead() && self.uneven.defects.reach() <= self.start
    }

    /// The next sheet, with the pieces that `fill` gives for its room. If it would be empty, some scrap is cut off
    /// instead.
    pub fn next(&mut self, fill: impl FnOnce(Size, &Obstacles) -> Vec<Placed>) -> Option<Stretch> {
        let Self { uneven, sheets, start, .. } = *self;
        let is_kept = uneven.kept.get(self.kept).is_some_and(|sheet| sheet.start.is_none_or(|own| own == start));
        let place = SheetPlace { start, kept: is_kept.then_some(self.kept) };
        self.kept += usize::from(is_kept);
        let limit = uneven.kept.get(self.kept).and_then(|sheet| sheet.start);
        let height =
            limit.map_or(sheets.capacity, |limit| sheets.capacity.min(limit - start - uneven.extra_length(sheets)));
        let size = Size::new(sheets.width, height.max(0));
        let pieces = if height > 0 { fill(size, &uneven.obstacles(place, size)) } else { Vec::new() };
        if pieces.is_empty() && !is_kept {
            let in_the_way = uneven.defects.over(Spot { position: Point { y: start, x: 0 }, size });
            let ends = in_the_way.map(|defect| defect.spot.top()).chain(limit);
            self.start = ends.min().expect("a whole sheet without obstacles has room for a piece");
            return None;
        }
        let stretch = Stretch { place, pieces };
        self.start = uneven.end(sheets, &stretch);
        Some(stretch)
    }
}
