//! From sheets as they are written to the stock of a job.

use stripfit::{Length, Stock, Unit};

use super::{defects, prices};
use crate::error::{Error, ProblemKind};
use crate::read::numbers::{Conversion, Rounding};
use crate::read::records::stock_row::StockRow;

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
        let mut entry =
            Stock::new(width, height).with_defects(defects::convert(&row.flaws.defects, units, conversion)?);
        entry = entry.with_grain(row.details.grain.of([width, height])).with_grained(row.details.is_grained);
        entry =
            row.details.extra.iter().fold(entry, |entry, (title, text)| entry.with_extra(title.clone(), text.clone()));
        if let Some(id) = &row.id {
            entry = entry.with_id(&**id);
        }
        if let Some(quantity) = row.quantity {
            entry = entry.with_quantity(quantity);
        }
        if let Some(price) = row.price {
            entry = entry.with_price(prices::of_sheet(row, price, [width, height], units[1])?);
        }
        if let Some(name) = &row.material {
            entry = entry.with_material(&*name.material);
        }
        entries.push(entry);
    }
    Ok(prices::complete_by_area(entries))
}
