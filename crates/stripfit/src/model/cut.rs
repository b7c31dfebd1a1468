//! Cuts that run from edge to edge of the part in hand.

use std::fmt;

use super::length::Length;
use super::ordinal::Ordinal;

/// The way that a cut runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Along x, over the width of a strip or sheet.
    Across,
    /// Along y.
    Along,
}

impl Direction {
    /// `across` or `along`, as in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Across => "across",
            Self::Along => "along",
        }
    }

    /// The direction with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Across, Self::Along].into_iter().find(|direction| direction.name() == name)
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Across { Self::Along } else { Self::Across }
    }

    /// The index, in a pair of x and y, of the coordinate that a cut's position is.
    pub(crate) fn axis(self) -> usize {
        usize::from(self == Self::Across)
    }
}

/// One guillotine cut. Each sheet starts as one part, inside its margins, and each cut divides a part.
///
/// A cut across runs from x = [`from`](Self::from) to [`to`](Self::to), and the blade takes y from
/// [`position`](Self::position) to that plus the spacing. A cut along is the same with x and y swapped. The blade may
/// overhang the edge of the part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    position: Length,
    from: Length,
    to: Length,
    sheet: u32,
    stage: u32,
    direction: Direction,
}

impl Cut {
    /// A cut on sheet 0.
    pub fn new(
        stage: u32,
        direction: Direction,
        position: impl Into<Length>,
        from: impl Into<Length>,
        to: impl Into<Length>,
    ) -> Self {
        Self { stage, direction, position: position.into(), from: from.into(), to: to.into(), sheet: 0 }
    }

    /// Puts the cut on this sheet, counted from 0.
    #[must_use]
    pub fn with_sheet(self, sheet: usize) -> Self {
        Self { sheet: sheet.try_into().unwrap_or(u32::MAX), ..self }
    }

    /// The index of its sheet.
    pub fn sheet(&self) -> usize {
        self.sheet as usize
    }

    /// Counted from 1. It is that of the cut that made its part if the two are parallel, and otherwise the next.
    pub fn stage(&self) -> u32 {
        self.stage
    }

    /// The way that it runs.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The lower edge of the blade for a cut across, and its left edge for a cut along.
    pub fn position(&self) -> Length {
        self.position
    }

    /// Where it starts.
    pub fn from(&self) -> Length {
        self.from
    }

    /// Where it ends.
    pub fn to(&self) -> Length {
        self.to
    }
}

/// How messages refer to a cut and its index.
pub(crate) struct CutName<'a>(pub usize, pub &'a Cut);

impl fmt::Display for CutName<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(index, Cut { position, from, to, sheet, direction, .. }) = self;
        let [index, sheet] = [*index, *sheet as usize].map(Ordinal);
        write!(formatter, "cut {index}, {} sheet {sheet} at {position} from {from} to {to},", direction.name())
    }
}
