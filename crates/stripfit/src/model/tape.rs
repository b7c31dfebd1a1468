//! Edge banding: the tape that is glued to the edges of a piece after it is cut.

use std::sync::Arc;

use super::length::Length;

/// One of the four edges of a rectangle, with x to the right and y upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// The edge at the least x.
    Left,
    /// The edge at the greatest x.
    Right,
    /// The edge at the least y.
    Bottom,
    /// The edge at the greatest y.
    Top,
}

impl Edge {
    /// The four edges.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Bottom, Self::Top];

    /// The edge's name in files.
    pub fn name(self) -> &'static str {
        ["left", "right", "bottom", "top"][self as usize]
    }

    /// Where the edge lies once its piece is turned, which is counter-clockwise.
    #[must_use]
    pub fn turned(self) -> Self {
        [Self::Bottom, Self::Top, Self::Right, Self::Left][self as usize]
    }

    /// The edge's length on a rectangle of this width and height.
    pub fn length(self, [width, height]: [Length; 2]) -> Length {
        if matches!(self, Self::Left | Self::Right) { height } else { width }
    }
}

/// A kind of edge banding.
///
/// ```
/// use stripfit::{Edge, Item, Job, Options, Tape};
///
/// let tape = Tape::new("ABS 2", 2);
/// let door = Edge::ALL.into_iter().fold(Item::new(396, 716), |door, edge| door.with_tape(edge, &tape));
/// let layout = stripfit::pack(&Job::new(1220, [door.less_tapes()]), &Options::new())?;
/// assert_eq!(layout.placements()[0].width(), 392.into());
/// assert_eq!(layout.tapes(), [(&tape, 2224.into())]);
/// # Ok::<(), stripfit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tape {
    id: Arc<str>,
    thickness: Length,
    /// The bits of a float, so that tapes can be compared.
    price: Option<u64>,
}

impl Tape {
    /// A tape without a price. Tapes of one job that differ need different ids.
    pub fn new(id: impl Into<Arc<str>>, thickness: impl Into<Length>) -> Self {
        Self { id: id.into(), thickness: thickness.into(), price: None }
    }

    /// Sets the price of one unit of the tape's length.
    #[must_use]
    pub fn with_price(self, price: f64) -> Self {
        Self { price: Some(price.to_bits()), ..self }
    }

    /// The tape's name.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// What the tape adds to a piece on one edge.
    pub fn thickness(&self) -> Length {
        self.thickness
    }

    /// The price of one unit of length, if it is known.
    pub fn price(&self) -> Option<f64> {
        self.price.map(f64::from_bits)
    }
}
