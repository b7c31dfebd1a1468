//! The prices of rolls and of sheets. A job has a price for all its stock or for none.
//! Offcuts of an earlier job may join stock of either kind.

use stripfit::{Length, Stock, Unit};

use super::remnants::is_named_as_remnant;
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding, Shortening, is_same_currency};
use crate::read::records::{Draft, Origin, StockRow};
use crate::read::settings::Settings;
use crate::schema::settings::Setting;
use crate::text::{counted, significant};

/// A price by area is a multiple of one in this many, so that it is short to print.
const PRICE_STEPS: f64 = 1000.0;
/// A sheet that is priced by its area costs whole cents, unless it costs less than this. It then keeps so many digits.
const SMALL_PRICE: f64 = 1.0;
const SMALL_PRICE_DIGITS: usize = 3;

/// A remnant is one sheet unless it has a count, and is free unless it has a price. Other sheets may lack a price only
/// beside free ones, and then get it from [`complete_by_area`].
pub(super) fn settle(draft: &mut Draft) -> Result<(), Error> {
    let rows = &mut draft.stock;
    let has_prices = rows.iter().any(|row| row.price.is_some());
    for row in rows.iter_mut().filter(|row| row.price == Some(0.0) || is_named_as_remnant(row.id.as_deref())) {
        row.quantity = row.quantity.or((!row.states_quantity).then_some(1));
        row.price = row.price.or((has_prices && row.quantity.is_some()).then_some(0.0));
    }
    if !has_prices {
        return Ok(());
    }
    if rows.iter().any(|row| row.price.is_some_and(|price| price != 0.0)) {
        return check(rows);
    }
    let choice = ": sheets without a price beside free ones are priced by their area, the largest at 1; \
        for a cost in money, give their prices";
    if let Some(first) = rows.iter().find(|row| row.price.is_none()) {
        draft.warnings.push(message![first.place(), choice]);
        rows.iter_mut().for_each(|row| row.terms.currency = None);
    }
    Ok(())
}

pub(super) fn complete_by_area(stock: Vec<Stock>) -> Vec<Stock> {
    if stock.iter().all(|entry| entry.price().is_none()) {
        return stock;
    }
    let area = |entry: &Stock| entry.width().to_f64() * entry.height().to_f64();
    let unpriced = |is_bar: bool| stock.iter().filter(move |entry| entry.price().is_none() && entry.is_bar() == is_bar);
    let largest = [false, true].map(|is_bar| unpriced(is_bar).map(area).fold(0.0, f64::max));
    let complete = |entry: Stock| {
        let by_area = || (area(&entry) / largest[usize::from(entry.is_bar())] * PRICE_STEPS).ceil() / PRICE_STEPS;
        let price = entry.price().unwrap_or_else(by_area);
        entry.with_price(price)
    };
    stock.into_iter().map(complete).collect()
}

/// In a job file, stock without a quantity has no limit, even if it is free.
pub(super) fn check_as_written(draft: &mut Draft) -> Result<(), Error> {
    let free = draft.stock.iter().find(|row| row.price == Some(0.0) && !row.states_quantity);
    let doubt = " is free and has no limit, so any number of these sheets is used before one is bought; \
                 if it is a remnant, give its quantity";
    let has_bought = draft.stock.iter().any(|row| row.price != Some(0.0));
    draft.warnings.extend(free.filter(|_| has_bought).map(|free| message![free.place(), doubt]));
    check(&draft.stock)
}

/// Any other sheet without a price could be a free remnant or one whose price was forgotten, so none is guessed.
fn check(rows: &[StockRow]) -> Result<(), Error> {
    let Some(priced) = rows.iter().filter(|row| row.price.is_some()).min_by_key(|row| row.price == Some(0.0)) else {
        return Ok(());
    };
    let Some(unpriced) = rows.iter().find(|row| row.price.is_none()) else { return Ok(()) };
    let mend = match &unpriced.origin {
        Origin::Setting(text) => {
            message!["add the price of one sheet, as in ", Setting::Stock.given(format!("{text}@40"))]
        }
        Origin::Row { .. } => "give each sheet its \"price\", 0 for a remnant".into(),
    };
    let reason = message!["there is no price, and ", priced.place(), " has one; ", mend, ", or leave out all prices"];
    Err(unpriced.refusal(ProblemKind::Missing, reason))
}

/// What one sheet of this size costs, where the row's `price` may be for an area, or for a length of a bar.
pub(super) fn of_sheet(row: &StockRow, price: f64, size: [Length; 2], unit: Option<Unit>) -> Result<f64, Error> {
    let (per, measure, sides) = match (row.is_bar, row.terms.per_length, row.terms.per_square) {
        (true, Some(per), _) => (per, "a length", &size[1..]),
        (true, _, Some(_)) => {
            return Err(
                row.refusal(ProblemKind::BadValue, "a bar has no area; give the price of one bar, or of a length")
            );
        }
        (false, _, Some(per)) => (per, "an area", &size[..]),
        _ => return Ok(price),
    };
    let fault = format!("the price is for {measure}, and the job has no unit; say what its lengths are in with ");
    let per = per.measured_in(unit.ok_or_else(|| row.refusal(ProblemKind::Missing, message![fault, Setting::Unit]))?);
    let exact = sides.iter().fold(price, |price, side| price * (side.to_f64() / per));
    Ok(if exact < SMALL_PRICE { significant(exact, SMALL_PRICE_DIGITS) } else { (exact * 100.0).round() / 100.0 })
}

/// The price of one unit of length for each width, or none at all.
pub(super) fn of_rolls(widths: &[Length], settings: &Settings, conversion: &Conversion) -> Result<Vec<f64>, Error> {
    let (prices, units) = (Vec::from_iter(settings.prices()), [conversion.bare, conversion.unit]);
    // A job file has its prices per unit on purpose.
    if settings.is_users(Setting::Price) {
        prices.iter().try_for_each(|price| price.check_per(conversion.bare))?;
    }
    let listed = settings.priced_widths.iter().flat_map(|width| width.convert(units, Rounding::Down, Shortening::None));
    let listed = Vec::from_iter(listed.map(|width| width.length));
    let priced = if listed.is_empty() { widths } else { &listed };
    let price_of = |(index, width): (usize, &Length)| {
        let place = if priced == widths { Some(index) } else { priced.iter().position(|known| known == width) };
        let fault = match (&prices[..], place) {
            ([price], _) if price.terms.per_square.is_some() => return price.per_unit(*width, units),
            _ if prices.len() != priced.len() => {
                format!("{} for {}", counted(prices.len(), "price"), counted(priced.len(), "width"))
            }
            (_, Some(place)) => return prices[place].per_unit(*width, units),
            (_, None) => format!("the file has no price for the width {width}"),
        };
        let reason =
            message![fault, "; give one ", Setting::Price, " for each ", Setting::Width, ", in the same order"];
        Err(Error::new(ProblemKind::Missing, reason))
    };
    widths.iter().enumerate().filter(|_| !prices.is_empty()).map(price_of).collect()
}

/// The one currency that the prices name, if any does.
pub(super) fn currency<'a>(mut named: impl Iterator<Item = &'a str>) -> Result<Option<String>, Error> {
    let Some(first) = named.next() else { return Ok(None) };
    match named.find(|other| !is_same_currency(first, other)) {
        None => Ok(Some(first.into())),
        Some(other) => {
            let reason =
                format!("the prices are in {first} and in {other}, which are not converted; give all in one currency");
            Err(Error::new(ProblemKind::Ambiguous, reason).with_value(other))
        }
    }
}
