//! The columns of the items that no cut list has.

use std::collections::HashMap;

use super::companion::Csv;
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::{parse_amount, parse_quantity};
use crate::read::records::bins;
use crate::read::records::draft::Draft;
use crate::read::settings::Settings;
use crate::schema::settings::Setting;

/// More than any header of packingsolver's.
const HEADER_BYTES: usize = 1 << 10;
/// Beside `WIDTH` and `HEIGHT`, any of these shows whose table it is.
const OWN_TITLES: [&str; 5] = ["PROFIT", "COPIES", "ORIENTED", "STACK_ID", "GROUP_ID"];

/// Takes the profits as values where not every piece need be placed, and refuses the rules that cannot be kept.
pub(super) fn complete(draft: &mut Draft, bytes: &[u8], has_companions: bool, user: &Settings) -> Result<(), Error> {
    let Some(head) = Csv::parse("the items", &bytes[..bytes.len().min(HEADER_BYTES)]) else { return Ok(()) };
    let has_own_titles = head.has("ID") && OWN_TITLES.iter().any(|title| head.has(title));
    if !head.has("WIDTH") || !head.has("HEIGHT") || !(has_companions || has_own_titles) {
        return Ok(());
    }
    if !head.has("ORIENTED") && !user.has(Setting::Rotate) && !user.has(Setting::NoRotate) {
        if has_companions {
            draft.settings.set(Setting::Rotate, "true")?;
            draft.notes.push("pieces may turn, as in packingsolver without ORIENTED".into());
        } else {
            // The table alone may be anybody's, and its pieces may have a grain.
            let fault =
                "without a column ORIENTED packingsolver lets every piece turn, and here none does; to let them, give ";
            draft.warnings.push(message![fault, Setting::Rotate.given(true)]);
        }
    }
    let is_partial = user.switch(Setting::Partial).or(draft.settings.switch(Setting::Partial)) == Some(true);
    if head.has("PROFIT") && !is_partial {
        draft.warnings.push(format!("the column PROFIT is not used: {}", bins::OBJECTIVE).into());
    }
    let is_needed = is_partial || head.has("STACK_ID");
    let Some(items) = is_needed.then(|| Csv::parse("the items", bytes)).flatten() else { return Ok(()) };
    refuse_stacks(&items)?;
    if is_partial {
        items.refuse_any("COPIES_MIN", "in a partial job stripfit may leave out any piece")?;
    }
    if is_partial && head.has("PROFIT") { add_profits(draft, &items) } else { Ok(()) }
}

/// The items of a stack must come off in the order of their rows. A stack of one item has no order.
fn refuse_stacks(items: &Csv) -> Result<(), Error> {
    let mut first_rows = HashMap::new();
    for row in 0..items.len() {
        let Some(stack) = items.optional(row, "STACK_ID", parse_quantity)? else { continue };
        if let Some(first) = first_rows.insert(stack, row) {
            let fault =
                format!("STACK_ID is {stack}, as on line {}, and stripfit cuts in any order", items.line(first));
            let reason = format!("{fault}; delete the column to pack without stacks");
            return Err(items.locate(row, Error::new(ProblemKind::BadValue, reason).with_value(stack)));
        }
    }
    Ok(())
}

fn add_profits(draft: &mut Draft, items: &Csv) -> Result<(), Error> {
    let by_line: HashMap<usize, usize> = (0..items.len()).map(|row| (items.line(row), row)).collect();
    for row in &mut draft.pieces {
        let Some(&index) = by_line.get(&(row.place.row as usize)) else { continue };
        row.details.get_or_insert_default().value = items.optional(index, "PROFIT", parse_amount)?;
    }
    Ok(())
}
