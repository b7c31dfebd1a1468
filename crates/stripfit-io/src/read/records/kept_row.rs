//! A placement that is to be kept, with as much as is written of it.

use serde_json::value::RawValue;

use super::entry::Values;
use crate::error::{Error, ProblemKind};
use crate::read::numbers::Measure;
use crate::read::source::json::length_under;
use crate::read::words::yes_or_no;
use crate::schema::entries::Entries;
use crate::schema::notation::Notation;
use crate::schema::plan::Role;
use crate::schema::values::{self, Index};
use crate::text::quote;

/// Other spellings of the keys without which a placement would be valid, and lie elsewhere.
const MISSPELT: [(&str, [&str; 4]); 2] =
    [("sheet", ["sheets", "sheet_index", "bin", "page"]), ("rotated", ["rotate", "rotation", "turned", "rot"])];

#[derive(Debug)]
pub(in crate::read) struct KeptRow {
    /// The index of its item when it was placed.
    pub item: Option<usize>,
    pub id: Option<Box<str>>,
    pub material: Option<Box<str>>,
    pub sheet: usize,
    pub corner: [Measure; 2],
    /// The width and the height as placed.
    pub sides: Option<[Measure; 2]>,
    pub rotated: Option<bool>,
    /// Whether the piece is made already.
    pub is_done: bool,
}

impl KeptRow {
    /// The `notation` is that of strings.
    pub(super) fn parse(record: &Entries, notation: Notation) -> Result<Self, Error> {
        let missing = |reason: String| Error::new(ProblemKind::Missing, reason);
        Values::of_json([Role::Id, Role::Material].map(|role| (role, record.get(role.name()))))?;
        let [x, y, width, height] =
            ["x", "y", "width", "height"].map(|key| length_under(key, record.get(key), notation));
        let [x, y] = [("x", x?), ("y", y?)].map(|(key, position)| {
            position.ok_or_else(|| missing(format!("there is no {key}; add \"{key}\" of the lower left corner")))
        });
        let sides = match (width?, height?) {
            (Some(width), Some(height)) => Some([width, height]),
            (None, None) => None,
            _ => return Err(missing("there is only one side; give both \"width\" and \"height\", or neither".into())),
        };
        let text = |key: &str| record.get(key).map(|value| Box::from(values::text(value)));
        // By hand, an item is easily named by its id.
        let (item, id) = match record.get("item").map(|value| index("item", value)).transpose() {
            Err(_) if record.get("id").is_none() && record.get("item").is_some_and(is_string) => (None, text("item")),
            item => (item?, text("id")),
        };
        if item.is_none() && id.is_none() && sides.is_none() {
            return Err(missing(
                "it does not say which piece it is; add \"id\", \"item\", or \"width\" and \"height\"".into(),
            ));
        }
        for (key, others) in MISSPELT.iter().filter(|(key, _)| record.get(key).is_none()) {
            let is_meant =
                |other: &&String| other.eq_ignore_ascii_case(key) || others.contains(&&*other.to_lowercase());
            if let Some(other) =
                record.0.iter().filter(|(_, value)| value.is_some()).map(|(other, _)| other).find(is_meant)
            {
                let reason = format!("the key {} is not read; write \"{key}\", or leave it out", quote(other));
                return Err(Error::new(ProblemKind::Malformed, reason).with_value(other));
            }
        }
        let [rotated, done] = ["rotated", "done"].map(|key| {
            let answer = record.get(key).map(values::text).map(|text| {
                let reason = || format!("{key} is {}; write true or false", quote(&text));
                yes_or_no(&text).ok_or_else(|| Error::new(ProblemKind::BadValue, reason()).with_value(&text))
            });
            answer.transpose()
        });
        Ok(Self {
            item,
            id,
            material: text("material"),
            sheet: record.get("sheet").map_or(Ok(0), |value| index("sheet", value))?,
            corner: [x?, y?],
            sides,
            rotated: rotated?,
            is_done: done? == Some(true),
        })
    }

    pub fn measures(&self) -> impl Iterator<Item = Measure> + use<> {
        self.corner.into_iter().chain(self.sides.into_iter().flatten())
    }
}

fn is_string(value: &RawValue) -> bool {
    value.get().starts_with('"')
}

fn index(key: &str, value: &RawValue) -> Result<usize, Error> {
    serde_json::from_str(value.get()).map(|Index(index)| index).map_err(|_| {
        let text = values::text(value);
        let reason = format!("{key} is {}; write a whole number, counted from 0", quote(&text));
        Error::new(ProblemKind::BadValue, reason).with_value(text)
    })
}
