//! The cuts that are sawn already, across which no further piece can lie.

use std::collections::BTreeMap;

use super::cut::{Cut, Direction};
use super::job::Job;
use super::length::Length;

/// What the blade has taken, from its lower left corner to its upper right one.
pub(crate) struct Slit {
    pub low: [Length; 2],
    pub high: [Length; 2],
    /// The axis on which the slit is as thin as the spacing, which may be 0.
    pub axis: usize,
}

impl Job {
    /// The cuts on the sheets of the pieces that are [done](Self::with_kept). A job without guillotine cuts has none.
    pub fn made_cuts(&self) -> &[Cut] {
        if self.guillotine() { &self.kept.made_cuts } else { &[] }
    }

    /// The slits of each sheet of kept pieces, by its rank. Empty if none is sawn. A sawn roll is also cut off at its
    /// end.
    pub(crate) fn slits(&self) -> Vec<Vec<Slit>> {
        if self.made_cuts().is_empty() {
            return Vec::new();
        }
        let mut by_sheet: BTreeMap<usize, Vec<Cut>> = BTreeMap::new();
        self.made_cuts().iter().for_each(|cut| by_sheet.entry(cut.sheet()).or_default().push(*cut));
        let of_sheet = |(number, pieces): (usize, Vec<usize>)| {
            let Some(mut cuts) = by_sheet.remove(&number) else { return Vec::new() };
            let done = pieces.iter().filter(|&&piece| self.kept.is_done[piece]).map(|&piece| self.kept()[piece]);
            let top = done.map(|piece| piece.y() + piece.height()).max().unwrap_or_default();
            let stock = self.stock_of_kept(number);
            let size = stock.map_or([self.width(), top], |stock| [stock.width(), stock.height()]);
            let start = self.margins_on(stock);
            let end = [size[0] - start[0], if stock.is_some() { size[1] - start[1] } else { top }];
            cuts.extend(stock.is_none().then(|| Cut::new(1, Direction::Across, top, start[0], end[0])));
            // The margins may have grown since, and what they cover has no pieces.
            let slit = |cut: Cut| {
                let axis = cut.direction().axis();
                let [from, to] = [cut.from().max(start[1 - axis]), cut.to().min(end[1 - axis])];
                (from < to && Length::ZERO <= cut.position() && cut.position() <= end[axis]).then(|| {
                    let corners = [[cut.position(), from], [cut.position() + self.spacing(), to]];
                    let [low, high] = corners.map(|corner| [corner[axis], corner[1 - axis]]);
                    Slit { low, high, axis }
                })
            };
            cuts.into_iter().filter_map(slit).filter(|slit| start[slit.axis] < slit.high[slit.axis]).collect()
        };
        self.kept.sheets().into_iter().map(of_sheet).collect()
    }
}
