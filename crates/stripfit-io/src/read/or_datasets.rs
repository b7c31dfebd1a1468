//! The JSON of the OR-Datasets collection, in which `Length` runs across the strip.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::draft::Draft;
use super::job_json::{WrittenItem, add_item, empty_draft};
use super::options::ReadOptions;
use super::{json, unused};
use crate::error::{Error, Message};
use crate::schema::head::Entries;
use crate::schema::settings::Setting;
use crate::schema::values::{self, Collected, Sink};
use crate::text::quote;

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Instance<'a> {
    name: Option<String>,
    #[serde(borrow)]
    objects: Vec<Shape<'a>>,
    items: Vec<Shape<'a>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Shape<'a> {
    #[serde(borrow)]
    length: &'a RawValue,
    height: Option<&'a RawValue>,
    demand: Option<&'a RawValue>,
}

pub(super) fn looks_like(document: &str) -> bool {
    document.contains("\"Objects\"") && document.contains("\"Items\"")
}

pub(super) fn read(document: &str, options: &ReadOptions) -> Result<Draft, Error> {
    json::check_size(document)?;
    let instance: Instance = json::parse(document)?;
    let mut draft = empty_draft("OR-Datasets JSON");
    if let Some(name) = instance.name {
        draft.settings.push(Setting::Name, name);
    }
    draft.notes.push("Length runs across the strip".into());
    if let Some(strip) = instance.objects.first() {
        draft.settings.push(Setting::Width, values::text(strip.length));
    }
    for (shape, number) in instance.items.iter().zip(1..) {
        let item = WrittenItem {
            material: None,
            value: None,
            id: None,
            width: Some(shape.length),
            height: shape.height,
            quantity: shape.demand,
            rotate: None,
        };
        add_item(&mut draft, number, &item, None);
    }
    if let Some(height) = instance.objects.first().and_then(|stock| stock.height) {
        draft.warnings.extend(unused::stock_length("the stock's Height", &values::text(height), options));
    }
    draft.warnings.extend(unused::further_stock("Objects", instance.objects.len()));
    draft.warnings.extend(unread_keys(document));
    Ok(draft)
}

/// The keys of some records that are not read, and say something.
#[derive(Default)]
struct UnreadKeys(BTreeSet<String>);

impl<'a> Sink<'a> for UnreadKeys {
    type Record = Entries<'a>;
    const NOUN: &'static str = "record";

    fn take(&mut self, record: Entries<'a>) {
        let number = |key: &str| record.get(key).and_then(|value| value.get().parse::<f64>().ok());
        let area = number("Length").zip(number("Height")).map(|(length, height)| length * height);
        for (key, value) in &record.0 {
            let says_nothing = match &**key {
                "Name" | "Objects" | "Items" | "Length" | "Height" | "Demand" => true,
                // The collection fills these in where the source has none.
                "Value" | "Cost" if number(key) == area => true,
                "DemandMax" if number(key) == number("Demand") => true,
                _ => value.is_none_or(|value| is_blank(value.get())),
            };
            if !says_nothing && self.0.len() < unused::MAX_NAMED {
                self.0.insert(key.to_string());
            }
        }
    }
}

fn is_blank(json: &str) -> bool {
    json == "null" || json.chars().all(|letter| letter.is_whitespace() || "[]{}\"0.,".contains(letter))
}

/// Trims, defects and an objective have no fixed keys, so every key that is not read is named.
fn unread_keys(document: &str) -> Vec<Message> {
    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    struct Lists {
        objects: Collected<UnreadKeys>,
        items: Collected<UnreadKeys>,
    }
    // Records that are written as lists have no keys.
    let Ok(Lists { objects, items }) = serde_json::from_str(document) else { return Vec::new() };
    let mut instance = UnreadKeys::default();
    instance.take(serde_json::from_str(document).unwrap_or(Entries(Vec::new())));
    let owners = [("the instance", instance), ("the stock", objects.0), ("the items", items.0)];
    let warnings = owners.into_iter().filter(|(_, keys)| !keys.0.is_empty()).map(|(owner, keys)| {
        let keys: Vec<String> = keys.0.iter().map(|key| quote(key)).collect();
        let verb = if keys.len() == 1 { "is" } else { "are" };
        format!("{} of {owner} {verb} not used: {}", keys.join(", "), unused::OBJECTIVE).into()
    });
    warnings.collect()
}
