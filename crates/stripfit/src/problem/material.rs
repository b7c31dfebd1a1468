//! The material in steps of the grid, and the objective that goes with it.

use super::geometry::{Size, Spot};
use super::placed::{Placed, height_of};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Material {
    /// The objective is the height of the packing.
    Roll { width: i64 },
    /// The objective is the sum of the sheets' heights and overheads.
    CutRoll(Sheets),
}

/// The sheets into which a roll is cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sheets {
    pub width: i64,
    /// The greatest height of the pieces on one sheet.
    pub capacity: i64,
    /// What a sheet is charged beyond that height: two end margins, less the spacing that no piece follows. It is never
    /// negative, so that a cut never pays.
    pub overhead: i64,
}

/// What a search minimises: the material's objective, and then the number of sheets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    pub value: i64,
    /// Zero on a roll that is not cut.
    pub sheets: usize,
}

impl Material {
    pub fn width(self) -> i64 {
        match self {
            Self::Roll { width } | Self::CutRoll(Sheets { width, .. }) => width,
        }
    }

    /// Whether a piece of this size has room.
    pub fn takes(self, size: Size) -> bool {
        match self {
            Self::Roll { width } => size.width <= width,
            Self::CutRoll(sheets) => size.width <= sheets.width && size.height <= sheets.capacity,
        }
    }

    /// `sheet_of` has the sheet of each spot, and is empty on a roll that is not cut.
    pub fn cost(self, spots: &[Spot], sheet_of: &[u32]) -> Cost {
        match self {
            Self::Roll { .. } => Cost { value: spots.iter().map(|spot| spot.top()).max().unwrap_or(0), sheets: 0 },
            Self::CutRoll(Sheets { overhead, .. }) => {
                let mut tops = vec![0; sheet_of.iter().max().map_or(0, |&last| last as usize + 1)];
                for (spot, &sheet) in spots.iter().zip(sheet_of) {
                    tops[sheet as usize] = spot.top().max(tops[sheet as usize]);
                }
                debug_assert!(tops.iter().all(|&top| top > 0), "no sheet is empty");
                Cost { value: tops.iter().map(|top| top + overhead).sum(), sheets: tops.len() }
            }
        }
    }
}

impl Sheets {
    /// The cost of some sheets, each a list of pieces. An empty sheet does not count.
    pub fn cost<'a>(self, sheets: impl IntoIterator<Item = &'a Vec<Placed>>) -> Cost {
        let used = sheets.into_iter().filter(|pieces| !pieces.is_empty());
        used.fold(Cost::default(), |sum, pieces| Cost {
            value: sum.value + height_of(pieces) + self.overhead,
            sheets: sum.sheets + 1,
        })
    }

    /// The room for pieces on one sheet.
    pub fn size(self) -> Size {
        Size::new(self.width, self.capacity)
    }
}
