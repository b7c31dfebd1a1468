//! The names of sheets, where no column or heading gives their material.

use super::material_key::{MaterialKey, is_of_sheet};
use crate::read::numbers::{size, unit_named};
use crate::read::records::{MaterialName, StockRow};
use crate::read::words::{self, Term};

/// "B" and "R12" number a sheet, and "W1000" is a decor.
const LONGEST_RUNNING_CODE: usize = 3;

/// Once a job names any material, a sheet's name is its material, unless it is only a label such as "offcut 3".
pub(super) fn settle(stock: &mut [StockRow], wanted: &[MaterialKey]) {
    let is_mention = |row: &StockRow| {
        row.material
            .as_ref()
            .is_some_and(|name| name.is_mention && Term::Substance.is_in(&words::split(&name.material)))
    };
    if wanted.iter().all(|key| key.words().is_empty()) && !stock.iter().any(is_mention) {
        return;
    }
    for row in stock.iter_mut().filter(|row| row.may_be_named_for_material && !is_mention(row)) {
        let material = without_labels(row.id.as_deref().unwrap_or_default());
        let key = MaterialKey::new(&MaterialName::whole(&material));
        if !key.words().iter().all(|word| is_running(word)) || wanted.iter().any(|wanted| wanted.has_words_of(&key)) {
            row.material =
                MaterialName { material, is_mention: false, ..row.material.take().unwrap_or_default() }.stated();
        }
    }
}

fn is_running(word: &str) -> bool {
    let is_short = word.len() <= LONGEST_RUNNING_CODE && word.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    is_short || word.starts_with(char::is_numeric) || Term::Grade.has(word)
}

/// "Float 4" of "Float 4 offcut 2". A number after a label counts the sheets, unless it has a unit.
fn without_labels(id: &str) -> String {
    let parts: Vec<&str> = id.split_whitespace().collect();
    let is_label = |part: &str| words::split(part).iter().all(|word| is_of_sheet(word)) || size::is_size(part);
    let is_running_number = |index: usize| {
        !parts[index].contains(char::is_alphabetic)
            && parts[..index].last().is_some_and(|before| is_label(before))
            && parts.get(index + 1).is_none_or(|after| unit_named(after).is_none())
    };
    let kept = (0..parts.len()).filter(|&index| !is_label(parts[index]) && !is_running_number(index));
    kept.map(|index| parts[index]).collect::<Vec<_>>().join(" ")
}
