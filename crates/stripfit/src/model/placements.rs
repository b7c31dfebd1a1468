//! The placements of a layout: as a list, or in a few bytes each while nobody looks at them.

use std::sync::{Arc, OnceLock};

use super::job::Job;
use super::length::Length;
use super::placement::Placement;

/// Clones share their placements.
#[derive(Clone, Debug)]
pub(crate) struct Placements(Arc<Forms>);

/// The list or the compact form is there, or both.
#[derive(Debug, Default)]
struct Forms {
    list: OnceLock<Vec<Placement>>,
    compact: Option<Compact>,
    by_sheet: OnceLock<Vec<u32>>,
    items_with_material: OnceLock<Vec<Option<u32>>>,
}

/// For each piece in the order of the items: twice its x plus one if it is turned, its y, and with sheets its sheet.
/// Positions count steps from the margins. Each number takes as many bytes as it needs, at seven bits a byte (LEB128).
#[derive(Debug)]
struct Compact {
    step: i128,
    bytes: Vec<u8>,
}

impl Placements {
    pub fn new(list: Vec<Placement>) -> Self {
        Self(Arc::new(Forms { list: list.into(), ..Forms::default() }))
    }

    /// Compacts placements that are in the order of the items, and whose positions are whole multiples of `step` ticks.
    pub fn compact(list: &[Placement], job: &Job, step: i128) -> Self {
        let mut bytes = Vec::new();
        for placement in list {
            let x = (placement.x() - job.side_margin()).ticks() / step;
            write_number(&mut bytes, 2 * x as u64 + u64::from(placement.rotated()));
            write_number(&mut bytes, ((placement.y() - job.end_margin()).ticks() / step) as u64);
            if job.max_length().is_some() {
                write_number(&mut bytes, placement.sheet() as u64);
            }
        }
        bytes.shrink_to_fit();
        Self(Arc::new(Forms { compact: Some(Compact { step, bytes }), ..Forms::default() }))
    }

    pub fn as_slice(&self, job: &Job) -> &[Placement] {
        self.0.list.get_or_init(|| self.to_vec(job))
    }

    /// The indices of the placements, sorted by sheet.
    pub fn by_sheet(&self, job: &Job) -> &[u32] {
        self.0.by_sheet.get_or_init(|| {
            let list = self.as_slice(job);
            let mut order = Vec::from_iter(0..list.len() as u32);
            order.sort_by_key(|&index| list[index as usize].sheet());
            order
        })
    }

    /// For each of so many sheets, the item of its first piece that names a material.
    pub fn items_with_material(&self, job: &Job, sheets: usize) -> &[Option<u32>] {
        self.0.items_with_material.get_or_init(|| {
            let mut items = vec![None; sheets];
            for piece in self.as_slice(job).iter().filter(|piece| job.items()[piece.item()].material().is_some()) {
                items[piece.sheet()].get_or_insert(piece.item() as u32);
            }
            items
        })
    }

    /// Leaves compact placements compact.
    pub fn to_vec(&self, job: &Job) -> Vec<Placement> {
        match &self.0.compact {
            Some(compact) => compact.expand(job),
            None => self.0.list.get().cloned().unwrap_or_default(),
        }
    }
}

impl Compact {
    fn expand(&self, job: &Job) -> Vec<Placement> {
        let bytes = &mut self.bytes.iter().copied();
        let length = |steps: u64| Length::from_ticks(i128::from(steps) * self.step);
        let mut list = Vec::with_capacity(job.piece_count() as usize);
        for (index, item) in job.items().iter().enumerate() {
            for _ in 0..item.quantity() {
                let x_and_turn = read_number(bytes);
                let x = job.side_margin() + length(x_and_turn / 2);
                let y = job.end_margin() + length(read_number(bytes));
                let placement = match x_and_turn % 2 {
                    0 => Placement::new(index, x, y, item.width(), item.height()),
                    _ => Placement::new(index, x, y, item.height(), item.width()).with_rotated(true),
                };
                let sheet = if job.max_length().is_some() { read_number(bytes) } else { 0 };
                list.push(placement.with_sheet(sheet as usize));
            }
        }
        list
    }
}

// Twice a position, plus one, is written as a `u64`.
const _: () = assert!(super::grid::MAX_STEPS as u64 <= u64::MAX / 4);

const GOES_ON: u8 = 0x80;

fn write_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= GOES_ON.into() {
        bytes.push(number as u8 | GOES_ON);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn read_number(bytes: &mut impl Iterator<Item = u8>) -> u64 {
    let mut number = 0;
    for (byte, shift) in bytes.zip((0..).step_by(7)) {
        number |= u64::from(byte & !GOES_ON) << shift;
        if byte & GOES_ON == 0 {
            break;
        }
    }
    number
}
