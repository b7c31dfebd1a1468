//! One sheet of a layout, with all that lies on it.

use super::cut::Cut;
use super::defect::Defect;
use super::layout::Layout;
use super::length::Length;
use super::offcut::Offcut;
use super::placement::Placement;
use super::stock::Stock;

/// A view of one sheet of a layout. A strip that is not cut is one sheet.
///
/// ```
/// use stripfit::{Item, Job, Options, Stock};
///
/// let job = Job::on_stock([Stock::new(10, 10)], [Item::new(10, 4).with_quantity(3)]);
/// let layout = stripfit::pack(&job, &Options::new())?;
/// let counts: Vec<usize> = layout.each_sheet().map(|sheet| sheet.placements().len()).collect();
/// assert_eq!(counts, [2, 1]);
/// # Ok::<(), stripfit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Sheet<'a> {
    layout: &'a Layout,
    index: usize,
}

impl Layout {
    /// The sheet with this index, counted from 0.
    pub fn sheet(&self, index: usize) -> Option<Sheet<'_>> {
        (index < self.sheets.len()).then_some(Sheet { layout: self, index })
    }

    /// The sheets in their order.
    pub fn each_sheet(&self) -> impl ExactSizeIterator<Item = Sheet<'_>> {
        (0..self.sheets.len()).map(|index| Sheet { layout: self, index })
    }
}

impl<'a> Sheet<'a> {
    /// The sheet's index in the layout.
    pub fn index(self) -> usize {
        self.index
    }

    /// The entry of the job's stock that the sheet is one of. A sheet of a roll has none.
    pub fn stock(self) -> Option<&'a Stock> {
        self.layout.sheet_stock().get(self.index).map(|&entry| &self.layout.job.stock()[entry])
    }

    /// The size along x, margins included.
    pub fn width(self) -> Length {
        self.stock().map_or_else(|| self.layout.job.width(), Stock::width)
    }

    /// The size along y, margins included.
    pub fn length(self) -> Length {
        self.layout.sheets[self.index]
    }

    /// The sheet's [side margin and end margin](crate::Job::margins_on).
    pub fn margins(self) -> [Length; 2] {
        self.layout.job.margins_on(self.stock())
    }

    /// Whether the sheet is a [bar](Stock::bar).
    pub fn is_bar(self) -> bool {
        self.stock().is_some_and(Stock::is_bar)
    }

    /// Where the sheet begins, on a cut roll with defects.
    pub fn start(self) -> Option<Length> {
        self.layout.sheet_starts.get(self.index).copied()
    }

    /// The size along x times that along y.
    pub fn area(self) -> f64 {
        self.width().to_f64() * self.length().to_f64()
    }

    /// The material of the sheet's stock, or else of its pieces. `None` in a job that keeps no materials apart.
    pub fn material(self) -> Option<&'a str> {
        let Layout { job, placements, sheets, .. } = self.layout;
        let of_pieces = || {
            let items = (job.is_on_stock() || job.roll_per_material())
                .then(|| placements.items_with_material(job, sheets.len()))?;
            job.items()[items[self.index]? as usize].material()
        };
        self.stock().and_then(Stock::material).or_else(of_pieces)
    }

    /// The pieces on the sheet, in the order of the layout's placements.
    pub fn placements(self) -> impl ExactSizeIterator<Item = &'a Placement> + Clone {
        let all = self.layout.placements();
        let order = self.layout.placements.by_sheet(&self.layout.job);
        let [start, end] = [self.index, self.index + 1]
            .map(|sheet| order.partition_point(|&index| all[index as usize].sheet() < sheet));
        order[start..end].iter().map(move |&index| &all[index as usize])
    }

    /// The sheet's guillotine cuts, in the order of sawing. This looks at all cuts of the layout.
    pub fn cuts(self) -> impl Iterator<Item = &'a Cut> + Clone {
        self.layout.cuts().iter().filter(move |cut| cut.sheet() == self.index)
    }

    /// The sheet's remainders that are worth keeping. This looks at all offcuts of the layout.
    pub fn offcuts(self) -> impl Iterator<Item = &'a Offcut> + Clone {
        self.layout.offcuts().iter().filter(move |offcut| offcut.sheet() == self.index)
    }

    /// The parts of the defects that lie on the sheet, measured from its corner.
    pub fn defects(self) -> impl Iterator<Item = Defect> + Clone {
        let defects = self.stock().map_or(self.layout.job.defects(), Stock::defects);
        let (start, width, length) = (self.start().unwrap_or_default(), self.width(), self.length());
        defects.iter().filter_map(move |defect| defect.clipped(start, width, length))
    }
}
