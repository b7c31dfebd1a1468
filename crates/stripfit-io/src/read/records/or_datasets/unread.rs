//! The keys that are not read. One that may change which layouts are right is refused.

use std::collections::BTreeSet;

use crate::error::{Error, Message, ProblemKind};
use crate::read::records::bins;
use crate::schema::entries::Entries;
use crate::text::quote;

/// The keys of some records that say something, and have no bearing on a job that packs every piece on one strip.
#[derive(Default)]
pub(super) struct UnreadKeys(BTreeSet<String>);

impl UnreadKeys {
    pub fn add(&mut self, record: &Entries, is_partial: bool, is_read: impl Fn(&str) -> bool) -> Result<(), Error> {
        let number = |key: &str| record.get(key).and_then(|value| value.get().parse::<f64>().ok());
        let area = number("Length").zip(number("Height")).map(|(length, height)| length * height);
        for (key, value) in record.0.iter().filter(|(key, _)| !is_read(key)) {
            let Some(value) = value.map(|value| value.get()).filter(|value| !is_blank(value)) else { continue };
            match &**key {
                "Name" | "Reference" | "Objects" | "Items" | "Length" | "Height" | "Demand" => {}
                // The collection fills these in where the source has none.
                "Value" | "Cost" if number(key) == area => {}
                "DemandMax" if number(key) == number("Demand") => {}
                "DemandMax" if is_partial => {
                    let fault = format!(
                        "\"DemandMax\" is {value}, so \"Demand\" is a least number, and a partial job has none"
                    );
                    let reason = format!("{fault}; write the greatest number as \"Demand\", and delete \"DemandMax\"");
                    return Err(Error::new(ProblemKind::BadValue, reason).with_value(value));
                }
                "Value" | "Cost" | "Stock" | "DemandMax" => self.0.extend([key.to_string()]),
                _ => {
                    let fault =
                        format!("{} is {}, which is not understood", quote(key), quote(value.trim_matches('"')));
                    let reason = format!("{fault}; correct it, or delete it to pack without it");
                    return Err(Error::new(ProblemKind::BadValue, reason).with_value(value));
                }
            }
        }
        Ok(())
    }

    pub fn warning(&self, owner: &str) -> Option<Message> {
        let keys: Vec<String> = self.0.iter().map(|key| quote(key)).collect();
        let verb = if keys.len() == 1 { "is" } else { "are" };
        (!keys.is_empty())
            .then(|| format!("{} of {owner} {verb} not used: {}", keys.join(", "), bins::OBJECTIVE).into())
    }
}

fn is_blank(json: &str) -> bool {
    json == "null" || json.chars().all(|letter| letter.is_whitespace() || "[]{}\"0.,".contains(letter))
}
