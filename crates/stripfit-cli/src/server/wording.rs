//! Messages in parts, so that the page can name each setting by the label of its field.

use serde_json::{Value, json};
use stripfit_io::{Message, Part, Reading};

/// Each part is a string, or a setting with any value that is advised.
pub(super) fn parts(message: &Message) -> Value {
    let part = |part: &Part| match part {
        Part::Setting { name, value } => json!({"setting": name, "value": value}),
        Part::Key(setting) => json!({"setting": setting.name(), "value": null}),
        other => json!(Message::from(other.clone()).to_string()),
    };
    message.parts().iter().map(part).collect()
}

pub(super) fn warning_parts(reading: &Reading) -> Value {
    reading.warning_messages().iter().map(parts).collect()
}

/// The parts as JSON in ASCII, since a header carries no other text whole.
pub(super) fn for_header(message: &Message) -> String {
    let escaped = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte < 0x7f => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    parts(message).to_string().encode_utf16().map(escaped).collect()
}
