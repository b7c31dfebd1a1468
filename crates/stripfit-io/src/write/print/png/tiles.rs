//! The finished pixels of pieces. Copies share them, from the first that is painted to the last.

use std::collections::HashMap;
use std::io;

use super::store::{Store, Stored};
use super::survey::{ColourSpace, Survey};
use crate::images::Region;
use crate::write::print::pixels::{Pixel, Rendering};
use crate::write::print::sources::Opener;

/// Tiles get what the largest picture leaves of the first figure while it is decoded, within the other two.
const SHARED_BYTES: usize = 350 << 20;
const MIN_BYTES: usize = 16 << 20;
const MAX_BYTES: usize = 128 << 20;
/// A picture in RGB is held as that and as RGBA.
const BYTES_TO_DECODE_A_PIXEL: usize = 7;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TileKey {
    pub source: usize,
    /// The size of the piece, as placed.
    pub size: [usize; 2],
    pub is_turned: bool,
    /// The pixels of the picture's own bleed on each side.
    pub border: usize,
}

impl TileKey {
    pub fn outer_size(self) -> [usize; 2] {
        self.size.map(|side| side + 2 * self.border)
    }

    fn rendering(self, survey: &Survey) -> Rendering {
        let Region { x, y, width, height } = survey.facts[self.source].region;
        let [columns, rows] = self.size;
        let shares =
            if self.is_turned { [rows, columns] } else { self.size }.map(|side| self.border as f64 / side as f64);
        let [across, down] = [shares[0] * width, shares[1] * height];
        Rendering {
            region: Region { x: x - across, y: y - down, width: width + 2.0 * across, height: height + 2.0 * down },
            size: self.outer_size(),
            is_mirrored: survey.is_mirrored,
            is_turned: self.is_turned,
            is_in_srgb: survey.space == ColourSpace::Srgb,
        }
    }
}

pub(super) struct Tiles {
    uses_left: HashMap<TileKey, usize>,
    made: HashMap<TileKey, Stored>,
    store: Store,
    buffer: Vec<u8>,
}

impl Tiles {
    /// With the key of every piece that is to come.
    pub fn new(keys: impl Iterator<Item = TileKey>, survey: &Survey) -> Self {
        let memory =
            SHARED_BYTES.saturating_sub(BYTES_TO_DECODE_A_PIXEL * survey.most_pixels).clamp(MIN_BYTES, MAX_BYTES);
        let mut uses_left = HashMap::new();
        keys.for_each(|key| *uses_left.entry(key).or_default() += 1);
        Self { uses_left, made: HashMap::new(), store: Store::new(memory), buffer: Vec::new() }
    }

    /// Only one picture is ever decoded at a time.
    pub fn prepare<'a>(&mut self, key: TileKey, survey: &Survey<'a>, opener: &mut Opener<'a>) -> io::Result<()> {
        if !self.made.contains_key(&key) {
            let picture = opener.open(survey.sources.all[key.source]).map_err(io::Error::other)?;
            let [columns, rows] = key.outer_size();
            let mut stored = self.store.reserve(columns * rows * size_of::<Pixel>());
            key.rendering(survey).render(&picture, &mut |bytes| self.store.append(&mut stored, bytes))?;
            self.made.insert(key, stored);
        }
        Ok(())
    }

    pub fn row(&mut self, key: TileKey, row: usize) -> io::Result<&[Pixel]> {
        let bytes = key.outer_size()[0] * size_of::<Pixel>();
        self.buffer.resize(self.buffer.len().max(bytes), 0);
        Ok(self.store.read(&self.made[&key], row * bytes, &mut self.buffer[..bytes])?.as_chunks().0)
    }

    /// One piece is done.
    pub fn release(&mut self, key: TileKey) {
        let uses_left = self.uses_left.entry(key).and_modify(|uses| *uses -= 1).or_default();
        if *uses_left == 0
            && let Some(stored) = self.made.remove(&key)
        {
            self.store.release(stored);
        }
    }
}
