//! What the user should know about the pictures, with one warning for all that share a cause.

use std::collections::HashSet;

use crate::error::{Message, message};
use crate::schema::settings::Setting;
use crate::text::{first_few, printable};

/// The pictures with one cause.
struct Group {
    /// The words that follow a picture's name, with the mend.
    cause: Message,
    /// The names, each with any figure of its own.
    names: Vec<String>,
    seen: HashSet<String>,
}

#[derive(Default)]
pub(super) struct Warnings {
    groups: Vec<Group>,
}

impl Warnings {
    fn add(&mut self, name: String, cause: Message) {
        let index = self.groups.iter().position(|group| group.cause == cause).unwrap_or_else(|| {
            self.groups.push(Group { cause, names: Vec::new(), seen: HashSet::new() });
            self.groups.len() - 1
        });
        let name = printable(&name);
        if self.groups[index].seen.insert(name.clone()) {
            self.groups[index].names.push(name);
        }
    }

    pub fn doubt(&mut self, name: &str, doubt: &str) {
        self.add(name.into(), doubt.into());
    }

    pub fn assumed_size(&mut self, name: &str, dpi: f64) {
        let remark = format!("states no size on paper, so {dpi} dpi is assumed; give ");
        self.add(name.into(), message![remark, Setting::Dpi, ", or its size in a cut list"]);
    }

    pub fn shrunk(&mut self, name: &str) {
        self.doubt(name, "is listed with the shape that it has before trimming, so its piece is smaller than listed");
    }

    pub fn coarse(&mut self, name: &str, dpi: f64, least: f64) {
        let cause = format!("has less than {least} dpi at its print size; use a larger picture, or print it smaller");
        self.add(format!("{name} ({dpi:.0} dpi)"), cause.into());
    }

    pub fn into_messages(self) -> Vec<Message> {
        let word = |Group { cause, names, .. }| match &names[..] {
            [name] => message![format!("{name} "), cause],
            _ => message![
                format!("each of {} pictures ", names.len()),
                cause,
                format!(". They are {}", first_few(names.into_iter()))
            ],
        };
        self.groups.into_iter().map(word).collect()
    }
}
