//! The setting `columns`: `width=Breite,quantity=3`, or a role for each column in turn, as in `id,width,height,-`.

use crate::error::{Error, Message, ProblemKind, message};
use crate::read::words;
use crate::schema::plan::Role;
use crate::schema::settings::Setting;
use crate::text::quote;

const OTHER_NAMES: [(&str, Role); 7] = [
    ("name", Role::Id),
    ("w", Role::Width),
    ("h", Role::Height),
    ("qty", Role::Quantity),
    ("color", Role::Colour),
    ("-", Role::Skip),
    ("_", Role::Skip),
];
const NOWHERE: &str = "none";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::read) enum ColumnPlace {
    /// No column has the role.
    Nowhere,
    /// Counted from 0.
    Index(usize),
    /// A column's title or letter.
    Title(String),
}

#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Overrides {
    pub entries: Vec<(Role, ColumnPlace)>,
    /// Whether each column has its role in turn, so that nothing is left to find.
    pub is_complete: bool,
}

impl ColumnPlace {
    /// Case, blanks and punctuation do not count, so that a title can be given as one word.
    pub fn has_title(&self, title: &str) -> bool {
        let Self::Title(own) = self else { return false };
        own == title
            || Some(words::split(own).concat())
                .is_some_and(|own| own == words::split(title).concat() && !own.is_empty())
    }
}

impl Overrides {
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        // The roles after these belong to stock and defects.
        let roles = &Role::NAMED[..=Role::Skip as usize];
        let mut entries: Vec<(Role, ColumnPlace)> = Vec::new();
        for (index, entry) in text.split(',').map(str::trim).enumerate().filter(|(_, entry)| !entry.is_empty()) {
            let (name, place) = match entry.split_once('=').map(|(name, place)| (name.trim(), place.trim())) {
                None => (entry, ColumnPlace::Index(index)),
                Some((name, NOWHERE)) => (name, ColumnPlace::Nowhere),
                Some((name, place)) => match place.parse::<usize>() {
                    Ok(number @ 1..) => (name, ColumnPlace::Index(number - 1)),
                    _ => (name, ColumnPlace::Title(place.into())),
                },
            };
            let role = roles.iter().chain(&OTHER_NAMES).find(|(known, _)| known.eq_ignore_ascii_case(name));
            // Each table may have its own title for a role.
            let is_new = |role: &Role| {
                role.is_shared()
                    || matches!(place, ColumnPlace::Title(_))
                    || entries.iter().all(|(known, _)| known != role)
            };
            let Some(role) = role.map(|(_, role)| *role).filter(is_new) else {
                let names = Vec::from_iter(roles.iter().map(|(name, _)| *name)).join(", ");
                let mend = format!(" has {}; use each of {names} at most once, in the form role=column", quote(entry));
                return Err(Error::new(ProblemKind::BadValue, message![Setting::Columns, mend]).with_value(entry));
            };
            entries.push((role, place));
        }
        // Beside one other side, a length is the second side of a rectangle.
        let has = |side: Role| entries.iter().any(|(role, _)| *role == side);
        if has(Role::Width) != has(Role::Height) {
            let side = if has(Role::Width) { Role::Height } else { Role::Width };
            entries.iter_mut().filter(|(role, _)| *role == Role::Length).for_each(|(role, _)| *role = side);
        }
        Ok(Self { entries, is_complete: !text.contains('=') })
    }

    /// With these entries in place of any for the same columns, and for the same roles unless titles keep them apart.
    pub fn with(&self, added: &[(Role, ColumnPlace)]) -> Self {
        let is_replaced = |(role, place): &(Role, ColumnPlace)| {
            added.iter().any(|(new_role, new_place)| {
                let is_same_role = new_role == role && !role.is_shared() && !matches!(new_place, ColumnPlace::Title(_));
                is_same_role || (new_place == place && *place != ColumnPlace::Nowhere)
            })
        };
        let kept = self.entries.iter().filter(|entry| !is_replaced(entry));
        Self { entries: kept.chain(added).cloned().collect(), is_complete: false }
    }

    /// The setting as the user would give it.
    pub fn advice(&self) -> Message {
        let spelt = |(role, place): &(Role, ColumnPlace)| match place {
            ColumnPlace::Nowhere => format!("{}={NOWHERE}", role.name()),
            ColumnPlace::Index(index) => format!("{}={}", role.name(), index + 1),
            ColumnPlace::Title(title) => format!("{}={title}", role.name()),
        };
        Setting::Columns.given(Vec::from_iter(self.entries.iter().map(spelt)).join(","))
    }
}
