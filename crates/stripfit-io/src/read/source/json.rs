//! What the JSON readers share: limits, the version, and helpful errors.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::error::{Error, ProblemKind};
use crate::read::limits;
use crate::read::numbers::Measure;
use crate::schema::entries::Entries;
use crate::schema::head::{VERSION_KEY, Version};
use crate::schema::notation::Notation;
use crate::schema::values;
use crate::text::{printable, quote};

/// The longest message of the JSON library that is shown whole, and how much of a longer one is.
const MAX_MESSAGE: usize = 400;
const SHORTENED_MESSAGE: usize = 300;
/// How many bytes before and after a fault are shown.
const CONTEXT: [usize; 2] = [25, 15];

/// Whether a text starts as an object does, or as a list of objects or lists.
pub(in crate::read) fn starts_like(text: &str) -> bool {
    let start = text.trim_start();
    start.starts_with('{') || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']']))
}

/// Refuses a document that is nested deeper than any job or layout, or has a list of more objects than they can.
pub(in crate::read) fn check_size(document: &str) -> Result<(), Error> {
    let mut depth = 0_usize;
    let mut in_string = false;
    let mut is_escaped = false;
    let mut objects = 0;
    let mut most_objects = 0;
    for (position, byte) in document.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => {
                depth += 1;
                match (depth, byte) {
                    (2, _) | (3, b'[') => objects = 0,
                    // The lists of a layout's job lie one level deeper.
                    (3 | 4, b'{') => objects += 1,
                    _ => {}
                }
                most_objects = most_objects.max(objects);
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::JSON_NESTING {
            let line = document[..=position].lines().count();
            let reason =
                format!("the JSON is nested deeper than the limit of {} levels; flatten it", limits::JSON_NESTING);
            return Err(Error::new(ProblemKind::TooLarge, reason).on_line(line));
        }
    }
    limits::check_rows(most_objects, "entries in one list")
}

/// The keys of a document, and the version that it states. `Records` are what it should hold.
pub(in crate::read) fn read_head<'a, Records: Deserialize<'a>>(
    document: &'a str,
) -> Result<(Entries<'a>, Option<Version>), Error> {
    check_size(document)?;
    // Reading the records says more about a fault: in which of them it is.
    let is_object = document.trim_start().starts_with('{');
    let entries: Entries =
        parse(document).map_err(|error| parse::<Records>(document).err().filter(|_| is_object).unwrap_or(error))?;
    let Some(name) = entries.get(VERSION_KEY).map(values::text) else { return Ok((entries, None)) };
    let version = Version::from_name(&name).ok_or_else(|| {
        let known = Version::ALL.map(|version| quote(version.name())).join(", ");
        let reason =
            format!("the format is {}, and this release reads {known}; use a later release of stripfit", quote(&name));
        Error::new(ProblemKind::Unreadable, reason).with_value(&name)
    })?;
    Ok((entries, Some(version)))
}

pub(in crate::read) fn parse<'a, T: Deserialize<'a>>(document: &'a str) -> Result<T, Error> {
    serde_json::from_str(document).map_err(|error| explain(document, &error))
}

/// For a value within a document, whose lines and columns would mislead.
pub(in crate::read) fn parse_part<'a, T: Deserialize<'a>>(value: &'a str) -> Result<T, Error> {
    serde_json::from_str(value).map_err(|error| {
        let words = error.to_string().replace("field", "key");
        let words = words.rsplit_once(" at line ").map_or(&*words, |(fault, _)| fault);
        let fault = printable(&words[..words.floor_char_boundary(SHORTENED_MESSAGE)]);
        Error::new(ProblemKind::Malformed, format!("{fault}; correct the JSON there")).with_value(value)
    })
}

/// Adds the text around the fault, and the mend.
fn explain(document: &str, error: &serde_json::Error) -> Error {
    let line = document.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let start = line.floor_char_boundary(error.column().saturating_sub(CONTEXT[0]));
    let near = line[start..line.ceil_char_boundary(error.column() + CONTEXT[1])].trim();
    let mut words = error.to_string().replace("field", "key");
    if words.len() > MAX_MESSAGE {
        let kept = &words[..words.floor_char_boundary(SHORTENED_MESSAGE)];
        words = format!("{kept}… at line {} column {}", error.line(), error.column());
    }
    let is_cut_short = serde_json::from_str::<serde::de::IgnoredAny>(document).is_err_and(|error| error.is_eof());
    let mend = if near.contains("NaN") || near.contains("Infinity") {
        "NaN and Infinity are not lengths, so write a number"
    } else if is_cut_short {
        "the JSON is cut short, so close its brackets and quotes"
    } else {
        "correct the JSON there"
    };
    let context = if near.is_empty() { String::new() } else { format!(", near `{near}`") };
    Error::new(ProblemKind::Malformed, printable(&format!("{words}{context}; {mend}"))).with_value(near)
}

/// The length under a key, if there is one. The `notation` is that of strings.
pub(in crate::read) fn length_under(
    key: &str,
    value: Option<&RawValue>,
    notation: Notation,
) -> Result<Option<Measure>, Error> {
    let Some(value) = value else { return Ok(None) };
    let text = values::text(value);
    let notation = if value.get().starts_with('"') { notation } else { Notation::Point };
    Measure::parse(&text, notation).map(Some).map_err(|error| error.of(key, &text))
}
