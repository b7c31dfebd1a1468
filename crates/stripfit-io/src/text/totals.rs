//! Sums over the sheets of a layout: by stock, by material, and of equal offcuts.

use std::collections::{BTreeMap, HashMap};

use stripfit::{Layout, Length, Stock};

use super::sheets::Sheets;

/// The sheets of one entry of the stock. An entry that suits any material is counted apart for each.
pub(crate) struct StockNeeded<'a> {
    pub stock: &'a Stock,
    pub material: Option<&'a str>,
    pub count: usize,
}

/// In the order of the job's stock.
pub(crate) fn stock_needed(layout: &Layout) -> Vec<StockNeeded<'_>> {
    let mut counts = BTreeMap::new();
    for (&entry, sheet) in layout.sheet_stock().iter().zip(Sheets::of(layout).iter()) {
        *counts.entry((entry, sheet.material)).or_insert(0) += 1;
    }
    let stock = layout.job().stock();
    counts.into_iter().map(|((entry, material), count)| StockNeeded { stock: &stock[entry], material, count }).collect()
}

#[derive(Default)]
pub(crate) struct MaterialTotal<'a> {
    pub material: Option<&'a str>,
    pub sheets: usize,
    pub length: Length,
    /// In the terms of [`Layout::cost`], and zero on a roll without a price.
    pub cost: f64,
    sheet_area: f64,
    piece_area: f64,
}

impl MaterialTotal<'_> {
    pub fn utilisation(&self) -> f64 {
        (self.piece_area / self.sheet_area).min(1.0)
    }
}

/// In the order of their first sheets.
pub(crate) fn material_totals(layout: &Layout) -> Vec<MaterialTotal<'_>> {
    let mut piece_areas = vec![0.0; layout.sheets().len()];
    for piece in layout.placements() {
        piece_areas[piece.sheet()] += piece.width().to_f64() * piece.height().to_f64();
    }
    let mut totals: Vec<MaterialTotal> = Vec::new();
    let mut known = HashMap::new();
    for (sheet, piece_area) in Sheets::of(layout).iter().zip(piece_areas) {
        let index = *known.entry(sheet.material).or_insert_with(|| {
            totals.push(MaterialTotal { material: sheet.material, ..MaterialTotal::default() });
            totals.len() - 1
        });
        let total = &mut totals[index];
        total.sheets += 1;
        total.length = total.length + sheet.length;
        total.cost += match sheet.stock {
            Some(stock) => stock.price().unwrap_or(sheet.area()),
            None => layout.job().price().unwrap_or(0.0) * sheet.length.to_f64(),
        };
        total.sheet_area += sheet.area();
        total.piece_area += piece_area;
    }
    totals
}

/// Offcuts of one size and material. One that lies the other way is another kind, because of its grain.
pub(crate) struct OffcutKind<'a> {
    pub width: Length,
    pub height: Length,
    pub material: Option<&'a str>,
    pub count: usize,
}

impl OffcutKind<'_> {
    /// Of one.
    pub fn area(&self) -> f64 {
        self.width.to_f64() * self.height.to_f64()
    }
}

/// The largest first.
pub(crate) fn offcut_kinds(layout: &Layout) -> Vec<OffcutKind<'_>> {
    let sheets = Sheets::of(layout);
    let mut counts = BTreeMap::new();
    for offcut in layout.offcuts() {
        *counts.entry((offcut.width(), offcut.height(), sheets.get(offcut.sheet()).material)).or_insert(0) += 1;
    }
    let kind = |((width, height, material), count)| OffcutKind { width, height, material, count };
    let mut kinds: Vec<OffcutKind> = counts.into_iter().map(kind).collect();
    kinds.sort_by(|first, second| second.area().total_cmp(&first.area()));
    kinds
}

/// The number of pieces that a partial job leaves out.
pub(crate) fn left_out(layout: &Layout) -> usize {
    layout.unplaced().iter().map(|&(_, quantity)| quantity as usize).sum()
}
