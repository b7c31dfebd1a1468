//! A job has a price for all its stock or for none. Offcuts of an earlier job may join stock of either kind.

use stripfit::{Length, Stock, Unit};

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::origin::Origin;
use crate::read::stock_row::StockRow;
use crate::read::words::{self, Term};
use crate::schema::settings::Setting;
use crate::text::significant;

/// A price by area is a multiple of one in this many, so that it is short to print.
const PRICE_STEPS: f64 = 1000.0;
/// A sheet that is priced by its area costs whole cents, unless it costs less than this. It then keeps so many digits.
const SMALL_PRICE: f64 = 1.0;
const SMALL_PRICE_DIGITS: usize = 3;

/// Gives the price 0 to remnants without one. Other sheets may lack a price only beside free ones, and then get it
/// from [`complete_by_area`].
pub(super) fn settle(rows: &mut [StockRow], warnings: &mut Vec<Message>) -> Result<(), Error> {
    if rows.iter().all(|row| row.price.is_none()) {
        return Ok(());
    }
    let is_remnant = |row: &StockRow| {
        row.quantity.is_some() && row.id.as_deref().is_some_and(|id| Term::Remnant.is_in(&words::split(id)))
    };
    let mut remnants: Vec<_> = rows.iter_mut().filter(|row| row.price.is_none() && is_remnant(row)).collect();
    let choice = ": offcuts without a price are taken as free; if they are not, give each its \"price\"";
    warnings.extend(remnants.first().map(|first| message![first.place(), choice]));
    remnants.iter_mut().for_each(|row| row.price = Some(0.0));

    if rows.iter().any(|row| row.price.is_some_and(|price| price != 0.0)) {
        return check(rows);
    }
    let choice = ": sheets without a price beside free ones are priced by their area, the largest at 1; \
        for a cost in money, give their prices";
    if let Some(first) = rows.iter().find(|row| row.price.is_none()) {
        warnings.push(message![first.place(), choice]);
        rows.iter_mut().for_each(|row| row.terms.currency = None);
    }
    Ok(())
}

pub(super) fn complete_by_area(stock: Vec<Stock>) -> Vec<Stock> {
    if stock.iter().all(|entry| entry.price().is_none()) {
        return stock;
    }
    let area = |entry: &Stock| entry.width().to_f64() * entry.height().to_f64();
    let largest = stock.iter().filter(|entry| entry.price().is_none()).map(area).fold(0.0, f64::max);
    let complete = |entry: Stock| {
        let by_area = || (area(&entry) / largest * PRICE_STEPS).ceil() / PRICE_STEPS;
        let price = entry.price().unwrap_or_else(by_area);
        entry.with_price(price)
    };
    stock.into_iter().map(complete).collect()
}

/// Any other sheet without a price could be a free remnant or one whose price was forgotten, so none is guessed.
pub(super) fn check(rows: &[StockRow]) -> Result<(), Error> {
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

/// What one sheet of this size costs, where the row's `price` may be for an area.
pub(super) fn of_sheet(row: &StockRow, price: f64, size: [Length; 2], unit: Option<Unit>) -> Result<f64, Error> {
    let Some(side) = row.terms.per_square else { return Ok(price) };
    let fault = "the price is for an area, and the job has no unit; say what its lengths are in with ";
    let side = side.measured_in(unit.ok_or_else(|| row.refusal(ProblemKind::Missing, message![fault, Setting::Unit]))?);
    let exact = price * (size[0].to_f64() / side) * (size[1].to_f64() / side);
    Ok(if exact < SMALL_PRICE { significant(exact, SMALL_PRICE_DIGITS) } else { (exact * 100.0).round() / 100.0 })
}

/// The one currency that the prices name, if any does.
pub(super) fn currency<'a>(mut named: impl Iterator<Item = &'a str>, warnings: &mut Vec<Message>) -> Option<String> {
    let first = named.next()?;
    let Some(other) = named.find(|other| !other.eq_ignore_ascii_case(first)) else { return Some(first.into()) };
    warnings.push(
        format!("the prices are in {first} and in {other}, and none is converted; give all in one currency").into(),
    );
    None
}
