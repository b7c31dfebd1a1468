//! Keeps pieces of different materials or thicknesses apart: by choosing one, or by naming that of each piece.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::headings::looks_like_material;
use crate::error::{Error, Message, ProblemKind, message};
use crate::read::numbers::{Measure, Notation, Rounding, Shortening};
use crate::read::records::draft::Draft;
use crate::read::records::material_name::{MaterialName, is_same_thickness};
use crate::read::settings::options::ReadOptions;
use crate::read::words;
use crate::schema::settings::Setting;
use crate::text::quote;

/// A message lists no more materials than this.
const MOST_LISTED: usize = 20;

/// So many columns such as a colour count.
pub(super) const MOST_VARIANTS: usize = 4;
/// The value of the setting that packs all materials as one.
const ALL_MATERIALS: &str = "all";

/// What a file says a piece is cut from. Any part may be empty.
#[derive(Clone, Copy, Default, Eq)]
pub(super) struct Makeup<'a> {
    pub material: &'a str,
    pub variants: [&'a str; MOST_VARIANTS],
    pub thickness: &'a str,
    /// The type of material. It counts where it tells apart rows that are otherwise the same.
    pub kind: &'a str,
    /// A heading or a word that may or may not name a material. It counts only if the user picks it.
    pub group: &'a str,
}

/// Most texts are empty, and `memcmp` is so slow on those that it took half the time of reading a long list.
impl Ord for Makeup<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let filled = self.texts().zip(other.texts()).filter(|(own, other)| !own.is_empty() || !other.is_empty());
        filled.map(|(own, other)| own.cmp(other)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Makeup<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Makeup<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Makeup<'_> {
    fn texts(&self) -> impl Iterator<Item = &str> {
        [self.material].into_iter().chain(self.variants).chain([self.thickness, self.kind, self.group])
    }

    /// A dash stands for none.
    pub fn variant(&self) -> String {
        Vec::from_iter(self.variants.into_iter().filter(|text| text.contains(char::is_alphanumeric))).join(" ")
    }
}

/// What is to become of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Pack,
    OtherMaterial,
    /// The row names no material, and the file has several.
    Unclear,
}

/// A material and a thickness, in the spelling in which they are compared.
type Key = [String; 2];

#[derive(Default)]
pub(super) struct Selection<'a> {
    fates: BTreeMap<Makeup<'a>, Fate>,
    /// The material that is packed, if the file names one.
    name: Option<String>,
    /// Whether rows that name no material are packed with it.
    includes_unnamed: bool,
    /// Empty for a job on one roll, whose items name no material.
    names: BTreeMap<Makeup<'a>, MaterialName>,
}

