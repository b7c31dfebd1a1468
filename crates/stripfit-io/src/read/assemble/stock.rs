//! From sheets as they are written to the stock of a job.

use stripfit::{Job, Length, Stock};

use super::{defects, prices};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Conversion, Rounding};
use crate::read::records::{Origin, StockRow};
use crate::schema::settings::Setting;

/// A larger number after a size is a thickness, since few sheets are bought by the ten.
const LARGEST_LIKELY_COUNT: u64 = 9;

/// The names of the materials have been settled.
pub(super) fn convert(rows: &[StockRow], conversion: &mut Conversion) -> Result<Vec<Stock>, Error> {
    let mut entries = Vec::with_capacity(rows.len());
    for row in rows {
        let [width, height] = row.sides.map(|side| conversion.convert(side, Rounding::Down, || row.place()));
        let [width, height] = [width?, height?];
        if width.min(height) <= Length::ZERO {
            let reason = match row.is_bar {
                true => format!("the length is {height}; give one above zero"),
                false => format!("the size {width} x {height} has a zero or negative side; give two sides above zero"),
            };
            return Err(row.refusal(ProblemKind::BadValue, reason));
        }
        let mut entry = match row.is_bar {
            true => Stock::bar(height),
            false => Stock::new(width, height).with_grain(row.grain.of([width, height])).with_grained(row.is_grained),
        };
        entry = entry.with_trimmed(row.is_trimmed).with_defects(defects::convert(&row.flaws.defects, conversion)?);
        entry = row.extra.iter().fold(entry, |entry, (title, text)| entry.with_extra(title.clone(), text.clone()));
        entry = row.id.as_deref().into_iter().fold(entry, Stock::with_id);
        entry = row.quantity.into_iter().fold(entry, Stock::with_quantity);
        entry = row.material.iter().fold(entry, |entry, name| entry.with_material(&*name.material));
        let price = row.price.map(|price| prices::of_sheet(row, price, [width, height], conversion.unit));
        entries.push(price.transpose()?.into_iter().fold(entry, Stock::with_price));
    }
    Ok(prices::complete_by_area(entries))
}

/// For `1220x2440x3`, where no piece has a thickness.
pub(super) fn count_as_thickness(row: &StockRow) -> Option<Error> {
    let Origin::Setting(text) = &row.origin else { return None };
    let number = &*row.material.as_ref().filter(|_| !row.states_quantity)?.thickness;
    number.parse::<u64>().ok().filter(|&number| number <= LARGEST_LIKELY_COUNT)?;
    let (size, price) = text.split_at(text.find('@').unwrap_or(text.len()));
    let sides = size.trim_end().strip_suffix(number)?.trim_end_matches([' ', 'x', 'X', '×', '*']);
    let [counted, unlimited] =
        [format!("{sides}:{number}{price}"), format!("{sides}{price}")].map(|text| Setting::Stock.given(text));
    let doubt = format!("the {number} could be a thickness or count the sheets; give ");
    Some(row.refusal(ProblemKind::Ambiguous, message![doubt, counted, " for a count, or else ", unlimited]))
}

/// One piece for one sheet is most likely the question of how many fit.
pub(super) fn lone_piece(job: &Job) -> Option<Message> {
    let has_one_sheet = matches!(job.stock(), [only] if only.quantity() == Some(1));
    let doubt = "the list has one piece, so no more is placed; to learn how many fit, give it a large quantity";
    (job.partial() && has_one_sheet && job.piece_count() == 1).then(|| doubt.into())
}
