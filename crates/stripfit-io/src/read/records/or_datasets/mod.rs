//! The JSON of the OR-Datasets collection, in which `Length` runs across the strip.

mod objects;
mod unread;

use serde::Deserialize;
use serde_json::value::RawValue;
use unread::UnreadKeys;

use super::bins;
use super::draft::Draft;
use super::job_json::{WrittenItem, add_item, empty_draft};
use super::unused;
use crate::error::{Error, Numbering};
use crate::read::settings::options::ReadOptions;
use crate::read::source::json;
use crate::schema::entries::Entries;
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

pub(in crate::read) fn looks_like(document: &str) -> bool {
    document.contains("\"Objects\"") && document.contains("\"Items\"")
}

pub(in crate::read) fn read(document: &str, options: &ReadOptions) -> Result<Draft, Error> {
    json::check_size(document)?;
    let instance: Instance = json::parse(document)?;
    let mut draft = empty_draft("OR-Datasets JSON");
    if let Some(name) = instance.name {
        draft.settings.push(Setting::Name, name);
    }
    draft.notes.push("Length runs across the strip".into());
    let is_partial = options.switch(Setting::Partial)? == Some(true);
    for (shape, number) in instance.items.iter().zip(1..) {
        let item = WrittenItem {
            grain: None,
            grain_implied: false,
            material: None,
            value: shape.value.filter(|_| is_partial),
            id: None,
            width: Some(shape.length),
            height: shape.height,
            quantity: shape.demand,
            rotate: None,
            file: None,
            page: None,
            extra: None,
        };
        add_item(&mut draft, number, &item, None);
    }
    let head: Entries = serde_json::from_str(document).unwrap_or(Entries(Vec::new()));
    let objects = Vec::from_iter(records(&head, OBJECTS_KEY));
    let are_sheets = bins::are_several(&Vec::from_iter(objects.iter().map(objects::count)))
        && objects.iter().all(|object| objects::sides(object).is_some());
    let is_on_stock = are_sheets && bins::may_be_stock(options);
    if is_on_stock {
        let stock = objects.iter().zip(1..).map(|(object, number)| objects::stock(object, number));
        bins::add_stock(&mut draft, stock.collect::<Result<_, _>>()?, OBJECTS_KEY);
    } else if let Some(strip) = instance.objects.first() {
        draft.settings.push(Setting::Width, values::text(strip.length));
        let height = strip.height.map(values::text);
        draft.warnings.extend(height.and_then(|height| unused::stock_length("the stock's Height", &height, options)));
        let flaws = objects.first().map(|object| objects::flaws(object, 1)).transpose()?.unwrap_or_default();
        bins::add_strip(&mut draft, flaws, instance.objects.len(), OBJECTS_KEY, options);
    }

    let [mut of_instance, mut of_stock, mut of_items] = <[UnreadKeys; 3]>::default();
    of_instance.add(&head, is_partial, |_| false)?;
    for (object, number) in objects.iter().zip(1..) {
        let is_read = |key: &str| objects::is_flaw(object, key) || (is_on_stock && ["Stock", "Cost"].contains(&key));
        of_stock.add(object, is_partial, is_read).map_err(|error| error.at(Numbering::Stock, number, None))?;
    }
    for (item, number) in records(&head, "Items").zip(1..) {
        let is_read = |key: &str| is_partial && key == "Value";
        of_items.add(&item, is_partial, is_read).map_err(|error| error.at(draft.numbering, number, None))?;
    }
    let owners = [("the instance", of_instance), ("the stock", of_stock), ("the items", of_items)];
    draft.warnings.extend(owners.iter().filter_map(|(owner, keys)| keys.warning(owner)));
    Ok(draft)
}

/// Records that are written as lists have no keys.
fn records<'a>(head: &Entries<'a>, key: &str) -> impl Iterator<Item = Entries<'a>> + use<'a> {
    let list: Option<Vec<&RawValue>> = head.get(key).and_then(|list| serde_json::from_str(list.get()).ok());
    list.into_iter().flatten().map(|record| serde_json::from_str(record.get()).unwrap_or(Entries(Vec::new())))
}
