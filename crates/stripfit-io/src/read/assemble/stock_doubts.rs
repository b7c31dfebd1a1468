//! Stock that is valid, and may not be what was meant.

use stripfit::Job;

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::records::origin::Origin;
use crate::read::records::stock_row::StockRow;
use crate::schema::settings::Setting;

/// A larger number after a size is a thickness, since few sheets are bought by the ten.
const LARGEST_LIKELY_COUNT: u64 = 9;

/// For `1220x2440x3`, where no piece has a thickness.
pub(super) fn count_as_thickness(row: &StockRow) -> Option<Error> {
    let Origin::Setting(text) = &row.origin else { return None };
    let number = &*row.material.as_ref().filter(|_| !row.details.states_quantity)?.thickness;
    number.parse::<u64>().ok().filter(|&number| number <= LARGEST_LIKELY_COUNT)?;
    let (size, price) = text.split_at(text.find('@').unwrap_or(text.len()));
    let sides = size.trim_end().strip_suffix(number)?.trim_end_matches([' ', 'x', 'X', '×', '*']);
    let [counted, unlimited] =
        [format!("{sides}:{number}{price}"), format!("{sides}{price}")].map(|text| Setting::Stock.given(text));
    let doubt = format!("the {number} could be a thickness or count the sheets; give ");
    Some(row.refusal(ProblemKind::Ambiguous, message![doubt, counted, " for a count, or else ", unlimited]))
}

/// In a job file, stock without a quantity has no limit, even if it is free.
pub(super) fn free_without_limit(rows: &[StockRow]) -> Option<Message> {
    let free = rows.iter().find(|row| row.price == Some(0.0) && !row.details.states_quantity)?;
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
