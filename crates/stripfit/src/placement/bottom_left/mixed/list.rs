//! The rooms in chunks, which follow each other in (y, x) order.

use super::chunk::{Chunk, Outline, Room, SLOTS};
use super::grades::Grade;
use crate::problem::{Point, Size};

/// Neighbouring chunks with no more rooms than this between them are joined.
const MAX_JOINED: usize = SLOTS * 5 / 8;

pub(super) struct RoomList {
    /// By the rank of a chunk: its index, the least key that belongs in it, and its outline.
    indices: Vec<u32>,
    starts: Vec<Point>,
    outlines: Vec<Outline>,
    chunks: Vec<Chunk>,
    unused: Vec<u32>,
    /// The rank of the chunk that was changed last.
    latest: usize,
}

impl RoomList {
    pub fn new() -> Self {
        Self {
            indices: vec![0],
            starts: vec![Point { y: -1, x: 0 }],
            outlines: vec![Outline::default()],
            chunks: vec![Chunk::new()],
            unused: Vec::new(),
            latest: 0,
        }
    }

    fn chunk(&self, rank: usize) -> &Chunk {
        &self.chunks[self.indices[rank] as usize]
    }

    #[inline]
    pub fn insert(&mut self, room: Room, grade: Grade) {
        if room.key < self.starts[self.latest] || self.starts.get(self.latest + 1).is_some_and(|&next| next <= room.key)
        {
            // One comparison, and no branch.
            let order = |key: Point| i128::from(key.y) << i64::BITS | i128::from(key.x);
            self.latest = self.starts.partition_point(|&start| order(start) <= order(room.key)) - 1;
        }
        if self.chunk(self.latest).is_full() {
            self.split(self.latest);
            self.latest += usize::from(self.starts[self.latest + 1] <= room.key);
        }
        self.put(self.latest, (room, grade));
    }

    #[inline]
    fn put(&mut self, rank: usize, (room, grade): (Room, Grade)) {
        self.chunks[self.indices[rank] as usize].put(room, grade);
        self.outlines[rank].add(grade);
    }

    #[inline]
    fn take(&mut self, rank: usize, slot: usize) -> (Room, Grade) {
        let (room, grade) = self.chunks[self.indices[rank] as usize].take(slot);
        self.outlines[rank].remove(grade);
        (room, grade)
    }

    fn split(&mut self, rank: usize) {
        let mut keys: [(Point, usize); SLOTS] = std::array::from_fn(|slot| (self.chunk(rank).rooms[slot].key, slot));
        let (_, &mut (start, _), _) = keys.select_nth_unstable(SLOTS / 2);
        let index = self.unused.pop().unwrap_or_else(|| {
            self.chunks.push(Chunk::new());
            self.chunks.len() as u32 - 1
        });
        self.indices.insert(rank + 1, index);
        self.starts.insert(rank + 1, start);
        self.outlines.insert(rank + 1, Outline::default());
        for &(_, slot) in &keys[SLOTS / 2..] {
            let entry = self.take(rank, slot);
            self.put(rank + 1, entry);
        }
    }

    fn join_if_sparse(&mut self, rank: usize) {
        let count = self.chunk(rank).len();
        if rank == 0 || 2 * count > MAX_JOINED || count + self.chunk(rank - 1).len() > MAX_JOINED {
            return;
        }
        for slot in self.chunk(rank).taken {
            let entry = self.take(rank, slot);
            self.put(rank - 1, entry);
        }
        self.unused.push(self.indices.remove(rank));
        self.starts.remove(rank);
        self.outlines.remove(rank);
        self.latest = rank - 1;
    }

    /// Takes the rooms that admit a piece off the list, the lowest first, until `probe` finds a position in one. Those
    /// under `level` may be passed over.
    pub fn first_fit(
        &mut self,
        piece: Size,
        grade: Grade,
        level: i64,
        mut probe: impl FnMut(Room) -> Option<Point>,
    ) -> Option<Point> {
        let mut rank = self.starts.partition_point(|start| start.y < level) - 1;
        loop {
            rank += self.outlines[rank..].iter().position(|outline| outline.admits(grade))?;
            if self.chunk(rank).admits(grade) {
                if let Some(position) = self.first_fit_in_chunk(rank, piece, grade, &mut probe) {
                    self.latest = rank;
                    self.join_if_sparse(rank);
                    return Some(position);
                }
            } else if self.outlines[rank].is_stale {
                self.outlines[rank] = self.chunk(rank).outline();
            }
            rank += 1;
        }
    }

    #[inline]
    fn first_fit_in_chunk(
        &mut self,
        rank: usize,
        piece: Size,
        grade: Grade,
        probe: &mut impl FnMut(Room) -> Option<Point>,
    ) -> Option<Point> {
        let mut slots = self.chunk(rank).admitting(grade);
        loop {
            let rooms = &self.chunk(rank).rooms;
            let slot = slots.filter(|&slot| piece.fits(rooms[slot].size)).min_by_key(|&slot| rooms[slot].key)?;
            slots.remove(slot);
            if let Some(position) = probe(self.take(rank, slot).0) {
                return Some(position);
            }
        }
    }
}
