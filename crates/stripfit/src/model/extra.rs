//! Texts that travel with an item or with stock, and have no bearing on a layout.

use std::sync::Arc;

/// Titles with their texts, in the order given. The rows of a list share the titles.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Extra(Vec<(Arc<str>, Arc<str>)>);

impl Extra {
    /// Replaces any text with the same title.
    pub fn set(&mut self, title: Arc<str>, text: Arc<str>) {
        match self.0.iter_mut().find(|(known, _)| *known == title) {
            Some((_, known)) => *known = text,
            None => self.0.push((title, text)),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.0.iter().map(|(title, text)| (&**title, &**text))
    }
}
