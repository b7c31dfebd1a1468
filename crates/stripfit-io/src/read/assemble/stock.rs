//! From sheets as they are written to the stock of a job.

use stripfit::{Length, Stock, Unit};

use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding};
use crate::read::stock_row::{Origin, StockRow};
use crate::schema::settings::Setting;

/// A sheet without a price could be a free remnant or one whose price was forgotten, so none is guessed.
pub(super) fn check(rows: &[StockRow]) -> Result<(), Error> {
    let Some(priced) = rows.iter().find(|row| row.price.is_some()) else { return Ok(()) };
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

/// The names of the materials have been settled.
pub(super) fn convert(
    rows: &[StockRow],
    units: [Option<Unit>; 2],
    conversion: &mut Conversion,
) -> Result<Vec<Stock>, Error> {
    let mut entries = Vec::with_capacity(rows.len());
    for row in rows {
        let [width, height] = row.sides.map(|side| conversion.convert(side, units, Rounding::Down, || row.place()));
        let [width, height] = [width?, height?];
        if width.min(height) <= Length::ZERO {
            let reason = format!("the size {width} x {height} has a zero or negative side; give two sides above zero");
            return Err(row.refusal(ProblemKind::BadValue, reason));
        }
        let mut entry = Stock::new(width, height);
        if let Some(id) = &row.id {
            entry = entry.with_id(&**id);
        }
        if let Some(quantity) = row.quantity {
            entry = entry.with_quantity(quantity);
        }
        if let Some(price) = row.price {
            entry = entry.with_price(price);
        }
        if let Some(name) = &row.material {
            entry = entry.with_material(&*name.material);
        }
        entries.push(entry);
    }
    Ok(entries)
}
