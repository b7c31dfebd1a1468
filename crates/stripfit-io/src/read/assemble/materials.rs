//! Gives each material one name among the pieces and the stock, since the library compares names exactly.

use std::collections::{BTreeMap, BTreeSet};

use super::material_key::MaterialKey;
use super::{sheet_names, stock};
use crate::error::{Error, ProblemKind, message};
use crate::read::limits;
use crate::read::records::{Draft, MaterialName, PieceRow, StockRow};
use crate::schema::settings::Setting;
use crate::text::quote;

/// A message lists no more materials than this.
const MOST_LISTED: usize = 20;

pub(super) fn listed<'a>(names: impl Iterator<Item = &'a str>, separator: &str) -> String {
    Vec::from_iter(names.take(MOST_LISTED).map(quote)).join(separator)
}

/// No sheet serves a piece of a bar, so the materials of the two are never confused.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Sheets,
    Bars,
    Both,
}

impl Kind {
    fn has(self, is_bar: bool) -> bool {
        self != if is_bar { Self::Sheets } else { Self::Bars }
    }
}

/// The different materials among some names, each under its first spelling.
pub(super) struct Materials {
    keys: Vec<MaterialKey>,
    /// `None` for a name that says nothing, such as "-".
    indices: BTreeMap<MaterialName, Option<usize>>,
}

impl Materials {
    pub fn new<'a>(names: impl Iterator<Item = &'a MaterialName>) -> Result<Self, Error> {
        let (mut keys, mut indices) = (Vec::<MaterialKey>::new(), BTreeMap::new());
        for name in names {
            if indices.contains_key(name) {
                continue;
            }
            limits::check_materials(indices.len() + 1)?;
            let key = MaterialKey::new(name);
            let known = keys.iter().position(|known| known.is_same_spelling(&key));
            indices.insert(name.clone(), (!key.is_blank()).then(|| known.unwrap_or(keys.len())));
            keys.extend((known.is_none() && !key.is_blank()).then_some(key));
        }
        Ok(Self { keys, indices })
    }

    /// Of the pieces of this kind.
    fn of_pieces(draft: &Draft, kind: Kind) -> Result<Self, Error> {
        let mut is_used = vec![false; draft.materials.names.len()];
        let pieces = draft.pieces.iter().take_while(|_| draft.materials.names.len() > 1);
        pieces.filter(|piece| kind.has(piece.is_bar)).for_each(|piece| is_used[piece.material as usize] = true);
        Self::new(draft.materials.names.iter().zip(is_used).filter(|(_, is_used)| *is_used).map(|(name, _)| name))
    }

    fn of_stock(stock: &[StockRow], kind: Kind) -> Result<Self, Error> {
        Self::new(stock.iter().filter(|row| kind.has(row.is_bar)).filter_map(|row| row.material.as_ref()))
    }

    /// The materials of which no other says more, as "Birch 18" does of "Birch".
    pub fn fullest(&self) -> Vec<&MaterialKey> {
        let is_fullest =
            |key: &&MaterialKey| !self.keys.iter().any(|other| key.includes(other) && !other.includes(key));
        self.keys.iter().filter(is_fullest).collect()
    }

    fn are_several(&self) -> bool {
        self.keys.iter().enumerate().any(|(index, key)| self.keys[..index].iter().any(|other| !key.agrees_with(other)))
    }

    fn index_of(&self, name: Option<&MaterialName>) -> Option<usize> {
        *self.indices.get(name?)?
    }

    pub fn key_of(&self, name: &MaterialName) -> Option<&MaterialKey> {
        self.index_of(Some(name)).map(|index| &self.keys[index])
    }
}

/// The error, at the first piece whose material has this index among the `wanted`.
fn refuse_first(
    draft: &mut Draft,
    wanted: &Materials,
    kind: Kind,
    index: Option<usize>,
    error: Error,
) -> Result<(), Error> {
    let indices = Vec::from_iter(draft.materials.names.iter().map(|name| wanted.index_of(Some(name))));
    let is_meant =
        |piece: &&PieceRow| indices[piece.material as usize] == index && (index.is_some() || piece.quantity > 0);
    let Some(piece) = draft.pieces.iter().filter(|piece| kind.has(piece.is_bar)).find(is_meant).cloned() else {
        return Ok(());
    };
    draft.reject(piece.place, piece.id.as_deref(), || error);
    Err(std::mem::take(&mut draft.problems))
}

