//! The JSON of the OR-Datasets collection, in which `Length` runs across the strip.

mod objects;
mod unread;

use serde::Deserialize;
use serde_json::value::RawValue;
use unread::UnreadKeys;

use super::bins;
use super::draft::Draft;
use super::entry::{Reader, Values};
use super::origin::List;
use crate::error::{Error, Numbering};
use crate::read::settings::Settings;
use crate::read::source::json;
use crate::schema::entries::Entries;
use crate::schema::plan::Role;
use crate::schema::settings::Setting;
use crate::schema::values;

const OBJECTS_KEY: &str = "Objects";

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
    #[serde(default)]
    value: Option<&'a RawValue>,
}

pub(super) fn looks_like(document: &str) -> bool {
    let has_keys = |entries: Entries| entries.get(OBJECTS_KEY).is_some() && entries.get("Items").is_some();
    document.contains("\"Objects\"") && serde_json::from_str(document).map_or(true, has_keys)
}

pub(super) fn read(document: &str, list: &List, user: &Settings, draft: &mut Draft) -> Result<(), Error> {
    json::check_size(document)?;
    let instance: Instance = json::parse(document)?;
    let list = draft.add_exact_list(list, Numbering::Items, "OR-Datasets JSON".into());
    if let Some(name) = instance.name {
        draft.settings.set(Setting::Name, &name)?;
    }
    draft.notes.push("Length runs across the strip".into());
    let is_partial = user.is_on(Setting::Partial);
    for (shape, number) in instance.items.iter().zip(1..) {
        let value = shape.value.filter(|_| is_partial);
        let values = [
            (Role::Width, Some(shape.length)),
            (Role::Height, shape.height),
            (Role::Quantity, shape.demand),
            (Role::Value, value),
        ];
        draft.add(list, number, None, Values::of_json(values).and_then(|values| Reader::default().piece(&values)));
    }
    let head: Entries = serde_json::from_str(document).unwrap_or(Entries(Vec::new()));
    let objects = Vec::from_iter(records(&head, OBJECTS_KEY));
    let are_sheets = bins::are_several(&Vec::from_iter(objects.iter().map(objects::count)))
        && objects.iter().all(|object| objects::sides(object).is_some());
    let is_on_stock = are_sheets && bins::may_be_stock(user);
    if is_on_stock {
        let stock = objects.iter().zip(1..).map(|(object, number)| objects::stock(object, number));
        bins::add_stock(draft, stock.collect::<Result<_, _>>()?, OBJECTS_KEY);
    } else if let Some(strip) = instance.objects.first() {
        draft.settings.set(Setting::Width, &values::text(strip.length))?;
        let height = strip.height.map(values::text);
        draft.warnings.extend(height.and_then(|height| bins::unused_length("the stock's Height", &height, user)));
        let flaws = objects.first().map(|object| objects::flaws(object, 1)).transpose()?.unwrap_or_default();
        bins::add_strip(draft, flaws, instance.objects.len(), OBJECTS_KEY, user);
    }

    let [mut of_instance, mut of_stock, mut of_items] = <[UnreadKeys; 3]>::default();
    of_instance.add(&head, is_partial, |_| false)?;
    for (object, number) in objects.iter().zip(1..) {
        let is_read = |key: &str| objects::is_flaw(object, key) || (is_on_stock && ["Stock", "Cost"].contains(&key));
        of_stock.add(object, is_partial, is_read).map_err(|error| error.at(Numbering::Stock, number, None))?;
    }
    for (item, number) in records(&head, "Items").zip(1..) {
        let is_read = |key: &str| is_partial && key == "Value";
        of_items.add(&item, is_partial, is_read).map_err(|error| error.at(Numbering::Items, number, None))?;
    }
    let owners = [("the instance", of_instance), ("the stock", of_stock), ("the items", of_items)];
    draft.warnings.extend(owners.iter().filter_map(|(owner, keys)| keys.warning(owner)));
    Ok(())
}

/// Records that are written as lists have no keys.
fn records<'a>(head: &Entries<'a>, key: &str) -> impl Iterator<Item = Entries<'a>> + use<'a> {
    let list: Option<Vec<&RawValue>> = head.get(key).and_then(|list| serde_json::from_str(list.get()).ok());
    list.into_iter().flatten().map(|record| serde_json::from_str(record.get()).unwrap_or(Entries(Vec::new())))
}
