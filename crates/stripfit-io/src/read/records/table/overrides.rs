//! The `--columns` setting: `width=Breite,quantity=3`, or a role for each column in turn, as in `id,width,height,-`.

use super::grid::GridRow;
use super::title::Role;
use crate::error::{Error, Message, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::quote;

const ROLES: &[(&str, Role)] = &[
    ("id", Role::Id),
    ("width", Role::Width),
    ("height", Role::Height),
    ("size", Role::Size),
    ("quantity", Role::Quantity),
    ("rotate", Role::Rotate),
    ("fixed", Role::Fixed),
    ("grain", Role::Grain),
    ("enabled", Role::Enabled),
    ("disabled", Role::Disabled),
    ("material", Role::Material),
    ("colour", Role::Variant),
    ("thickness", Role::Thickness),
    ("unit", Role::Unit),
    ("value", Role::Value),
    ("file", Role::File),
    ("page", Role::Page),
    ("name", Role::Id),
    ("w", Role::Width),
    ("h", Role::Height),
    ("length", Role::Height),
    ("qty", Role::Quantity),
    ("color", Role::Variant),
];

const SKIP: [&str; 3] = ["skip", "-", "_"];
/// Stands for a column without a role, which travels with the pieces.
const EXTRA: &str = "extra";

#[derive(Default)]
pub(super) struct Overrides {
    /// Each role with a title, a number from 1, a letter, or "none".
    entries: Vec<(Role, String)>,
    /// The columns that do not even travel with the pieces.
    skipped: Vec<String>,
    extra: Vec<String>,
    is_positional: bool,
}

impl Overrides {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let is_positional = !text.contains('=');
        let mut entries: Vec<(Role, String)> = Vec::new();
        let [mut skipped, mut extra] = [Vec::new(), Vec::new()];
        for (entry, position) in text.split(',').map(str::trim).zip(1..) {
            let (name, column) = entry
                .split_once('=')
                .map_or((entry, position.to_string()), |(name, column)| (name.trim(), column.trim().into()));
            if SKIP.contains(&name) {
                skipped.push(column);
                continue;
            }
            if ["", EXTRA].contains(&name) {
                extra.extend((!name.is_empty()).then_some(column));
                continue;
            }
            let role = ROLES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, role)| *role);
            let Some(role) =
                role.filter(|role| *role == Role::Variant || entries.iter().all(|(known, _)| known != role))
            else {
                let names: Vec<&str> = ROLES.iter().map(|(name, _)| *name).take_while(|name| *name != "name").collect();
                let mend = format!("use each of {} at most once, in the form role=column", names.join(", "));
                let reason = message![Setting::Columns, format!(" has {}; ", quote(entry)), mend];
                return Err(Error::new(ProblemKind::BadValue, reason).with_value(entry));
            };
            entries.push((role, column));
        }
        Ok(Self { entries, skipped, extra, is_positional })
    }

    /// Whether nothing is left to guess.
    pub fn is_complete(&self) -> bool {
        self.is_positional
    }

    pub fn mentions(&self, role: Role) -> bool {
        self.entries.iter().any(|(known, _)| *known == role)
    }

    pub fn has_sizes(&self) -> bool {
        self.mentions(Role::Size) || (self.mentions(Role::Width) && self.mentions(Role::Height))
    }

    /// The setting with these columns added to what the user gave.
    pub fn with(&self, added: &[(Role, usize)]) -> Message {
        self.amended(added.iter().map(|(role, column)| (*role, (column + 1).to_string())).collect())
    }

    /// The setting that says that no column has a role.
    pub fn without(&self, role: Role) -> Message {
        self.amended(vec![(role, "none".into())])
    }

    /// The setting that says that a column has no bearing on the layout.
    pub fn with_extra(&self, column: usize) -> Message {
        self.spelt(Vec::new(), Some((column + 1).to_string()))
    }

    fn amended(&self, added: Vec<(Role, String)>) -> Message {
        self.spelt(added, None)
    }

    fn spelt(&self, added: Vec<(Role, String)>, extra: Option<String>) -> Message {
        let kept = self.entries.iter().filter(|(role, _)| added.iter().all(|(new, _)| new != role));
        let mut entries: Vec<String> =
            kept.chain(&added).map(|(role, column)| format!("{}={column}", name_of(Some(*role)))).collect();
        let skipped = self.skipped.iter().filter(|_| !self.is_positional);
        entries.extend(skipped.map(|column| format!("{}={column}", SKIP[0])));
        let extra = self.extra.iter().filter(|_| !self.is_positional).chain(&extra);
        entries.extend(extra.map(|column| format!("{EXTRA}={column}")));
        Setting::Columns.given(entries.join(","))
    }

    pub fn role_of(&self, title: &str) -> Option<Role> {
        self.titles().find(|(_, column)| is_same_title(column, title)).map(|(role, _)| *role)
    }

    /// Whether the row has every title that is named, and so is the header.
    pub fn are_all_in(&self, row: GridRow) -> bool {
        self.titles().count() > 0
            && self.titles().all(|(_, column)| row.texts().any(|title| is_same_title(column, title)))
    }

    fn titles(&self) -> impl Iterator<Item = &(Role, String)> {
        self.entries.iter().filter(|(_, column)| column != "none" && column.parse::<usize>().is_err())
    }

    pub fn resolve(&self, titles: &[String]) -> Result<Vec<(Role, usize)>, Error> {
        let named = self.entries.iter().filter(|(_, column)| column != "none");
        named.map(|(role, column)| Ok((*role, find(column, titles)?))).collect()
    }

    /// The columns that are skipped, and those that are extra. A list of roles may name more columns than there are.
    pub fn without_role(&self, titles: &[String]) -> Result<[Vec<usize>; 2], Error> {
        let titles = if self.is_positional { &[] } else { titles };
        let indices = |columns: &[String]| columns.iter().map(|column| find(column, titles)).collect::<Result<_, _>>();
        Ok([indices(&self.skipped)?, indices(&self.extra)?])
    }
}

/// What the setting calls a column with this role.
pub(super) fn name_of(role: Option<Role>) -> &'static str {
    ROLES.iter().find(|(_, known)| Some(*known) == role).map_or(EXTRA, |(name, _)| name)
}

/// The index of a column that is given by its number, its title or its letter.
fn find(column: &str, titles: &[String]) -> Result<usize, Error> {
    let by_number = || column.parse::<usize>().ok()?.checked_sub(1);
    let by_title = || titles.iter().position(|title| is_same_title(column, title));
    let by_letter = || {
        let letter = column.parse::<char>().ok().filter(char::is_ascii_alphabetic)?;
        Some(usize::from(letter.to_ascii_uppercase() as u8 - b'A'))
    };
    let found = by_number().or_else(by_title).or_else(by_letter);
    found.filter(|&index| titles.is_empty() || index < titles.len()).ok_or_else(|| {
        let known: Vec<String> = titles.iter().take(20).map(|title| quote(title)).collect();
        let known =
            if known.is_empty() { String::new() } else { format!("one of the titles {}, or ", known.join(", ")) };
        let rest =
            format!(" names {}, and there is no such column; give {known}a number counted from 1", quote(column));
        Error::new(ProblemKind::BadValue, message![Setting::Columns, rest]).with_value(column)
    })
}

fn is_same_title(first: &str, second: &str) -> bool {
    first.to_lowercase() == second.to_lowercase()
}
