//! Some rooms in no order. A search looks at the grades of all of them in a few vector instructions.

use super::super::cells::CellId;
use super::grades::Grade;
use crate::problem::{Point, Size};

pub(super) const SLOTS: usize = 64;
/// The number of bands of width grades that an [`Outline`] tells apart.
const BANDS: usize = 16;

/// What may fit on the floor of a cell, at most. A floor under an uneven roof has several.
#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    pub key: Point,
    pub size: Size,
    pub cell: CellId,
}

/// A bit for each slot of a chunk. It runs through those that are set.
#[derive(Clone, Copy)]
pub(super) struct Slots(u64);

const _: () = assert!(SLOTS == u64::BITS as usize);

impl Slots {
    #[inline]
    pub fn remove(&mut self, slot: usize) {
        self.0 &= !(1 << slot);
    }
}

impl Iterator for Slots {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let slot = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(slot)
    }
}

/// An empty slot has the grade 0, which admits no piece.
#[repr(C, align(64))]
pub(super) struct Chunk {
    widths: [u8; SLOTS],
    heights: [u8; SLOTS],
    pub taken: Slots,
    pub rooms: [Room; SLOTS],
}

impl Chunk {
    pub fn new() -> Self {
        Self { widths: [0; SLOTS], heights: [0; SLOTS], taken: Slots(0), rooms: [Room::default(); SLOTS] }
    }

    pub fn len(&self) -> usize {
        self.taken.0.count_ones() as usize
    }

    pub fn is_full(&self) -> bool {
        self.taken.0 == u64::MAX
    }

    /// Zero if the grades in a slot admit the piece.
    #[inline]
    fn shortfall(&self, slot: usize, piece: Grade) -> u8 {
        piece.width.saturating_sub(self.widths[slot]) | piece.height.saturating_sub(self.heights[slot])
    }

    #[inline]
    pub fn admits(&self, piece: Grade) -> bool {
        (0..SLOTS).map(|slot| self.shortfall(slot, piece)).fold(u8::MAX, u8::min) == 0
    }

    #[inline]
    pub fn admitting(&self, piece: Grade) -> Slots {
        /// Multiplying by this gathers the lowest bit of each of eight bytes in the highest byte.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let flags: [u8; SLOTS] = std::array::from_fn(|slot| u8::from(self.shortfall(slot, piece) == 0));
        // Seen together with what follows, the comparisons would not be vectorised.
        let words = std::hint::black_box(&flags).as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
        Slots(words.rev().fold(0, |bits, word| bits << 8 | word.wrapping_mul(GATHER) >> 56))
    }

    #[inline]
    pub fn put(&mut self, room: Room, grade: Grade) {
        let slot = self.taken.0.trailing_ones() as usize;
        self.taken.0 |= 1 << slot;
        self.rooms[slot] = room;
        self.widths[slot] = grade.width;
        self.heights[slot] = grade.height;
    }

    #[inline]
    pub fn take(&mut self, slot: usize) -> (Room, Grade) {
        self.taken.remove(slot);
        let [width, height] = [&mut self.widths[slot], &mut self.heights[slot]].map(std::mem::take);
        (self.rooms[slot], Grade { width, height })
    }

    pub fn outline(&self) -> Outline {
        let mut heights = [0; BANDS];
        for (&width, &height) in self.widths.iter().zip(&self.heights) {
            heights[band(width)] = heights[band(width)].max(height);
        }
        for band in (1..BANDS).rev() {
            heights[band - 1] = heights[band - 1].max(heights[band]);
        }
        Outline { heights, is_stale: false }
    }
}

/// For each band of widths, the highest grade of height among a chunk's rooms in that band or a wider one.
#[derive(Clone, Copy, Default)]
pub(super) struct Outline {
    heights: [u8; BANDS],
    /// Whether a room has gone that may have counted.
    pub is_stale: bool,
}

fn band(width: u8) -> usize {
    usize::from(width) * BANDS / (1 << u8::BITS)
}

impl Outline {
    #[inline]
    pub fn admits(&self, piece: Grade) -> bool {
        self.heights[band(piece.width)] >= piece.height
    }

    #[inline]
    pub fn add(&mut self, room: Grade) {
        for (height, own) in self.heights.iter_mut().zip(0_u8..) {
            *height = (*height).max(if own <= band(room.width) as u8 { room.height } else { 0 });
        }
    }

    #[inline]
    pub fn remove(&mut self, room: Grade) {
        self.is_stale |= self.heights[band(room.width)] == room.height;
    }
}
