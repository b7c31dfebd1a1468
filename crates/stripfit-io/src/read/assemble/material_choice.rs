//! Which of a list's materials are packed: the one that the user picks, or all where they can be kept apart.

use super::material_key::MaterialKey;
use super::materials::{Materials, listed};
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::records::{Draft, MaterialName, PieceRow};
use crate::read::settings::Directions;
use crate::read::words;
use crate::schema::settings::Setting;
use crate::text::{counted, quote};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Packed,
    OtherMaterial,
    /// The name leaves open whether it is the chosen material or another.
    Unclear,
}

/// Drops the pieces of other materials. On one roll, the pieces that remain lose their material's name.
pub(super) fn select(draft: &mut Draft, directions: &Directions, is_on_one_roll: bool) -> Result<(), Error> {
    let names = draft.materials.names.clone();
    let wanted = directions.material.as_deref();
    let mut all = Materials::new(names.iter())?;
    // A heading that names no material may be picked too.
    let is_heading = names.iter().any(|name| name.is_picked)
        && wanted.is_some_and(|wanted| matches(&all.fullest(), wanted).is_empty());
    if is_heading {
        all = Materials::new(names.iter().filter(|name| name.is_picked))?;
    }
    let fullest = all.fullest();
    let chosen = match wanted.filter(|_| !is_heading) {
        Some(wanted) => Some(pick(&fullest, wanted)?),
        None if is_on_one_roll && fullest.len() > 1 => return Err(several(&fullest, true)),
        None => fullest.first().copied().filter(|_| is_on_one_roll),
    };
    let fate = |name: &MaterialName| match (chosen, all.key_of(name)) {
        _ if is_heading && !name.is_picked => Fate::OtherMaterial,
        (None, _) => Fate::Packed,
        (Some(chosen), Some(key)) if !key.includes(chosen) => Fate::OtherMaterial,
        (_, key) if fullest.iter().filter(|full| key.is_none_or(|key| key.includes(full))).count() > 1 => Fate::Unclear,
        _ => Fate::Packed,
    };
    let fates = Vec::from_iter(names.iter().map(fate));
    refuse_unnamed_file(draft);
    for (problems, _) in std::mem::take(&mut draft.materials.problems)
        .into_iter()
        .zip(&fates)
        .filter(|(_, fate)| **fate != Fate::OtherMaterial)
    {
        draft.problems.merge(problems);
    }
    let shown = wanted
        .filter(|_| is_heading)
        .or(chosen.or(fullest.first().copied().filter(|_| fullest.len() == 1)).map(|key| &*key.name));
    draft.notes.extend(shown.map(|name| format!("material {}", quote(name))));
    if fates.iter().any(|fate| *fate != Fate::Packed) {
        drop_others(draft, &fates);
    }
    // Rows that say less of the material are of the chosen one.
    if names.len() > 1 && (is_on_one_roll || chosen.is_some()) {
        let fullest = chosen
            .and_then(|chosen| names.iter().position(|name| all.key_of(name).is_some_and(|key| key.equals(chosen))));
        let index = fullest.filter(|_| !is_on_one_roll).unwrap_or(0) as u32;
        draft.pieces.iter_mut().for_each(|piece| piece.material = index);
    }
    Ok(())
}

/// A blank is the one material of its own file, and need not be that of another.
fn refuse_unnamed_file(draft: &mut Draft) {
    if draft.materials.names.len() == 1 || draft.lists.iter().all(|list| list.file == 0) {
        return;
    }
    let file = |piece: &PieceRow| draft.list(piece.place).file;
    let mut files = draft.pieces.chunk_by(|one, other| file(one) == file(other));
    if let Some(piece) =
        files.find(|pieces| pieces.iter().all(|piece| piece.material == 0)).map(|pieces| pieces[0].clone())
    {
        let fault = "this list has no material, and another has; add a column for it, or pack all as one with ";
        draft.reject(piece.place, None, || {
            Error::new(ProblemKind::Missing, message![fault, Directions::advise_all_materials()])
        });
    }
}

fn drop_others(draft: &mut Draft, fates: &[Fate]) {
    let dropped = Vec::from_iter(draft.pieces.extract_if(.., |piece| fates[piece.material as usize] != Fate::Packed));
    for piece in dropped.iter().filter(|piece| fates[piece.material as usize] == Fate::Unclear) {
        let reason = match piece.material {
            0 => "the material is empty, and the file has several; fill it in",
            _ => "the material fits several of the file's; give both its name and its thickness",
        };
        draft.reject(piece.place, piece.id.as_deref(), || Error::new(ProblemKind::Missing, reason));
    }
    draft
        .notes
        .extend((!dropped.is_empty()).then(|| format!("{} of other materials skipped", counted(dropped.len(), "row"))));
}

/// The materials with this name, or else with all that it says, or else with its words among theirs.
fn matches<'a>(keys: &[&'a MaterialKey], wanted: &str) -> Vec<&'a MaterialKey> {
    let (own, parts) = (MaterialKey::new(&MaterialName::whole(wanted)), words::split(wanted));
    let tests: [&dyn Fn(&MaterialKey) -> bool; 4] = [
        &|key| key.name == wanted,
        &|key| !own.is_blank() && own.includes(key),
        &|key| !own.is_blank() && own.is_part_of(key),
        &|key| !parts.is_empty() && words::split(&key.name).windows(parts.len()).any(|window| window == parts),
    ];
    let mut found = tests.iter().map(|test| Vec::from_iter(keys.iter().copied().filter(|key| test(key))));
    found.find(|keys| !keys.is_empty()).unwrap_or_default()
}

fn pick<'a>(keys: &[&'a MaterialKey], wanted: &str) -> Result<&'a MaterialKey, Error> {
    let mend = match &matches(keys, wanted)[..] {
        [only] => return Ok(only),
        [] if keys.is_empty() => {
            message![
                ", and the file names no materials; leave it out, or name the column with ",
                Setting::Columns.given("material=N")
            ]
        }
        [] => format!("; choose one of {}", listed(keys.iter().map(|key| &*key.name), ", ")).into(),
        candidates => return Err(several(candidates, false)),
    };
    let reason = message![Setting::Material, format!(" is {}", quote(wanted)), mend];
    Err(Error::new(ProblemKind::BadValue, reason).with_value(wanted))
}

fn several(keys: &[&MaterialKey], are_all: bool) -> Error {
    let fault = format!(
        "the pieces are of {} materials or thicknesses: {}",
        keys.len(),
        listed(keys.iter().map(|key| &*key.name), ", ")
    );
    let others = match are_all {
        true => message![
            ", or each on its own roll with ",
            Setting::RollPerMaterial.given(true),
            ", or all as one with ",
            Directions::advise_all_materials()
        ],
        false => Message::default(),
    };
    Error::new(
        ProblemKind::Ambiguous,
        message![fault, "; pack one at a time, as with ", Setting::Material.given(&keys[0].name), others],
    )
}