impl<'a> Selection<'a> {
    pub fn new(
        makeups: impl Iterator<Item = Makeup<'a>>,
        options: &ReadOptions,
        has_stock: bool,
        notation: Notation,
    ) -> Result<Self, Error> {
        let wanted = options.get(Setting::Material);
        if wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(ALL_MATERIALS)) {
            return Ok(Self::default());
        }
        let keeps_apart = has_stock || options.keeps_materials_apart()?;
        let mut all = BTreeSet::new();
        for makeup in makeups {
            all.insert(makeup);
        }
        let is_wanted = |text: &str| wanted.is_some_and(|wanted| simplify(wanted) == simplify(text));
        let by_group =
            all.iter().any(|makeup| is_wanted(makeup.group)) && !all.iter().any(|makeup| is_wanted(makeup.material));
        let is_in_group = |makeup: &&Makeup| !by_group || is_wanted(makeup.group);
        let keys = keys(all.iter().filter(is_in_group).copied(), notation);
        let is_named = |key: &Key| key.iter().any(|part| !part.is_empty());
        let named: BTreeMap<&Key, &str> =
            keys.values().filter(|(key, _)| is_named(key)).map(|(key, name)| (key, name.as_str())).collect();
        let chosen = match wanted.filter(|_| !by_group) {
            None if keeps_apart && named.len() > 1 => None,
            wanted => choose(&named, wanted, notation, options)?,
        };
        let name = |makeup: &Makeup<'a>| {
            let first_named = || keys.iter().find(|(_, (key, _))| is_named(key));
            let own = keys.get_key_value(makeup)?;
            let (source, (_, name)) =
                Some(own).filter(|(_, (key, _))| is_named(key) || !by_group).or_else(first_named).unwrap_or(own);
            let variant = source.variant();
            let material = name.strip_suffix(source.thickness).unwrap_or(name).trim();
            let material = material.strip_suffix(&variant).unwrap_or(material).trim();
            let material = if by_group && material.is_empty() { source.group } else { material };
            Some((*makeup, MaterialName::with_variant(MaterialName::of(material, source.thickness), &variant)?))
        };
        let fate = |makeup: &Makeup<'a>| match (keys.get(makeup), chosen) {
            (None, _) => Fate::OtherMaterial,
            (Some((key, _)), Some(chosen)) if is_named(key) && key != chosen => Fate::OtherMaterial,
            (Some((key, _)), _) if !is_named(key) && named.len() > 1 => Fate::Unclear,
            _ => Fate::Pack,
        };
        Ok(Self {
            fates: all.iter().map(|makeup| (*makeup, fate(makeup))).collect(),
            names: all.iter().filter(|_| keeps_apart).filter_map(name).collect(),
            name: wanted.filter(|_| by_group).or(chosen.map(|key| named[key])).map(String::from),
            includes_unnamed: named.len() == 1 && !keys.values().all(|(key, _)| is_named(key)),
        })
    }

    pub fn fate(&self, makeup: Makeup<'a>) -> Fate {
        self.fates.get(&makeup).copied().unwrap_or(Fate::Pack)
    }

    pub fn name(&self, makeup: Makeup<'a>) -> Option<MaterialName> {
        self.names.get(&makeup).cloned()
    }

    /// Whether any item gets a material.
    pub fn names_materials(&self) -> bool {
        !self.names.is_empty()
    }

    /// Says what is packed together, and refuses groups that look like several materials.
    pub fn tell(&self, draft: &mut Draft) -> Result<(), Error> {
        if let Some(name) = self.name.as_deref().map(quote) {
            draft.notes.push(format!("material {name}"));
            let unnamed = self.includes_unnamed.then(|| format!("rows that name no material are packed with {name}"));
            draft.warnings.extend(unnamed.map(Message::from));
        }
        let packed =
            self.fates.iter().filter(|(makeup, fate)| **fate == Fate::Pack && looks_like_material(makeup.group));
        let mut by_material: BTreeMap<_, BTreeMap<String, &str>> = BTreeMap::new();
        for (makeup, _) in packed {
            by_material.entry(self.names.get(makeup)).or_default().insert(simplify(makeup.group), makeup.group);
        }
        let groups = by_material.into_values().find(|groups| groups.len() > 1).unwrap_or_default();
        let Some(first) = groups.values().next() else { return Ok(()) };
        let doubt =
            format!("{} may be different materials; pack one at a time, as with ", list(groups.values().copied()));
        Err(Error::new(ProblemKind::Ambiguous, message![doubt, Setting::Material.given(first), all_together()]))
    }
}

fn all_together() -> Message {
    message![", or all as one with ", Setting::Material.given(ALL_MATERIALS)]
}

pub(super) fn unnamed_material() -> Error {
    Error::new(ProblemKind::Missing, "the material is empty, and the file has several; fill it in")
}

/// The key and the name of each makeup.
fn keys<'a>(
    makeups: impl Iterator<Item = Makeup<'a>> + Clone,
    notation: Notation,
) -> BTreeMap<Makeup<'a>, (Key, String)> {
    let thicknesses = thicknesses(makeups.clone().map(|makeup| makeup.thickness), notation);
    let key = |material: &str, makeup: Makeup| [simplify(material), thicknesses[makeup.thickness].clone()];
    let mut kinds: BTreeMap<Key, BTreeSet<String>> = BTreeMap::new();
    for makeup in makeups.clone().filter(|makeup| !makeup.kind.is_empty()) {
        kinds.entry(key(makeup.material, makeup)).or_default().insert(simplify(makeup.kind));
    }
    let join = |first: &str, second: &str| format!("{first} {second}").trim().to_owned();
    let entry = |makeup: Makeup<'a>| {
        let has_kinds = kinds.get(&key(makeup.material, makeup)).is_some_and(|kinds| kinds.len() > 1);
        let material = join(makeup.material, if has_kinds || makeup.material.is_empty() { makeup.kind } else { "" });
        let material = join(&material, &makeup.variant());
        (makeup, (key(&material, makeup), join(&material, makeup.thickness)))
    };
    makeups.map(entry).collect()
}

