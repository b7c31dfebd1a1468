//! CSS variables, which browsers resolve and the parser does not.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::{Captures, Regex};

/// A variable may stand for another, so many times over.
const MAX_DEPTH: usize = 4;
/// A longer value is no colour or size, and its copies could fill the memory.
const MAX_VALUE_BYTES: usize = 100;

static DEFINITION: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r#"(--[\w-]+)\s*:\s*([^;}"'<>]+)"#).expect("the pattern is valid"));
/// With its default, which may itself have brackets.
static USE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"var\(\s*(--[\w-]+)\s*(?:,((?:[^()"'<>]|\([^()"'<>]*\))*))?\)"#).expect("the pattern is valid")
});

/// The text with the value of each variable that has just one, or else none and a default.
pub(super) fn resolved(text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..MAX_DEPTH {
        let mut values: HashMap<&str, Option<&str>> = HashMap::new();
        for (_, [name, value]) in DEFINITION.captures_iter(&text).map(|found| found.extract()) {
            let value = Some(value.trim()).filter(|value| value.len() <= MAX_VALUE_BYTES);
            values.entry(name).and_modify(|known| *known = known.filter(|_| *known == value)).or_insert(value);
        }
        let value = |found: &Captures<'_>| {
            let default = found.get(2).map(|default| default.as_str().trim());
            values.get(&found[1]).copied().unwrap_or(default).unwrap_or(&found[0]).to_owned()
        };
        text = USE.replace_all(&text, value).into_owned();
    }
    text
}

pub(super) fn are_used_in(text: &str) -> bool {
    USE.is_match(text)
}
