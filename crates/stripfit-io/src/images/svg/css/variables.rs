//! CSS variables.

use std::collections::BTreeMap;
use std::rc::Rc;

use cssparser::Token;

use super::syntax::{Declaration, MAX_DEPTH, joined, parts};

/// A longer value is no colour or size, and its copies could fill the memory.
const MAX_VALUE_BYTES: usize = 1000;

/// The values that hold for one element.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Variables(Rc<BTreeMap<String, String>>);

pub(super) fn are_used_in(value: &str) -> bool {
    value.contains("var(")
}

impl Variables {
    /// The variables of a child with these declarations, of which the last is the strongest.
    pub fn inherited(&self, declarations: &[&Declaration]) -> Self {
        let own = declarations.iter().filter(|declaration| declaration.name.starts_with("--"));
        let own: BTreeMap<_, _> = own.map(|declaration| (&declaration.name, &declaration.value)).collect();
        let mut variables = self.clone();
        // A variable may stand for another, so each round settles one more step.
        let rounds = if own.values().any(|value| are_used_in(value)) { MAX_DEPTH } else { 1 };
        for (&name, value) in (0..rounds).flat_map(|_| &own) {
            let value = variables.put_into(value);
            if variables.0.get(name) != value.as_ref() {
                let values = Rc::make_mut(&mut variables.0);
                values.remove(name);
                values.extend(value.map(|value| (name.clone(), value)));
            }
        }
        variables
    }

    /// `None` if the text uses a variable that has neither a value nor a default.
    pub fn put_into(&self, text: &str) -> Option<String> {
        self.substituted(text, MAX_DEPTH)
    }

    fn substituted(&self, text: &str, depth_left: usize) -> Option<String> {
        if !are_used_in(text) {
            return Some(text.to_owned());
        }
        let depth_left = depth_left.checked_sub(1)?;
        let mut result = String::new();
        for part in parts(text) {
            result += &match part.function().as_deref() {
                Some("var") => {
                    let inside = parts(part.inside);
                    let mut halves = inside.splitn(2, |part| part.token == Token::Comma).map(joined);
                    let value = self.0.get(&halves.next()?).cloned();
                    value.or_else(|| self.substituted(&halves.next()?, depth_left))?
                }
                Some(name) => format!("{name}({})", self.substituted(part.inside, depth_left)?),
                None => part.text.to_owned(),
            };
            if result.len() > MAX_VALUE_BYTES {
                return None;
            }
        }
        Some(result)
    }
}
