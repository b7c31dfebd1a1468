//! Sums over the sheets of a layout: by stock, by material, and of equal offcuts.

use std::collections::{BTreeMap, HashMap};

use stripfit::{Grain, Item, Layout, Length, Offcut, Stock};

use super::kept::begun_sheets;
use super::numbers::Lengths;
use super::rack::offcut_prefix;
use super::sheets::sheet_of;

/// The sheets of one entry of the stock. An entry that suits any material is counted apart for each.
pub(crate) struct StockNeeded<'a> {
    pub stock: &'a Stock,
    pub material: Option<&'a str>,
    pub count: usize,
    /// The others are at hand: the entry counts them or is free, or a piece on them is made already.
    pub to_buy: usize,
}

/// The sheets that a layout takes, in the order of the job's stock.
pub(crate) fn stock_needed(layout: &Layout) -> Vec<StockNeeded<'_>> {
    let (all, begun) = (layout.job().stock(), begun_sheets(layout));
    let mut needs = BTreeMap::new();
    for (index, (&entry, sheet)) in layout.sheet_stock().iter().zip(layout.each_sheet()).enumerate() {
        let (stock, material) = (&all[entry], sheet.material());
        let needed = needs.entry((entry, material)).or_insert(StockNeeded { stock, material, count: 0, to_buy: 0 });
        let is_at_hand = stock.quantity().is_some() || stock.price() == Some(0.0) || begun.contains(&index);
        needed.count += 1;
        needed.to_buy += usize::from(!is_at_hand);
    }
    needs.into_values().collect()
}

/// How many sheets with defects a layout leaves in stock.
pub(crate) fn flawed_sheets_left(layout: &Layout) -> usize {
    let stock = layout.job().stock();
    let counted_flawed = |entry: &Stock| entry.quantity().filter(|_| !entry.defects().is_empty());
    let used = layout.sheet_stock().iter().filter(|&&entry| counted_flawed(&stock[entry]).is_some()).count();
    (stock.iter().filter_map(counted_flawed).fold(0, u64::saturating_add) as usize).saturating_sub(used)
}

#[derive(Default)]
pub(crate) struct MaterialTotal<'a> {
    pub material: Option<&'a str>,
    pub is_of_bars: bool,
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

/// The totals of the materials, in the order of their first sheets.
pub(crate) fn material_totals(layout: &Layout) -> Vec<MaterialTotal<'_>> {
    let mut piece_areas = vec![0.0; layout.sheets().len()];
    for piece in layout.placements() {
        piece_areas[piece.sheet()] += piece.width().to_f64() * piece.height().to_f64();
    }
    let mut totals: Vec<MaterialTotal> = Vec::new();
    let mut known = HashMap::new();
    for (sheet, piece_area) in layout.each_sheet().zip(piece_areas) {
        let index = *known.entry((sheet.material(), sheet.is_bar())).or_insert_with(|| {
            totals.push(MaterialTotal {
                material: sheet.material(),
                is_of_bars: sheet.is_bar(),
                ..MaterialTotal::default()
            });
            totals.len() - 1
        });
        let total = &mut totals[index];
        total.sheets += 1;
        total.length = total.length + sheet.length();
        total.cost += match sheet.stock() {
            Some(stock) => stock.price().unwrap_or(sheet.area()),
            None => layout.job().price().unwrap_or(0.0) * sheet.length().to_f64(),
        };
        total.sheet_area += sheet.area();
        total.piece_area += piece_area;
    }
    totals
}

/// Offcuts of one size, material and grain.
pub(crate) struct OffcutKind<'a> {
    /// Such as "offcut 48213-1", on its label and in tables of stock.
    pub id: String,
    pub width: Length,
    pub height: Length,
    pub material: Option<&'a str>,
    /// One of the entries that they are cut from.
    pub stock: &'a Stock,
    /// Whether all its edges are cut clean, so that the next job need not trim them.
    pub is_trimmed: bool,
    pub count: usize,
}

