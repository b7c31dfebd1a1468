//! A piece to keep, in the job's unit, before its item is known.

use stripfit::{Grain, Item, Job, Length, Placement};

use crate::error::Error;
use crate::read::numbers::Measure;
use crate::read::records::KeptRow;
use crate::read::words::fold;

pub(super) struct Piece<'a> {
    pub row: &'a KeptRow,
    pub corner: [Length; 2],
    /// The width and the height as placed.
    pub sides: Option<[Length; 2]>,
}

impl<'a> Piece<'a> {
    pub fn of(row: &'a KeptRow, mut convert: impl FnMut(Measure) -> Result<Length, Error>) -> Result<Self, Error> {
        let mut pair = |[first, second]: [Measure; 2]| Ok::<_, Error>([convert(first)?, convert(second)?]);
        Ok(Self { row, corner: pair(row.corner)?, sides: row.sides.map(pair).transpose()? })
    }

    pub fn id(&self) -> Option<&'a str> {
        self.row.id.as_deref()
    }

    /// The sides of its item, by what it says of its turning.
    pub fn unturned_sides(&self) -> Option<[Length; 2]> {
        self.sides.map(|[width, height]| if self.row.rotated == Some(true) { [height, width] } else { [width, height] })
    }

    /// Whether it could be a copy of the item if that were free to turn.
    pub fn has_size_of(&self, item: &Item) -> bool {
        self.sides.is_none_or(|sides| sides == [item.width(), item.height()] || sides == [item.height(), item.width()])
    }

    /// As a copy of an item, if it has that size and the item may lie so.
    pub fn as_copy_of(&self, index: usize, job: &Job) -> Option<Placement> {
        let item = job.items().get(index).filter(|item| self.has_size_of(item))?;
        // The checker knows the grain of the sheet.
        let may_turn = job.may_turn(item) || job.grain_of(item) != Grain::None;
        let is_turned = match self.sides {
            _ if item.width() == item.height() => self.row.rotated == Some(true) && may_turn,
            Some([width, _]) => width != item.width(),
            None => self.row.rotated == Some(true),
        };
        let [width, height] = if is_turned { [item.height(), item.width()] } else { [item.width(), item.height()] };
        let placement = Placement::new(index, self.corner[0], self.corner[1], width, height);
        (!is_turned || may_turn).then(|| placement.with_rotated(is_turned).with_sheet(self.row.sheet))
    }

    /// Such as "600 x 400 at (0, 5)".
    pub fn describe(&self, has_sheets: bool) -> String {
        let size = self.sides.map(|[width, height]| format!("of {width} x {height} ")).unwrap_or_default();
        let sheet = if has_sheets { format!(" of sheet {}", self.row.sheet.saturating_add(1)) } else { String::new() };
        format!("the piece {size}at ({}, {}){sheet}", self.corner[0], self.corner[1])
    }
}

/// No material suits any.
pub(super) fn materials_agree(first: Option<&str>, second: Option<&str>) -> bool {
    first.zip(second).is_none_or(|(first, second)| first == second || fold(first) == fold(second))
}
