//! Words for the user, in which each front end can name the settings in its own way.

use std::fmt;

use crate::schema::settings::Setting;

/// An error or a warning in words. It prints with settings named as on the command line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

/// A piece of a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// Words that are the same for every reader.
    Text(String),
    /// A setting as the user gives it, perhaps with the value to give. The value of a switch is `true`.
    Setting {
        /// As in [`Setting::name`], or that of an option of the search.
        name: &'static str,
        /// The value that is advised.
        value: Option<String>,
    },
    /// A setting by its key, where it may stand in a file.
    Key(Setting),
    /// A row of a table in a program's memory, counted from 1.
    Row(usize),
}

/// Joins texts, settings and messages.
macro_rules! message {
    ($($part:expr),+ $(,)?) => { $crate::error::Message::join([$($crate::error::Message::from($part)),+]) };
}
pub(crate) use message;

impl Message {
    pub(crate) fn join(messages: impl IntoIterator<Item = Self>) -> Self {
        Self(messages.into_iter().flat_map(|message| message.0).collect())
    }

    /// The parts of the message, in order.
    pub fn parts(&self) -> &[Part] {
        &self.0
    }

    /// The text, with each setting as `word` writes it, given its name and any value that is advised.
    pub fn worded(&self, word: impl Fn(&str, Option<&str>) -> String) -> String {
        self.worded_with_rows(word, |number| format!("row {number}"))
    }

    /// The text of [`worded`](Self::worded), with each [`Part::Row`] as `name_row` writes it.
    pub fn worded_with_rows(
        &self,
        word: impl Fn(&str, Option<&str>) -> String,
        name_row: impl Fn(usize) -> String,
    ) -> String {
        let text = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting { name, value } => word(name, value.as_deref()),
            Part::Key(setting) => setting.name().into(),
            Part::Row(number) => name_row(*number),
        };
        self.0.iter().map(text).collect()
    }

    pub(super) fn first_setting(&self) -> Option<Setting> {
        self.0.iter().find_map(|part| match part {
            Part::Text(_) | Part::Row(_) => None,
            Part::Setting { name, .. } => Setting::from_name(name),
            Part::Key(setting) => Some(*setting),
        })
    }
}

/// A setting as it is typed into a shell.
fn flag(name: &str, value: Option<&str>) -> String {
    let setting = Setting::from_name(name);
    let flag = format!("--{}", setting.map_or(name, |setting| setting.flag_name()).replace('_', "-"));
    let is_switch = setting.is_some_and(|setting| setting.value_name().is_none());
    let is_plain = |value: &str| value.chars().all(|letter| letter.is_alphanumeric() || "=,.-_/:@".contains(letter));
    match value.filter(|_| !is_switch) {
        None => flag,
        Some(value) if is_plain(value) => format!("{flag} {value}"),
        Some(value) if !value.contains(['"', '$', '`', '\\', '!']) => format!("{flag} \"{value}\""),
        Some(value) => format!("{flag} '{}'", value.replace('\'', "'\\''")),
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.worded(flag))
    }
}

impl From<Part> for Message {
    fn from(part: Part) -> Self {
        Self(vec![part])
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Part::Text(text).into()
    }
}

impl From<&String> for Message {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Part::Text(text.into()).into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Part::Setting { name: setting.name(), value: None }.into()
    }
}

impl Setting {
    /// The advice to give this setting with a value.
    pub(crate) fn given(self, value: impl fmt::Display) -> Message {
        Part::Setting { name: self.name(), value: Some(crate::text::printable(&value.to_string())) }.into()
    }
}
