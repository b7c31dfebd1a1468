//! Gives each material one name among the pieces and the stock, since the library compares names exactly.

use std::collections::{BTreeMap, BTreeSet};

use super::listing::{MOST_LISTED, list};
use super::material_key::MaterialKey;
use super::{sheet_names, stock_doubts};
use crate::error::{Error, ProblemKind, message};
use crate::read::limits;
use crate::read::records::draft::{Draft, Row};
use crate::read::records::material_name::MaterialName;
use crate::read::records::stock_row::StockRow;
use crate::schema::settings::Setting;
use crate::text::quote;

/// The different materials among some names, each under its first spelling.
struct Materials {
    keys: Vec<MaterialKey>,
    /// `None` for a name that says nothing, such as "-".
    indices: BTreeMap<MaterialName, Option<usize>>,
}

impl Materials {
    fn new<'a>(names: impl Iterator<Item = &'a MaterialName>) -> Result<Self, Error> {
        let mut keys: Vec<MaterialKey> = Vec::new();
        let mut indices = BTreeMap::new();
        for name in names {
            if indices.contains_key(name) {
                continue;
            }
            if indices.len() == limits::MATERIALS {
                let reason = format!("there are more than {} materials; split the job", limits::MATERIALS);
                return Err(Error::new(ProblemKind::TooLarge, reason));
            }
            let key = MaterialKey::new(name);
            let known = keys.iter().position(|known| known.is_same_spelling(&key));
            indices.insert(name.clone(), (!key.is_blank()).then(|| known.unwrap_or(keys.len())));
            keys.extend((known.is_none() && !key.is_blank()).then_some(key));
        }
        Ok(Self { keys, indices })
    }

    fn of_pieces(draft: &Draft) -> Result<Self, Error> {
        Self::new(draft.rows.iter().filter_map(Row::material))
    }

    fn of_stock(stock: &[StockRow]) -> Result<Self, Error> {
        Self::new(stock.iter().filter_map(|row| row.material.as_ref()))
    }

    fn are_several(&self) -> bool {
        self.keys.iter().enumerate().any(|(index, key)| self.keys[..index].iter().any(|other| !key.agrees_with(other)))
    }

    fn index_of(&self, name: Option<&MaterialName>) -> Option<usize> {
        self.indices[name?]
    }
}

pub(super) fn settle(draft: &mut Draft, stock: &mut Vec<StockRow>) -> Result<(), Error> {
    let mut wanted = Materials::of_pieces(draft)?;
    if !wanted.keys.iter().any(MaterialKey::has_thickness) {
        stock.iter().find_map(stock_doubts::count_as_thickness).map_or(Ok(()), Err)?;
    }
    sheet_names::settle(stock, &wanted.keys, draft)?;
    let offered = Materials::of_stock(stock)?;
    refuse_unnamed(draft, stock, &wanted, &offered)?;
    let has_sheet_for_any = stock.iter().any(|row| offered.index_of(row.material.as_ref()).is_none());
    for index in 0..wanted.keys.len() {
        let key = &wanted.keys[index];
        match &completions(key, &offered.keys)[..] {
            [only] => {
                let only = wanted.keys.iter().find(|known| known.equals(only)).unwrap_or(only).clone();
                let [short, full] = [key, &only].map(|key| quote(&key.name));
                draft.warnings.push(format!("{short} is taken to be {full}, the only such material in stock").into());
                wanted.keys[index] = only;
            }
            several @ [_, _, ..] if !has_sheet_for_any => {
                let row = draft.rows.iter().find(|row| wanted.index_of(row.material()) == Some(index));
                let (number, id) = row.map(|row| (row.number, row.id.clone())).unwrap_or_default();
                let reason = format!(
                    "the material {} could be {} of the stock; give both its name and its thickness",
                    quote(&key.name),
                    list(several.iter().map(|key| &*key.name), " or ")
                );
                draft
                    .reject(number, id.as_deref(), || Error::new(ProblemKind::Ambiguous, reason).with_value(&key.name));
                return Err(std::mem::take(&mut draft.problems));
            }
            _ => {}
        }
    }
    // A piece that names no material is of the only one that the others name.
    let only = (wanted.keys.len() == 1).then_some(0);
    for row in draft.rows.iter_mut().filter(|row| only.is_some() || row.material().is_some()) {
        let name = wanted.index_of(row.material()).or(only).map(|index| MaterialName::whole(&wanted.keys[index].name));
        row.details.get_or_insert_default().material = name;
    }
    name_stock(stock, &offered, &wanted.keys)
}

/// For a typed job, whose names are taken as they stand.
pub(super) fn check_as_written(draft: &mut Draft, stock: &[StockRow]) -> Result<(), Error> {
    let wanted = Materials::of_pieces(draft)?;
    refuse_unnamed(draft, stock, &wanted, &Materials::of_stock(stock)?)
}

