//! The columns of the items that no cut list has.

use std::collections::HashMap;

use crate::error::{Error, message};
use crate::read::numbers::{parse_amount, parse_quantity};
use crate::read::records::bins;
use crate::read::records::companion::Csv;
use crate::read::records::draft::Draft;
use crate::read::settings::Settings;
use crate::read::words::runs::Membership;
use crate::schema::settings::Setting;

/// More than any header of packingsolver's.
const HEADER_BYTES: usize = 1 << 10;
/// Beside `WIDTH` and `HEIGHT`, any of these shows whose table it is.
const OWN_TITLES: [&str; 6] = ["PROFIT", "COPIES", "ORIENTED", "STACK_ID", "NEWSTACK", "GROUP_ID"];

/// Takes the stacks, and the profits as values where not every piece need be placed. Refuses the rules that cannot be kept.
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
    let is_needed = is_partial || head.has("NEWSTACK");
    let Some(items) = is_needed.then(|| Csv::parse("the items", bytes)).flatten() else { return Ok(()) };
    if is_partial {
        items.refuse_any("COPIES_MIN", "in a partial job stripfit may leave out any piece")?;
    }
    let by_line: HashMap<usize, usize> = items.rows().map(|row| (items.line(row), row)).collect();
    let latest = draft.lists.len() as u32 - 1;
    let mut stack = 0;
    for piece in draft.pieces.iter_mut().filter(|piece| piece.place.list == latest) {
        let Some(&row) = by_line.get(&(piece.place.row as usize)) else { continue };
        let details = piece.details.get_or_insert_default();
        if is_partial && items.has("PROFIT") {
            details.value = items.optional(row, "PROFIT", parse_amount)?;
        }
        // Older files mark the first item of each stack.
        if let Some(starts) = items.optional(row, "NEWSTACK", parse_quantity)? {
            stack += u64::from(starts > 0);
            details.order.stack = Some(Membership::named(&stack.to_string()).into());
        }
    }
    Ok(())
}
