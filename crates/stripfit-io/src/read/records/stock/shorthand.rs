//! A sheet in one word: `1220x2440`, `4x8ft:5@62.50`.

use crate::error::{Error, message};
use crate::read::numbers::{DecimalMark, Notation, NumberError, PriceTerms, parse_sheet_price, parse_stock_quantity};
use crate::read::records::defect_row::Flaws;
use crate::read::records::material_name::MaterialName;
use crate::read::records::origin::Origin;
use crate::read::records::stock_row::{StockDetails, StockRow};
use crate::read::records::table::size;
use crate::schema::settings::Setting;
use crate::text::quote;

const COUNT_SIGN: char = ':';
const PRICE_SIGN: char = '@';

fn size_in(text: &str) -> &str {
    text.split([COUNT_SIGN, PRICE_SIGN]).next().unwrap_or_default().trim()
}

/// Whether it starts as a size does, be that well written or not.
pub(super) fn has_sides(text: &str) -> bool {
    size::split(size_in(text)).is_some_and(|[first, _]| size::magnitude(first).is_some())
}

pub(super) fn is_valid(text: &str) -> bool {
    parse(text, Notation::Known(DecimalMark::Point)).is_ok()
}

/// The count and the price may come in either order.
pub(super) fn parse(text: &str, notation: Notation) -> Result<StockRow, Error> {
    let refusal = |name: &str, part: &str, error: NumberError| {
        error.of(message![Setting::Stock, format!(" {}: the {name}", quote(text))], part).with_value(text)
    };
    let after = |sign: char, other: char| {
        let (_, rest) = text.split_once(sign)?;
        let is_last = text.matches([sign, other]).count() > 2 || !rest.contains(other);
        Some(if is_last { rest } else { rest.split(other).next()? }.trim())
    };
    let size = size_in(text);
    let sides = size::parse(size, notation, None).map_err(|error| refusal("size", size, error))?;
    let quantity = after(COUNT_SIGN, PRICE_SIGN)
        .map(|count| parse_stock_quantity(count, notation).map_err(|error| refusal("count", count, error)));
    let price = after(PRICE_SIGN, COUNT_SIGN)
        .map(|price| parse_sheet_price(price, notation).map_err(|error| refusal("price", price, error)));
    Ok(StockRow {
        origin: Origin::Setting(text.into()),
        id: None,
        sides,
        quantity: quantity.transpose()?.flatten(),
        price: price.transpose()?,
        terms: PriceTerms::split(after(PRICE_SIGN, COUNT_SIGN).unwrap_or_default()).1,
        material: MaterialName::of("", size::thickness(size, None)),
        may_be_named_for_material: false,
        flaws: Flaws::default(),
        details: StockDetails::untitled(after(COUNT_SIGN, PRICE_SIGN)),
    })
}
