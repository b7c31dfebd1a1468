//! What is left of a sheet.

use super::length::Length;

/// A remainder of a stock sheet that is worth keeping. It lies within the margins, and keeps the spacing from the
/// pieces and from other offcuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offcut {
    x: Length,
    y: Length,
    width: Length,
    height: Length,
    sheet: usize,
}

impl Offcut {
    /// An offcut of the sheet with index `sheet`, with its lower left corner at (`x`, `y`).
    pub fn new(
        sheet: usize,
        x: impl Into<Length>,
        y: impl Into<Length>,
        width: impl Into<Length>,
        height: impl Into<Length>,
    ) -> Self {
        Self { sheet, x: x.into(), y: y.into(), width: width.into(), height: height.into() }
    }

    /// The index of its sheet in the layout.
    pub fn sheet(&self) -> usize {
        self.sheet
    }

    /// The left edge.
    pub fn x(&self) -> Length {
        self.x
    }

    /// The lower edge.
    pub fn y(&self) -> Length {
        self.y
    }

    /// The size along x.
    pub fn width(&self) -> Length {
        self.width
    }

    /// The size along y.
    pub fn height(&self) -> Length {
        self.height
    }
}
