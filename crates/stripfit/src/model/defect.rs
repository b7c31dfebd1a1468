//! A flaw in the material.

use super::length::Length;

/// An unusable rectangle of a roll or of a stock sheet. Pieces keep the spacing from it, and cuts may pass through it.
/// Defects may overlap each other, and stick out of the material.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Defect {
    x: Length,
    y: Length,
    width: Length,
    height: Length,
}

impl Defect {
    /// A defect with its lower left corner at (`x`, `y`), measured from the corner of the material, margins included.
    pub fn new(
        x: impl Into<Length>,
        y: impl Into<Length>,
        width: impl Into<Length>,
        height: impl Into<Length>,
    ) -> Self {
        Self { x: x.into(), y: y.into(), width: width.into(), height: height.into() }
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

    /// The part of it that lies on a sheet, measured from the sheet's corner. The sheet begins at `start`.
    pub(crate) fn clipped(&self, start: Length, width: Length, length: Length) -> Option<Self> {
        let x = self.x.max(Length::ZERO);
        let y = (self.y - start).max(Length::ZERO);
        let width = (self.x + self.width).min(width) - x;
        let height = (self.y + self.height - start).min(length) - y;
        (width.min(height) > Length::ZERO).then_some(Self { x, y, width, height })
    }
}

impl std::fmt::Display for Defect {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} x {} at ({}, {})", self.width, self.height, self.x, self.y)
    }
}
