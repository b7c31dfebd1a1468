//! The bins of a benchmark instance, as stock or as a strip.

use super::draft::Draft;
use super::rows::{Flaws, StockRow};
use crate::error::{Message, message};
use crate::read::settings::Settings;
use crate::schema::settings::{Setting, Supply};
use crate::text::counted;

/// What is done in place of an instance's own objective.
pub(super) const OBJECTIVE: &str = "every piece is packed, on as little material as possible";

/// Whether the user leaves it to the file to say that the job is on stock.
pub(super) fn may_be_stock(user: &Settings) -> bool {
    !user.has(Setting::Stock) && !user.iter().any(|given| given.setting.supply() == Some(Supply::Roll))
}

/// Collections give a strip as one bin, so only more than that shows that sheets are meant.
pub(super) fn are_several(counts: &[Option<u64>]) -> bool {
    counts.len() > 1 || counts.iter().flatten().any(|&count| count > 1)
}

/// `list` says where the bins stand. One without a cost costs its area.
pub(super) fn add_stock(draft: &mut Draft, mut bins: Vec<StockRow>, list: &str) {
    let has_prices = bins.iter().any(|bin| bin.price.is_some());
    for bin in &mut bins {
        let area = bin.sides.iter().map(|side| side.plain().map(|side| side.to_f64())).product::<Option<f64>>();
        (bin.price, bin.states_quantity) = (bin.price.or(area.filter(|_| has_prices)), true);
    }
    draft.notes.push(format!("{} of stock from {list}", counted(bins.len(), "row")));
    draft.stock = bins;
}

/// Gives the strip the `flaws` of the first of so many bins, unless the user has other stock.
pub(super) fn add_strip(draft: &mut Draft, flaws: Flaws, count: usize, list: &str, user: &Settings) {
    if !user.has(Setting::Stock) {
        draft.flaws = flaws;
        let fault =
            format!("{list} has {count} kinds of stock, and all but the first are left out; to pack on another, give ");
        draft.warnings.extend((count > 1).then(|| message![fault, Setting::Width]));
    } else if flaws.trims.is_some() || !flaws.defects.is_empty() || count > 1 {
        draft
            .warnings
            .push(message![Setting::Stock, format!(" takes the place of {list}, with any trims and defects")]);
    }
}

/// The warning of the stock's second side. Collections write 0 or -1 for a strip.
pub(super) fn unused_length(name: &str, length: &str, user: &Settings) -> Option<Message> {
    let length = positive(length).filter(|_| !user.has(Setting::MaxLength))?;
    let fault = format!("{name}, {length}, is not used, and the strip has no end; to cut sheets of that length, give ");
    Some(message![fault, Setting::MaxLength.given(length)])
}

/// The number in a text, if it is above zero.
pub(super) fn positive(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0)
}
