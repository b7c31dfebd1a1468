//! The FQW partition (Algorithm 1 of Hougardy and Zondervan).

use super::sorting::sort_by_key;
use crate::problem::{Size, transient};

/// How many of the tallest pieces are sorted at first, and the factor from one batch to the next.
const FIRST_BATCH: usize = 1024;
const BATCH_GROWTH: usize = 4;

/// Indices of pieces, each set in the order in which FQW places it. Ties go by input order.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    /// F: taken by decreasing height whenever they still fit side by side.
    pub first_row: Vec<u32>,
    /// Q: the others up to half the strip's width, by decreasing width.
    pub narrow: Vec<u32>,
    /// W: the rest, in input order.
    pub wide: Vec<u32>,
}

impl Partition {
    pub fn new(strip_width: i64, sizes: &[Size]) -> Self {
        let first_row = first_row(strip_width, sizes);
        let rest = outside(&first_row, sizes.len());
        let (wide, narrow): (Vec<u32>, Vec<u32>) =
            rest.partition(|&piece| 2 * sizes[piece as usize].width > strip_width);
        Self { first_row, narrow: sort_by_key(narrow, sizes, |size| -size.width), wide }
    }

    pub fn sequence(&self) -> Vec<u32> {
        [&self.first_row[..], &self.narrow, &self.wide].concat()
    }
}

/// The set F, by decreasing height.
pub(crate) fn first_row(strip_width: i64, sizes: &[Size]) -> Vec<u32> {
    let mut room = strip_width;
    let mut row = Vec::new();
    let mut candidates: Vec<(i64, u32)> = transient(sizes.len(), sizes.iter().map(|size| -size.height).zip(0..));
    // The row is nearly always full after a tiny share of the pieces, so sort them a growing batch at a time.
    let mut batch = FIRST_BATCH;
    while !candidates.is_empty() {
        let count = batch.min(candidates.len());
        candidates.select_nth_unstable(count - 1);
        candidates[..count].sort_unstable();
        for (_, piece) in candidates.drain(..count) {
            if sizes[piece as usize].width <= room {
                room -= sizes[piece as usize].width;
                row.push(piece);
            }
        }
        candidates.retain(|&(_, piece)| sizes[piece as usize].width <= room);
        batch *= BATCH_GROWTH;
    }
    row
}

/// The indices below `count` that are not in `set`, in input order.
pub(crate) fn outside(set: &[u32], count: usize) -> impl Iterator<Item = u32> + use<> {
    let mut is_member = vec![false; count];
    for &piece in set {
        is_member[piece as usize] = true;
    }
    (0..count as u32).filter(move |&piece| !is_member[piece as usize])
}
