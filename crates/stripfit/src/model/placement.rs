//! Where one piece lies.

use super::length::Length;

/// One copy of an item on the strip. x runs across the strip from its left edge, y along it from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Placement {
    x: Length,
    y: Length,
    width: Length,
    height: Length,
    item: usize,
    sheet: u32,
    rotated: bool,
}

impl Placement {
    /// A copy of the item with index `item`, not turned, with its lower left corner at (`x`, `y`).
    pub fn new(
        item: usize,
        x: impl Into<Length>,
        y: impl Into<Length>,
        width: impl Into<Length>,
        height: impl Into<Length>,
    ) -> Self {
        Self { item, x: x.into(), y: y.into(), width: width.into(), height: height.into(), sheet: 0, rotated: false }
    }

    /// Says whether the piece is turned. The width and height stay as given: they are as placed.
    #[must_use]
    pub fn with_rotated(self, rotated: bool) -> Self {
        Self { rotated, ..self }
    }

    /// Puts the piece on this sheet, counted from 0. Its y is then from the start of that sheet.
    #[must_use]
    pub fn with_sheet(self, sheet: usize) -> Self {
        Self { sheet: sheet.try_into().unwrap_or(u32::MAX), ..self }
    }

    pub(crate) fn with_item(self, item: usize) -> Self {
        Self { item, ..self }
    }

    /// The index of the piece's sheet. A strip that is not cut is sheet 0.
    pub fn sheet(&self) -> usize {
        self.sheet as usize
    }

    /// The index of the piece's item in the job.
    pub fn item(&self) -> usize {
        self.item
    }

    /// The left edge.
    pub fn x(&self) -> Length {
        self.x
    }

    /// The lower edge.
    pub fn y(&self) -> Length {
        self.y
    }

    /// The size across the strip, as placed.
    pub fn width(&self) -> Length {
        self.width
    }

    /// The size along the strip, as placed.
    pub fn height(&self) -> Length {
        self.height
    }

    /// Whether the piece is turned by 90 degrees from how its item gives it.
    pub fn rotated(&self) -> bool {
        self.rotated
    }
}
