//! Numbers, sizes and prices as people write them.

mod amount;
mod conversion;
mod measure;
mod numeral;
mod price;
mod terms;
mod units;

pub(super) use amount::{parse_amount, parse_sheet_price, parse_stock_quantity};
pub(super) use conversion::Conversion;
pub(super) use measure::{Measure, Rounding, Shortening, parse_quantity};
pub(super) use numeral::{DecimalMark, Notation, NumberError, decimal_mend};
pub(super) use price::Price;
pub(super) use terms::PriceTerms;
pub(super) use units::WrittenUnit;
