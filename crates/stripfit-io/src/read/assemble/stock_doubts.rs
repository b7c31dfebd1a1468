//! Warnings of stock that is valid, and probably not what was meant.

use stripfit::Job;

use crate::error::{Message, message};
use crate::read::origin::Origin;
use crate::read::stock_row::StockRow;
use crate::schema::settings::Setting;

/// For `1220x2440x3`, where no piece has a thickness.
pub(super) fn count_as_thickness(row: &StockRow) -> Option<Message> {
    let Origin::Setting(text) = &row.origin else { return None };
    let number = &*row.material.as_ref().filter(|_| row.quantity.is_none())?.thickness;
    number.parse::<u64>().ok()?;
    let (size, price) = text.split_at(text.find('@').unwrap_or(text.len()));
    let sides = size.trim_end().strip_suffix(number)?.trim_end_matches([' ', 'x', 'X', '×', '*']);
    let doubt = format!(": the {number} is read as a thickness, and no piece has one; if it counts the sheets, give ");
    Some(message![row.place(), doubt, Setting::Stock.given(format!("{sides}:{number}{price}"))])
}

/// A remnant whose quantity was forgotten is cut again and again, and nothing is bought.
pub(super) fn free_without_limit(rows: &[StockRow]) -> Option<Message> {
    let free = rows.iter().find(|row| row.price == Some(0.0) && row.quantity.is_none())?;
    let doubt = " is free and has no limit, so any number of these sheets is used before one is bought; \
        if it is a remnant, give its quantity";
    rows.iter().any(|row| row.price != Some(0.0)).then(|| message![free.place(), doubt])
}

/// One piece for one sheet is most likely the question of how many fit.
pub(super) fn lone_piece(job: &Job) -> Option<Message> {
    let has_one_sheet = matches!(job.stock(), [only] if only.quantity() == Some(1));
    let doubt = "the list has one piece, so no more is placed; to learn how many fit, give it a large quantity";
    (job.partial() && has_one_sheet && job.piece_count() == 1).then(|| doubt.into())
}
