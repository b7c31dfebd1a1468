//! The bins with their trims, and the defects, each of which names its bin by the index of that row.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, ProblemKind};
use crate::read::numbers::{Measure, parse_quantity};
use crate::read::records::companion::Csv;
use crate::read::records::draft::Draft;
use crate::read::records::entry::Reader;
use crate::read::records::rows::{Flaws, StockRow};
use crate::schema::notation::Notation;
use crate::schema::plan::Role;

const TRIMS: [&str; 4] = ["LEFT_TRIM", "RIGHT_TRIM", "BOTTOM_TRIM", "TOP_TRIM"];

/// The defects, by the index of their bin.
pub(super) fn flaws(bins: Option<&Csv>, defects: Option<&Csv>) -> Result<BTreeMap<usize, Flaws>, Error> {
    let mut flaws: BTreeMap<usize, Flaws> = BTreeMap::new();
    for (bins, row) in rows(bins) {
        let [left, right, bottom, top] = TRIMS.map(|title| bins.optional(row, title, Measure::parse));
        let own = Flaws::of_trims([left?, right?, bottom?, top?]).map_err(|error| bins.locate(row, error))?;
        flaws.insert(row, own);
    }
    for (defects, row) in rows(defects) {
        let bin = defects.optional(row, "BIN", parse_quantity)?.unwrap_or(0) as usize;
        if let Some(bins) = bins.filter(|bins| bin >= bins.len().max(1)) {
            let reason = format!("BIN is {bin}, and the {} rows of {} count from 0; correct it", bins.len(), bins.name);
            return Err(defects.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(bin)));
        }
        let values =
            defects.values(row, [(Role::X, "X"), (Role::Y, "Y"), (Role::Width, "WIDTH"), (Role::Height, "HEIGHT")]);
        let defect = Reader::of(Notation::Point).defect(&values, &defects.origin(row));
        flaws.entry(bin).or_default().defects.push(defect.map_err(|error| defects.locate(row, error))?);
    }
    Ok(flaws)
}

fn rows(table: Option<&Csv>) -> impl Iterator<Item = (&Csv, usize)> {
    table.into_iter().flat_map(|table| (0..table.len()).map(move |row| (table, row)))
}

/// The copies of each bin, where they are stated.
pub(super) fn counts(bins: &Csv) -> Vec<Option<u64>> {
    let count = |text: &str| if text == "-1" { Some(u64::MAX) } else { text.parse().ok() };
    (0..bins.len()).map(|row| bins.cell(row, "COPIES").and_then(count)).collect()
}

/// Without COPIES, packingsolver takes one of each bin, and a flag lifts that for bin packing. So a bin is one sheet where
/// the instance shows that it is: in a knapsack, with defects, or if its size is listed again.
pub(super) fn stock(
    bins: &Csv,
    mut flaws: BTreeMap<usize, Flaws>,
    is_knapsack: bool,
    draft: &mut Draft,
) -> Result<Vec<StockRow>, Error> {
    bins.refuse_any("COPIES_MIN", "stripfit takes a bin only if it is needed")?;
    bins.refuse_any("MAXIMUM_WEIGHT", "stripfit knows no weights")?;
    let size = |row: usize| [bins.cell(row, "WIDTH"), bins.cell(row, "HEIGHT")];
    let mut listed: HashMap<_, usize> = HashMap::new();
    (0..bins.len()).for_each(|row| *listed.entry(size(row)).or_default() += 1);
    let mut stock = Vec::new();
    for row in 0..bins.len() {
        let flaws = flaws.remove(&row).unwrap_or_default();
        let is_single = !bins.has("COPIES") && (is_knapsack || !flaws.defects.is_empty() || listed[&size(row)] > 1);
        let titles = [
            (Role::Id, "ID"),
            (Role::Width, "WIDTH"),
            (Role::Height, "HEIGHT"),
            (Role::Quantity, "COPIES"),
            (Role::Price, "COST"),
        ];
        let sheet = Reader::of(Notation::Point)
            .sheet(&bins.values(row, titles), &bins.origin(row))
            .map_err(|error| bins.locate(row, error))?;
        stock.push(StockRow { quantity: sheet.quantity.or(is_single.then_some(1)), flaws, ..sheet });
    }
    if !bins.has("COPIES") && stock.iter().any(|bin| bin.quantity.is_none()) {
        draft.notes.push("no limit on bins without COPIES".into());
    }
    Ok(stock)
}
