//! The pictures that pages have sent, and the albums that give them names. Each is held in memory under the hash of its
//! contents, so only someone who has it can ask for it. A page sends again what has had to go.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use sha2::{Digest, Sha256};
use stripfit_io::frontend::Album;

use super::limits;

/// The name and the id of each picture of an album.
pub(super) type Names = Vec<(String, String)>;

#[derive(Default)]
pub(super) struct Shelf {
    held: HashMap<String, Arc<[u8]>>,
    /// The oldest come first.
    ids: VecDeque<String>,
    bytes: usize,
}

pub(super) fn id_of(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Shelf {
    pub fn add(&mut self, id: String, bytes: Arc<[u8]>) {
        self.remove(&id);
        self.bytes += bytes.len();
        self.held.insert(id.clone(), bytes);
        self.ids.push_back(id);
        while self.bytes > limits::PICTURE_BYTES || self.ids.len() > limits::PICTURES {
            self.remove(&self.ids[0].clone());
        }
    }

    fn remove(&mut self, id: &str) {
        if let Some(bytes) = self.held.remove(id) {
            self.bytes -= bytes.len();
            self.ids.retain(|other| other != id);
        }
    }

    pub fn has(&self, id: &str) -> bool {
        self.held.contains_key(id)
    }

    /// The album with this id, which is empty for an id that is not known.
    pub fn album(&self, id: &str) -> Album {
        let names: Option<Names> = self.held.get(id).and_then(|json| serde_json::from_slice(json).ok());
        names.into_iter().flatten().filter_map(|(name, id)| Some((name, self.held.get(&id)?.clone()))).collect()
    }
}
