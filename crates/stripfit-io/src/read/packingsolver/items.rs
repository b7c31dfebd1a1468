//! The columns of the items that no cut list has.

use std::collections::HashMap;

use super::companion::Csv;
use crate::error::{Error, message};
use crate::read::draft::Draft;
use crate::read::numbers::parse_amount;
use crate::read::options::ReadOptions;
use crate::read::unused;
use crate::schema::settings::Setting;

/// More than any header of packingsolver's.
const HEADER_BYTES: usize = 1 << 10;
/// Beside `WIDTH` and `HEIGHT`, any of these shows whose table it is.
const OWN_TITLES: [&str; 5] = ["PROFIT", "COPIES", "ORIENTED", "STACK_ID", "GROUP_ID"];

/// Takes the profits as values where not every piece need be placed, and warns of the rest.
pub(super) fn complete(
    draft: &mut Draft,
    bytes: &[u8],
    has_companions: bool,
    options: &ReadOptions,
) -> Result<(), Error> {
    let Some(head) = Csv::parse("the items", &bytes[..bytes.len().min(HEADER_BYTES)]) else { return Ok(()) };
    let has_own_titles = head.has("ID") && OWN_TITLES.iter().any(|title| head.has(title));
    if !head.has("WIDTH") || !head.has("HEIGHT") || !(has_companions || has_own_titles) {
        return Ok(());
    }
    if !head.has("ORIENTED") && !options.has(Setting::Rotate) && !options.has(Setting::NoRotate) {
        let fault =
            "without a column ORIENTED packingsolver lets every piece turn, and here none does; to let them, give ";
        draft.warnings.push(message![fault, Setting::Rotate.given(true)]);
    }
    let is_partial = options.switch(Setting::Partial)?.or(draft.settings.switch(Setting::Partial)?) == Some(true);
    if head.has("PROFIT") && is_partial {
        Csv::parse("the items", bytes).map_or(Ok(()), |items| add_profits(draft, &items))?;
    } else if head.has("PROFIT") {
        draft.warnings.push(format!("the column PROFIT is not used: {}", unused::OBJECTIVE).into());
    }
    for title in ["STACK_ID", "GROUP_ID"].into_iter().filter(|title| head.has(title)) {
        draft.warnings.push(format!("the column {title} is not used: the pieces are packed in any order").into());
    }
    Ok(())
}

fn add_profits(draft: &mut Draft, items: &Csv) -> Result<(), Error> {
    let by_line: HashMap<usize, usize> = (0..items.len()).map(|row| (items.line(row), row)).collect();
    for row in &mut draft.rows {
        let Some(&index) = by_line.get(&row.number) else { continue };
        row.details.get_or_insert_default().value = items.optional(index, "PROFIT", parse_amount)?;
    }
    Ok(())
}
