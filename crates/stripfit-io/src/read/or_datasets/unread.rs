//! Warnings of the keys that are not read.

use std::collections::BTreeSet;

use crate::error::Message;
use crate::read::unused;
use crate::schema::entries::Entries;
use crate::text::quote;

/// The keys of some records that are not read, and say something.
#[derive(Default)]
pub(super) struct UnreadKeys(BTreeSet<String>);

impl UnreadKeys {
    pub fn add(&mut self, record: &Entries, is_read: impl Fn(&str) -> bool) {
        let number = |key: &str| record.get(key).and_then(|value| value.get().parse::<f64>().ok());
        let area = number("Length").zip(number("Height")).map(|(length, height)| length * height);
        for (key, value) in record.0.iter().filter(|(key, _)| !is_read(key)) {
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

    pub fn warning(&self, owner: &str) -> Option<Message> {
        let keys: Vec<String> = self.0.iter().map(|key| quote(key)).collect();
        let verb = if keys.len() == 1 { "is" } else { "are" };
        (!keys.is_empty())
            .then(|| format!("{} of {owner} {verb} not used: {}", keys.join(", "), unused::OBJECTIVE).into())
    }
}

fn is_blank(json: &str) -> bool {
    json == "null" || json.chars().all(|letter| letter.is_whitespace() || "[]{}\"0.,".contains(letter))
}
