//! Numbers, sizes and prices as people write them.

mod conversion;
mod count;
mod currency;
mod measure;
mod money;
mod numeral;
mod price;
pub(super) mod scan;
pub(super) mod size;
pub(super) mod tape;
mod units;

pub(super) use conversion::Conversion;
pub(super) use count::{parse_priority, parse_quantity, parse_stock_quantity};
#[cfg(feature = "artwork")]
pub(crate) use currency::currency_pattern;
pub(super) use currency::{is_same_currency, names_currency};
pub(super) use measure::{Measure, Rounding, Shortening, evident_notation, magnitude};
pub(super) use money::{PriceTerms, parse_amount, parse_bar_price, parse_sheet_price};
pub(super) use numeral::{NumberError, decimal_mend};
pub(super) use price::Price;
pub(super) use units::{unit_in, unit_named};
