//! A part of a picture.

use super::opaque::PixelBox;

/// A rectangle in a picture's own units, from its top left, with y downward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Region {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Region {
    pub(super) fn whole([width, height]: [f64; 2]) -> Self {
        Self { x: 0.0, y: 0.0, width, height }
    }

    /// Between two opposite corners.
    pub(super) fn between([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> Self {
        Self { x: x0.min(x1), y: y0.min(y1), width: (x1 - x0).abs(), height: (y1 - y0).abs() }
    }

    /// None if they have no area in common.
    pub(super) fn intersection(self, other: Self) -> Option<Self> {
        let left = self.x.max(other.x);
        let top = self.y.max(other.y);
        let right = (self.x + self.width).min(other.x + other.width);
        let bottom = (self.y + self.height).min(other.y + other.height);
        (left < right && top < bottom).then(|| Self::between([left, top], [right, bottom]))
    }

    /// The factors and the shifts, across and down, that map it onto so many pixels.
    pub(super) fn onto(self, width: u32, height: u32) -> ([f64; 2], [f64; 2]) {
        let scale = [f64::from(width) / self.width, f64::from(height) / self.height];
        (scale, [-self.x * scale[0], -self.y * scale[1]])
    }
}

impl From<PixelBox> for Region {
    fn from(pixels: PixelBox) -> Self {
        Self { x: pixels.x.into(), y: pixels.y.into(), width: pixels.width.into(), height: pixels.height.into() }
    }
}
