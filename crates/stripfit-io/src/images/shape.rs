//! The shape of a picture, which a print never changes.

use crate::error::{Error, ProblemKind};

/// Sizes in a list are rounded, and less than this does not show.
const MAX_STRETCH: f64 = 0.01;

/// The width and the height of a picture, in any one unit.
#[derive(Clone, Copy)]
pub(crate) struct Shape(pub [f64; 2]);

impl Shape {
    /// The size is in the picture's own units. Pixels need not be square.
    pub fn of(size: [f64; 2], units_per_inch: Option<[f64; 2]>) -> Self {
        let [across, down] = units_per_inch.unwrap_or([1.0; 2]);
        Self([size[0] / across, size[1] / down])
    }

    pub fn fills(self, piece: [f64; 2]) -> bool {
        self.excess(piece) <= MAX_STRETCH
    }

    /// Refuses a piece over which the picture would be stretched.
    pub fn check(self, piece: [f64; 2], mend: &str) -> Result<(), Error> {
        if self.fills(piece) {
            return Ok(());
        }
        let direction = if self.widening(piece) > 1.0 { "wide" } else { "tall" };
        let percent = 100.0 * self.excess(piece);
        let swap = if self.fills([piece[1], piece[0]]) { ", and its sides look swapped" } else { "" };
        let fault = format!("the piece would stretch its picture {percent:.0} % too {direction}{swap}");
        Err(Error::new(ProblemKind::BadValue, format!("{fault}; {mend}")))
    }

    fn widening(self, piece: [f64; 2]) -> f64 {
        piece[0] / piece[1] * self.0[1] / self.0[0]
    }

    fn excess(self, piece: [f64; 2]) -> f64 {
        self.widening(piece).max(self.widening(piece).recip()) - 1.0
    }
}
