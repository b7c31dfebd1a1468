//! Warnings of what a benchmark instance says and a strip has no use for.

use crate::error::{Message, message};
use crate::read::settings::options::ReadOptions;
use crate::schema::settings::Setting;

/// What is done in place of an instance's own objective.
pub(in crate::read) const OBJECTIVE: &str = "every piece is packed, on as little material as possible";

/// The stock's second side. Collections write 0 or -1 for a strip.
pub(in crate::read) fn stock_length(name: &str, length: &str, options: &ReadOptions) -> Option<Message> {
    let length = positive(length).filter(|_| options.get(Setting::MaxLength).is_none())?;
    let fault = format!("{name}, {length}, is not used, and the strip has no end; to cut sheets of that length, give ");
    Some(message![fault, Setting::MaxLength.given(length)])
}

pub(in crate::read) fn further_stock(list: &str, count: usize) -> Option<Message> {
    let fault =
        format!("{list} has {count} kinds of stock, and all but the first are left out; to pack on another, give ");
    (count > 1).then(|| message![fault, Setting::Width])
}

/// The number in a text, if it is above zero.
pub(in crate::read) fn positive(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0)
}