pub(super) fn settle(draft: &mut Draft) -> Result<(), Error> {
    let mut wanted = Materials::of_pieces(draft, Kind::Both)?;
    if !wanted.keys.iter().any(MaterialKey::has_thickness) {
        draft.stock.iter().find_map(stock::count_as_thickness).map_or(Ok(()), Err)?;
    }
    sheet_names::settle(&mut draft.stock, &wanted.keys);
    let offered = Materials::of_stock(&draft.stock, Kind::Both)?;
    refuse_unnamed(draft)?;
    let has_sheet_for_any = draft.stock.iter().any(|row| offered.index_of(row.material.as_ref()).is_none());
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
                let names = listed(several.iter().map(|key| &*key.name), " or ");
                let reason = format!(
                    "the material {} could be {names} of the stock; give both its name and its thickness",
                    quote(&key.name)
                );
                refuse_first(
                    draft,
                    &wanted,
                    Kind::Both,
                    Some(index),
                    Error::new(ProblemKind::Ambiguous, reason).with_value(&key.name),
                )?;
            }
            _ => {}
        }
    }
    // A piece that names no material is of the only one that the others name.
    let only = (wanted.keys.len() == 1).then_some(0);
    for name in &mut draft.materials.names {
        *name = MaterialName::whole(wanted.index_of(Some(name)).or(only).map_or("", |index| &wanted.keys[index].name));
    }
    name_stock(&mut draft.stock, &offered, &wanted.keys)
}

/// For a job file, in whose stock only a size such as `1220x2440x18` has a thickness apart.
pub(super) fn keep_as_written(draft: &mut Draft, is_typed: bool) -> Result<(), Error> {
    for name in draft.stock.iter_mut().filter_map(|row| row.material.as_mut()).filter(|name| !name.thickness.is_empty())
    {
        *name = MaterialName::whole(&MaterialKey::new(name).name);
    }
    if is_typed { refuse_unnamed(draft) } else { Ok(()) }
}

/// Among several materials, a piece without one would go on any sheet, and a sheet without one would become whichever
/// is dearest. Only a size that is bought in every material needs none.
fn refuse_unnamed(draft: &mut Draft) -> Result<(), Error> {
    [Kind::Sheets, Kind::Bars].into_iter().try_for_each(|kind| refuse_unnamed_among(draft, kind))
}

fn refuse_unnamed_among(draft: &mut Draft, kind: Kind) -> Result<(), Error> {
    let (wanted, offered) = (&Materials::of_pieces(draft, kind)?, &Materials::of_stock(&draft.stock, kind)?);
    let Some(several) = [wanted, offered].into_iter().find(|each| each.are_several()) else { return Ok(()) };
    let reason = format!(
        "there is no material, and it could be {}; fill it in",
        listed(several.keys.iter().map(|key| &*key.name), " or ")
    );
    if !draft.stock.is_empty() || !draft.is_from_program() {
        refuse_first(draft, wanted, kind, None, Error::new(ProblemKind::Missing, &reason))?;
    }
    let is_named = |row: &StockRow| offered.index_of(row.material.as_ref()).is_some();
    let stock = || draft.stock.iter().filter(|row| kind.has(row.is_bar));
    let sells_by_material = stock().any(|row| is_named(row) && row.quantity.is_none());
    match stock().find(|row| !is_named(row) && row.quantity.map_or(sells_by_material, |count| count > 0)) {
        Some(row) if row.list().is_some() => Err(row.refusal(ProblemKind::Missing, reason)),
        Some(row) => Err(row.refusal(ProblemKind::Missing, format!("{reason}, in a table of stock"))),
        None => Ok(()),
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
                listed(names.iter().map(String::as_str), " or ")
            );
            return Err(row.refusal(ProblemKind::Ambiguous, message![fault, Setting::Columns.given("extra=TITLE")]));
        }
        if names.len() > 1 && row.quantity.is_some_and(|quantity| quantity > 0) {
            let reason = format!(
                "these sheets of {} could be {}; give both their material and their thickness, or no quantity",
                quote(&sheet.name),
                listed(names.iter().map(String::as_str), " or ")
            );
            return Err(row.refusal(ProblemKind::Ambiguous, reason));
        }
        stock.extend(names.iter().map(|name| StockRow { material: Some(MaterialName::whole(name)), ..row.clone() }));
    }
    Ok(())
}