/// Each thickness in the spelling in which it is compared. Those that differ only by rounding get one.
fn thicknesses<'a>(texts: impl Iterator<Item = &'a str>, notation: Notation) -> BTreeMap<&'a str, String> {
    let mut spellings: BTreeMap<&str, String> = texts.map(|text| (text, simplify_thickness(text, notation))).collect();
    let mut numbers: Vec<(f64, &mut String)> =
        spellings.values_mut().filter_map(|spelling| Some((spelling.parse().ok()?, spelling))).collect();
    numbers.sort_by(|first, second| second.0.total_cmp(&first.0));
    for run in numbers.chunk_by_mut(|first, second| is_same_thickness(first.0, second.0)) {
        let shared = run[0].1.clone();
        run.iter_mut().for_each(|(_, spelling)| spelling.clone_from(&shared));
    }
    spellings
}

fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.take(MOST_LISTED).map(quote).collect::<Vec<_>>().join(", ")
}

fn choose<'k>(
    named: &BTreeMap<&'k Key, &str>,
    wanted: Option<&str>,
    notation: Notation,
    options: &ReadOptions,
) -> Result<Option<&'k Key>, Error> {
    let matching = |is_match: &dyn Fn(&Key, &str) -> bool| -> Vec<&'k Key> {
        named.iter().filter(|(key, name)| is_match(key, name)).map(|(key, _)| *key).collect()
    };
    let mut candidates = matching(&|_, name| wanted.is_none_or(|wanted| simplify(wanted) == simplify(name)));
    if let (Some(wanted), []) = (wanted, &candidates[..]) {
        candidates = matching(&|[material, thickness], _| {
            let numbers = thickness.parse().ok().zip(simplify_thickness(wanted, notation).parse().ok());
            *material == simplify(wanted)
                || numbers.map_or(*thickness == simplify(wanted), |(own, wanted)| is_same_thickness(own, wanted))
        });
    }
    // One word will do for "18 mm poplar".
    if let (Some(wanted), []) = (wanted, &candidates[..]) {
        candidates = matching(&|_, name| format!(" {} ", simplify(name)).contains(&format!(" {} ", simplify(wanted))));
    }
    match (&candidates[..], wanted) {
        ([], None) => Ok(None),
        ([only], _) => Ok(Some(only)),
        ([], Some(wanted)) => {
            let mend = if named.is_empty() {
                message![
                    ", and the file names no materials; leave it out, or name the column with ",
                    Setting::Columns.given("material=N")
                ]
            } else {
                format!("; choose one of {}", list(named.values().copied())).into()
            };
            let reason = message![Setting::Material, format!(" is {}", quote(wanted)), mend];
            Err(Error::new(ProblemKind::BadValue, reason).with_value(wanted))
        }
        ([first, ..], _) => {
            let names = list(candidates.iter().map(|key| named[key]));
            let fault = format!("the pieces are of {} materials or thicknesses: {names}", candidates.len());
            let mut reason = message![fault, "; pack one at a time, as with ", Setting::Material.given(named[first])];
            if wanted.is_none() {
                reason = message![reason, ", or each on its own roll with ", Setting::RollPerMaterial.given(true)];
                if !options.has(Setting::Width) {
                    reason = message![reason, ", or on sheets with ", Setting::Stock];
                }
            }
            Err(Error::new(
                ProblemKind::Ambiguous,
                if wanted.is_none() { message![reason, all_together()] } else { reason },
            ))
        }
    }
}

fn simplify(text: &str) -> String {
    words::fold(text).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// "3", "3,0" and "3 mm" are one thickness.
fn simplify_thickness(text: &str, notation: Notation) -> String {
    let converted = Measure::parse(text, notation).and_then(|measure| {
        measure.convert([None, Some(stripfit::Unit::Millimetre)], Rounding::Up, Shortening::FloatResults)
    });
    converted.map_or_else(|_| simplify(text), |converted| converted.length.to_string())
}