/// Among several materials, a piece without one would go on any sheet, and a sheet without one would become whichever
/// is dearest. Only a size that is bought in every material needs none.
fn refuse_unnamed(draft: &mut Draft, stock: &[StockRow], wanted: &Materials, offered: &Materials) -> Result<(), Error> {
    let Some(several) = [wanted, offered].into_iter().find(|each| !stock.is_empty() && each.are_several()) else {
        return Ok(());
    };
    let names = list(several.keys.iter().map(|key| &*key.name), " or ");
    let reason = format!("there is no material, and it could be {names}; fill it in");
    if let Some(row) = draft.rows.iter().find(|row| row.quantity > 0 && wanted.index_of(row.material()).is_none()) {
        let (number, id) = (row.number, row.id.clone());
        draft.reject(number, id.as_deref(), || Error::new(ProblemKind::Missing, reason));
        return Err(std::mem::take(&mut draft.problems));
    }
    let is_named = |row: &StockRow| offered.index_of(row.material.as_ref()).is_some();
    let sells_by_material = stock.iter().any(|row| is_named(row) && row.quantity.is_none());
    match stock.iter().find(|row| !is_named(row) && row.quantity.map_or(sells_by_material, |count| count > 0)) {
        Some(row) if row.list().is_some() => Err(row.refusal(ProblemKind::Missing, reason)),
        Some(row) => Err(row.refusal(ProblemKind::Missing, format!("{reason}, in a table of stock"))),
        None => Ok(()),
    }
}

/// For the stock of a job file, in which only a size such as `1220x2440x18` has a thickness apart.
pub(super) fn keep_as_written(stock: &mut [StockRow]) {
    for name in stock.iter_mut().filter_map(|row| row.material.as_mut()).filter(|name| !name.thickness.is_empty()) {
        *name = MaterialName::whole(&MaterialKey::new(name).name);
    }
}

/// What a material could be, if the stock says more of it than the pieces do.
fn completions(key: &MaterialKey, offered: &[MaterialKey]) -> Vec<MaterialKey> {
    let mut completions: Vec<MaterialKey> = Vec::new();
    if !offered.iter().any(|sheet| sheet.includes(key)) {
        for completed in offered.iter().filter(|sheet| sheet.agrees_with(key)).map(|sheet| key.completed_by(sheet)) {
            if completions.len() < MOST_LISTED && !completions.iter().any(|known| known.equals(&completed)) {
                completions.push(completed);
            }
        }
    }
    completions
}

/// A sheet that suits several materials stands once for each, which is right only if there is no limit to share.
fn name_stock(stock: &mut Vec<StockRow>, offered: &Materials, wanted: &[MaterialKey]) -> Result<(), Error> {
    let suited = |sheet: &'_ MaterialKey| -> BTreeSet<String> {
        let has_equal = wanted.iter().any(|key| sheet.equals(key));
        let suits = |key: &&MaterialKey| if has_equal { sheet.equals(key) } else { sheet.includes(key) };
        let names: BTreeSet<String> = wanted.iter().filter(suits).map(|key| key.name.clone()).collect();
        if names.is_empty() { [sheet.name.clone()].into() } else { names }
    };
    let suited: Vec<BTreeSet<String>> = offered.keys.iter().map(suited).collect();
    let copies = |row: &StockRow| offered.index_of(row.material.as_ref()).map_or(1, |index| suited[index].len());
    limits::check_rows(stock.iter().map(copies).sum(), "rows of stock")?;
    for row in std::mem::take(stock) {
        let Some(index) = offered.index_of(row.material.as_ref()) else {
            stock.push(StockRow { material: None, ..row });
            continue;
        };
        let names = &suited[index];
        let sheet = &offered.keys[index];
        let adds_variant = |key: &MaterialKey| names.contains(&key.name) && key.has_variant() && !sheet.equals(key);
        if !sheet.has_variant() && row.quantity.is_some_and(|quantity| quantity > 0) && wanted.iter().any(adds_variant)
        {
            let fault = format!(
                "these sheets of {} may not be {}; give them the column that the pieces have, or if that is no part of the material, give ",
                quote(&sheet.name),
                list(names.iter().map(String::as_str), " or ")
            );
            return Err(row.refusal(ProblemKind::Ambiguous, message![fault, Setting::Columns.given("extra=TITLE")]));
        }
        if names.len() > 1 && row.quantity.is_some_and(|quantity| quantity > 0) {
            let reason = format!(
                "these sheets of {} could be {}; give both their material and their thickness, or no quantity",
                quote(&sheet.name),
                list(names.iter().map(String::as_str), " or ")
            );
            return Err(row.refusal(ProblemKind::Ambiguous, reason));
        }
        stock.extend(names.iter().map(|name| StockRow { material: Some(MaterialName::whole(name)), ..row.clone() }));
    }
    Ok(())
}
