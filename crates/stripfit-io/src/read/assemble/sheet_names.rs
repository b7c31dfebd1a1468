//! Tells whether the names in a list of stock are materials, where nothing else in it gives them.

use std::collections::{BTreeMap, BTreeSet};

use super::listing::list;
use super::material_key::{MaterialKey, is_of_sheet};
use crate::error::{Error, Message, ProblemKind};
use crate::read::numbers::WrittenUnit;
use crate::read::records::draft::Draft;
use crate::read::records::material_name::MaterialName;
use crate::read::records::stock_row::StockRow;
use crate::read::records::table::size;
use crate::read::words::{self, Term};
use crate::schema::settings::Setting;
use crate::text::quote;

/// "B" and "R12" number a sheet, and "W1000" is a decor.
const LONGEST_RUNNING_CODE: usize = 3;
/// Alone it is a label, and beside a material it is a grade.
const STANDARD: &str = "standard";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Name {
    /// It has a word of the vocabulary, and was taken as a material when it was read.
    Substance,
    /// It is the material of some piece.
    Wanted,
    /// Such as "offcut 3".
    Label,
    Unknown,
}

/// If some names of a list are materials, so are the others: "Correx" beside "Acrylic" must not suit any piece.
pub(super) fn settle(stock: &mut [StockRow], wanted: &[MaterialKey], draft: &mut Draft) -> Result<(), Error> {
    for rows in stock.chunk_by_mut(|first, second| first.list() == second.list()) {
        let mut names: BTreeMap<Box<str>, Name> = BTreeMap::new();
        for id in rows.iter().filter_map(open_name) {
            names.entry(id.into()).or_insert_with(|| Name::of(id, wanted));
        }
        let those = |kind: Name| -> BTreeSet<&str> {
            names.iter().filter(|(_, name)| **name == kind).map(|(id, _)| &**id).collect()
        };
        let are_materials = names.values().any(|name| matches!(name, Name::Substance | Name::Wanted));
        if are_materials {
            rows.iter_mut().for_each(|row| take_name_as_material(row, &names));
            let unknown = list(those(Name::Unknown).into_iter(), ", ");
            draft.notes.extend((!unknown.is_empty()).then(|| format!("sheet names taken as materials: {unknown}")));
        }
        let unknown = those(Name::Unknown);
        if are_materials || unknown.is_empty() || wanted.iter().all(|key| key.words().is_empty()) {
            continue;
        }
        let names = list(unknown.into_iter(), ", ");
        let Some(place) = rows[0].list() else { continue };
        if let [only] = wanted {
            let remark = format!("the sheets named {names} are taken to be of {}", quote(&only.name));
            draft.warnings.push(place.before(Message::from(remark)));
        } else {
            let reason =
                format!("the sheets named {names} could be of any of the pieces' materials; give each its material");
            return Err(place.locate(Error::new(ProblemKind::Missing, reason).about(Setting::Stock)));
        }
    }
    Ok(())
}

fn open_name(row: &StockRow) -> Option<&str> {
    row.id.as_deref().filter(|_| row.may_be_named_for_material)
}

fn take_name_as_material(row: &mut StockRow, names: &BTreeMap<Box<str>, Name>) {
    if let Some(id) = open_name(row).filter(|id| matches!(names[*id], Name::Wanted | Name::Unknown)) {
        let [thickness, variant] = row.material.as_ref().map_or([""; 2], |name| [&name.thickness, &name.variant]);
        row.material = MaterialName::with_variant(MaterialName::of(&without_labels(id), thickness), variant);
    }
}

impl Name {
    fn of(id: &str, wanted: &[MaterialKey]) -> Self {
        if Term::Substance.is_in(&words::split(id)) {
            return Self::Substance;
        }
        let key = MaterialKey::new(&MaterialName::whole(&without_labels(id)));
        let is_label = |word: &String| {
            let is_short = word.len() <= LONGEST_RUNNING_CODE && word.bytes().skip(1).all(|byte| byte.is_ascii_digit());
            is_short || word.starts_with(char::is_numeric) || word == STANDARD
        };
        if wanted.iter().any(|wanted| wanted.has_words_of(&key)) {
            Self::Wanted
        } else if key.words().iter().all(is_label) {
            Self::Label
        } else {
            Self::Unknown
        }
    }
}

/// "Float 4" of "Float 4 offcut 2". A number after a label counts the sheets, unless it has a unit.
fn without_labels(id: &str) -> String {
    let parts: Vec<&str> = id.split_whitespace().collect();
    let is_label = |part: &str| words::split(part).iter().all(|word| is_of_sheet(word)) || size::is_size(part);
    let is_running_number = |index: usize| {
        !parts[index].contains(char::is_alphabetic)
            && parts[..index].last().is_some_and(|before| is_label(before))
            && parts.get(index + 1).is_none_or(|after| WrittenUnit::from_word(after).is_none())
    };
    let kept = (0..parts.len()).filter(|&index| !is_label(parts[index]) && !is_running_number(index));
    kept.map(|index| parts[index]).collect::<Vec<_>>().join(" ")
}
