//! The colours of pictures.

use std::fmt;

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Colour(pub [u8; 3]);

impl Colour {
    pub const PAPER: Self = Self([255, 255, 255]);
    pub const INK: Self = Self([31, 41, 55]);
    pub const MUTED: Self = Self([91, 100, 114]);
    pub const WASTE: Self = Self([243, 244, 246]);
    pub const MARGIN: Self = Self([215, 219, 225]);
    pub const HATCHING: Self = Self([150, 157, 168]);
    pub const BOUND: Self = Self([200, 30, 50]);
    pub const CUT: Self = Self([23, 64, 190]);
    pub const TAPE: Self = Self([154, 72, 0]);
    pub const DEFECT: Self = Self([96, 24, 32]);

    /// After this many items the colours repeat.
    const SHADES: usize = 360;

    /// A light colour, on which dark text reads well. Steps of the golden angle keep the first hues far apart.
    pub fn of_item(item: usize) -> Self {
        let shade = item % Self::SHADES;
        let hue = (208.0 + 137.508 * shade as f64) % 360.0;
        let lightness: f64 = [0.80, 0.86, 0.75][shade % 3];
        let amplitude = 0.58 * (1.0 - lightness);
        Self([0.0, 8.0, 4.0].map(|offset| {
            let phase = (offset + hue / 30.0) % 12.0;
            (255.0 * (lightness - amplitude * (phase - 3.0).min(9.0 - phase).clamp(-1.0, 1.0))).round() as u8
        }))
    }

    /// Halfway to white.
    pub fn paler(self) -> Self {
        Self(self.0.map(|channel| channel.midpoint(u8::MAX)))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}
