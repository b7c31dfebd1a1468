//! Users' text inside a message.

/// How many characters of a bad value a message repeats.
const LONGEST_QUOTE: usize = 60;
const MOST_NAMES: usize = 12;
const FIRST_STRONG_ISOLATE: char = '\u{2068}';
const END_OF_ISOLATE: char = '\u{2069}';

/// The user's text in quotation marks: shortened, and without characters that would steer a terminal.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", brief(text))
}

/// As [`quote`], without the marks.
pub(crate) fn brief(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_QUOTE).collect();
    format!("{}{}", printable(&shown), if shown.len() < text.len() { "…" } else { "" })
}

/// The first names of a list that may be long, and how many more there are.
pub(crate) fn first_few(names: impl ExactSizeIterator<Item = String>) -> String {
    let more = names.len().saturating_sub(MOST_NAMES);
    let shown = names.take(MOST_NAMES).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}

/// The text on one line, with a space for each control character.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The text as it stands in XML, between tags or in an attribute.
pub(crate) fn xml_escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A user's text, ready to stand in a line with other text. If it runs from right to left it is set apart, or the
/// numbers that follow it would change places.
pub(crate) fn isolated(text: &str) -> String {
    let is_mixed = !text.is_ascii() && unicode_bidi::ParagraphBidiInfo::new(text, None).has_rtl();
    if is_mixed { format!("{FIRST_STRONG_ISOLATE}{text}{END_OF_ISOLATE}") } else { text.into() }
}