impl OffcutKind<'_> {
    pub fn size(&self, lengths: Lengths) -> String {
        lengths.on_bar(self.stock.is_bar()).size_with_unit(self.width, self.height)
    }

    /// The area of one offcut.
    pub fn area(&self) -> f64 {
        self.width.to_f64() * self.height.to_f64()
    }
}

#[cfg_attr(not(feature = "pdf"), expect(dead_code, reason = "only the paperwork asks for the kind of one offcut"))]
pub(crate) struct Offcuts<'a> {
    /// The largest first.
    pub kinds: Vec<OffcutKind<'a>>,
    layout: &'a Layout,
    indices: HashMap<OffcutKey<'a>, usize>,
}

/// The sides, the material and the grain. Then whether the grain shows, whether it is a bar, and whether it is trimmed.
type OffcutKey<'a> = ([Length; 2], Option<&'a str>, Grain, [bool; 3]);

impl<'a> Offcuts<'a> {
    pub fn of(layout: &'a Layout) -> Self {
        let mut kinds = BTreeMap::new();
        for (key, stock) in layout.offcuts().iter().map(|offcut| key_of(layout, offcut)) {
            let ([width, height], material, _, [.., is_trimmed]) = key;
            kinds
                .entry(key)
                .or_insert(OffcutKind { id: String::new(), width, height, material, stock, is_trimmed, count: 0 })
                .count += 1;
        }
        let mut kinds = Vec::from_iter(kinds);
        kinds.sort_by(|(_, first), (_, second)| second.area().total_cmp(&first.area()));
        let prefix = if kinds.is_empty() { String::new() } else { offcut_prefix(layout) };
        kinds.iter_mut().zip(1_usize..).for_each(|((_, kind), number)| kind.id = format!("{prefix}{number}"));
        let indices = kinds.iter().map(|(key, _)| *key).zip(0..).collect();
        Self { kinds: kinds.into_iter().map(|(_, kind)| kind).collect(), layout, indices }
    }

    /// The kind of one of the layout's own offcuts.
    #[cfg(feature = "pdf")]
    pub fn kind_of(&self, offcut: &Offcut) -> &OffcutKind<'a> {
        &self.kinds[self.indices[&key_of(self.layout, offcut).0]]
    }
}

fn key_of<'a>(layout: &'a Layout, offcut: &Offcut) -> (OffcutKey<'a>, &'a Stock) {
    let sheet = sheet_of(layout, offcut.sheet());
    let stock = sheet.stock().expect("only stock has offcuts");
    let is_within = |start: Length, extent: Length, whole: Length| Length::ZERO < start && start + extent < whole;
    let has_cut_sides = stock.is_bar() || is_within(offcut.x(), offcut.width(), sheet.width());
    let has_cut_edges = has_cut_sides && is_within(offcut.y(), offcut.height(), sheet.length());
    // Without planned cuts, nothing says how it is freed.
    let is_trimmed = layout.job().guillotine() && (stock.is_trimmed() || has_cut_edges);
    let marks = [stock.is_grained(), stock.is_bar(), is_trimmed];
    (([offcut.width(), offcut.height()], sheet.material(), stock.grain(), marks), stock)
}

/// The number of pieces that are left out, fillers apart.
pub(crate) fn left_out(layout: &Layout) -> usize {
    missing(layout).map(|&(_, quantity)| quantity as usize).sum()
}

/// Each item that is no filler and lacks pieces, with their number.
pub(crate) fn missing(layout: &Layout) -> impl Iterator<Item = &(usize, u64)> {
    layout.unplaced().iter().filter(|(item, _)| !layout.job().items()[*item].is_optional())
}

/// "7 of 50 placed", in a job with fillers.
pub(crate) fn fillers(layout: &Layout) -> Option<String> {
    let items = layout.job().items();
    let wanted: u64 = items.iter().filter(|item| item.is_optional()).map(Item::quantity).sum();
    let placed = || layout.placements().iter().filter(|piece| items[piece.item()].is_optional()).count();
    (wanted > 0).then(|| format!("{} of {wanted} placed", placed()))
}
