//! The pictures that pages have sent. They are held in memory alone, and a page sends again what has had to go.

use std::collections::VecDeque;
use std::sync::Arc;

use stripfit_io::Album;

use super::limits;

struct Held {
    album: String,
    name: String,
    bytes: Arc<[u8]>,
}

/// The oldest come first.
#[derive(Default)]
pub(super) struct Shelf(VecDeque<Held>);

impl Shelf {
    pub fn add(&mut self, album: String, name: String, bytes: Arc<[u8]>) {
        self.0.retain(|held| (&held.album, &held.name) != (&album, &name));
        self.0.push_back(Held { album, name, bytes });
        let mut total: usize = self.0.iter().map(|held| held.bytes.len()).sum();
        while total > limits::PICTURE_BYTES || self.0.len() > limits::PICTURES {
            total -= self.0.pop_front().map_or(0, |held| held.bytes.len());
        }
    }

    pub fn names(&self, album: &str) -> Vec<String> {
        self.of(album).map(|held| held.name.clone()).collect()
    }

    pub fn album(&self, album: &str) -> Album {
        self.of(album).map(|held| (held.name.clone(), held.bytes.clone())).collect()
    }

    fn of(&self, album: &str) -> impl Iterator<Item = &Held> {
        self.0.iter().filter(move |held| held.album == album)
    }
}
