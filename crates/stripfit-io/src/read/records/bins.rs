//! The bins of a benchmark instance, as stock or as a strip.

use super::defect_row::Flaws;
use super::draft::Draft;
use super::stock_row::StockRow;
use super::unused;
use crate::error::message;
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::{Setting, Supply};
use crate::text::counted;

/// Whether the user leaves it to the file to say that the job is on stock.
pub(in crate::read) fn may_be_stock(options: &ReadOptions) -> bool {
    let is_for_roll = |setting: &Setting| setting.supply() == Some(Supply::Roll) && options.has(*setting);
    !options.has(Setting::Stock) && !Setting::ALL.iter().any(is_for_roll)
}

/// Collections give a strip as one bin, so only more than that shows that sheets are meant.
pub(in crate::read) fn are_several(counts: &[Option<u64>]) -> bool {
    counts.len() > 1 || counts.iter().flatten().any(|&count| count > 1)
}

/// `list` says where the bins stand. One without a cost costs its area.
pub(in crate::read) fn add_stock(draft: &mut Draft, mut bins: Vec<StockRow>, list: &str) {
    if bins.iter().any(|bin| bin.price.is_some()) {
        for bin in bins.iter_mut().filter(|bin| bin.price.is_none()) {
            bin.price = bin.sides.iter().map(|side| side.plain().map(|side| side.to_f64())).product();
        }
    }
    draft.notes.push(format!("{} of stock from {list}", counted(bins.len(), "row")));
    draft.stock = bins;
}

/// Gives the strip the `flaws` of the first of so many bins, unless the user has other stock.
pub(in crate::read) fn add_strip(draft: &mut Draft, flaws: Flaws, count: usize, list: &str, options: &ReadOptions) {
    if !options.has(Setting::Stock) {
        draft.flaws = flaws;
        draft.warnings.extend(unused::further_stock(list, count));
    } else if flaws.trims.is_some() || !flaws.defects.is_empty() || count > 1 {
        draft
            .warnings
            .push(message![Setting::Stock, format!(" takes the place of {list}, with any trims and defects")]);
    }
}
