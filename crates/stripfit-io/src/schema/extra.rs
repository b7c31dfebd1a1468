//! The texts that travel with an item or with stock, as an object of JSON.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use stripfit::{Item, Stock};

use super::entries::Entries;
use super::values;
use crate::text::extra::MAX_TITLES;

/// Titles with their texts.
pub(crate) type Extra = Vec<(Arc<str>, Arc<str>)>;

pub(crate) enum ExtraOf<'a> {
    Item(&'a Item),
    Stock(&'a Stock),
}

impl<'a> ExtraOf<'a> {
    pub fn item(item: &'a Item) -> Option<Self> {
        item.extra().next().map(|_| Self::Item(item))
    }

    pub fn stock(stock: &'a Stock) -> Option<Self> {
        stock.extra().next().map(|_| Self::Stock(stock))
    }
}

impl Serialize for ExtraOf<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Item(item) => serializer.collect_map(item.extra()),
            Self::Stock(stock) => serializer.collect_map(stock.extra()),
        }
    }
}

/// `None` unless it is an object of strings and numbers, and not too large.
pub(crate) fn parse(object: &RawValue) -> Option<Extra> {
    let Entries(entries) = serde_json::from_str(object.get()).ok()?;
    let entry = |(title, value): &(String, Option<&RawValue>)| match value {
        Some(value) if value.get().starts_with(['[', '{']) => None,
        _ => Some((Arc::from(&**title), Arc::from(value.map(values::text).unwrap_or_default()))),
    };
    (entries.len() <= MAX_TITLES).then(|| entries.iter().map(entry).collect())?
}

pub(crate) fn attach(item: Item, extra: &Extra) -> Item {
    extra.iter().fold(item, |item, (title, text)| item.with_extra(title.clone(), text.clone()))
}
