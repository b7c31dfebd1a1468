//! The keys of `stripfit-layout/2` that say what a layout takes of its stock, and what it leaves out.

use serde::{Deserialize, Serialize};
use stripfit::{Layout, Length, Objective, Offcut};

use super::values::{Exact, Index, Number};

/// The key of [`StockUseV2::sheet_stock`].
pub(crate) const SHEET_STOCK_KEY: &str = "sheet_stock";
/// The key of [`StockUseV2::offcuts`].
pub(crate) const OFFCUTS_KEY: &str = "offcuts";

/// Costs are written with every digit, and read as floats, since other programs add them up so.
#[derive(Serialize, Deserialize)]
pub(crate) struct StockUseV2<Cost> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet_stock: Option<Vec<Index>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<Cost>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_bound: Option<Cost>,
    /// The value follows from the placements.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    value: Option<Number<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value_bound: Option<Number<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unplaced: Option<Vec<UnplacedV2>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offcuts: Option<Vec<OffcutV2>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an entry of unplaced, with item and quantity")]
pub(crate) struct UnplacedV2 {
    pub item: Index,
    pub quantity: Index,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an offcut with sheet, x, y, width and height")]
pub(crate) struct OffcutV2 {
    sheet: Index,
    x: Exact,
    y: Exact,
    width: Exact,
    height: Exact,
}

impl StockUseV2<Exact> {
    /// A roll has only the fillers that are left out.
    pub(super) fn of(layout: &Layout) -> Self {
        let job = layout.job();
        let is_on_stock = !job.stock().is_empty();
        let cost_bound = if let Objective::Cost { bound, .. } = layout.objective() { Some(bound) } else { None };
        let unplaced =
            |&(item, count): &(usize, u64)| UnplacedV2 { item: Index(item), quantity: Index(count as usize) };
        Self {
            sheet_stock: is_on_stock.then(|| layout.sheet_stock().iter().copied().map(Index).collect()),
            cost: layout.stock_cost().map(Number),
            cost_bound: cost_bound.map(Number),
            value: layout.value().map(Number),
            value_bound: layout.value_bound().map(Number),
            unplaced: (job.partial() || job.has_fillers()).then(|| layout.unplaced().iter().map(unplaced).collect()),
            offcuts: is_on_stock.then(|| layout.offcuts().iter().map(OffcutV2::of).collect()),
        }
    }
}

impl OffcutV2 {
    pub fn sides(&self) -> [Length; 2] {
        [self.width.0, self.height.0]
    }

    fn of(offcut: &Offcut) -> Self {
        let [x, y, width, height] = [offcut.x(), offcut.y(), offcut.width(), offcut.height()].map(Number);
        Self { sheet: Index(offcut.sheet()), x, y, width, height }
    }

    pub fn to_offcut(&self) -> Offcut {
        Offcut::new(self.sheet.0, self.x.0, self.y.0, self.width.0, self.height.0)
    }
}
