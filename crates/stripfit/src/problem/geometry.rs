//! Integer sizes and positions: all that the solvers know of geometry.

/// The extent of a rectangle: `width` across the strip, `height` along it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Size {
    pub width: i64,
    pub height: i64,
}

impl Size {
    pub const fn new(width: i64, height: i64) -> Self {
        Self { width, height }
    }

    pub const fn turned(self) -> Self {
        Self::new(self.height, self.width)
    }

    pub const fn area(self) -> i128 {
        self.width as i128 * self.height as i128
    }

    /// The area as a float, for ranking.
    #[inline]
    pub fn rough_area(self) -> f64 {
        self.width as f64 * self.height as f64
    }

    #[inline]
    pub const fn fits(self, room: Self) -> bool {
        self.width <= room.width && self.height <= room.height
    }
}

/// A lower left corner. Points order as Bottom-Left prefers them: lowest first, then leftmost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Point {
    pub y: i64,
    pub x: i64,
}

/// `numerator / denominator` rounded up, for a quotient that is known to be a length.
pub(crate) fn divide_up(numerator: i128, denominator: i128) -> i64 {
    ((numerator + denominator - 1) / denominator) as i64
}

/// Where a piece lies, and its size as it lies there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    pub position: Point,
    pub size: Size,
}

impl Spot {
    /// The spot with the given lower left and upper right corners.
    #[inline]
    pub fn between(low: Point, high: Point) -> Self {
        Self { position: low, size: Size::new(high.x - low.x, high.y - low.y) }
    }

    /// The part of this spot that lies in another, which it overlaps.
    #[inline]
    pub fn within(self, other: Self) -> Self {
        let low = Point { y: self.position.y.max(other.position.y), x: self.position.x.max(other.position.x) };
        Self::between(low, Point { y: self.top().min(other.top()), x: self.right().min(other.right()) })
    }

    /// The least spot that holds both.
    pub fn hull(self, other: Self) -> Self {
        let low = Point { y: self.position.y.min(other.position.y), x: self.position.x.min(other.position.x) };
        Self::between(low, Point { y: self.top().max(other.top()), x: self.right().max(other.right()) })
    }

    /// Measured from another origin.
    pub fn seen_from(self, origin: Point) -> Self {
        Self { position: Point { y: self.position.y - origin.y, x: self.position.x - origin.x }, ..self }
    }

    #[inline]
    pub fn raised(self, by: i64) -> Self {
        Self { position: Point { y: self.position.y + by, ..self.position }, ..self }
    }

    /// Mirrored from left to right, from bottom to top, or both, in a spot that holds it.
    #[inline]
    pub fn mirrored(self, frame: Self, [is_sideways, is_upside_down]: [bool; 2]) -> Self {
        let x = if is_sideways { frame.position.x + (frame.right() - self.right()) } else { self.position.x };
        let y = if is_upside_down { frame.position.y + (frame.top() - self.top()) } else { self.position.y };
        Self { position: Point { y, x }, ..self }
    }

    /// Mirrored in the diagonal.
    pub fn transposed(self) -> Self {
        Self { position: Point { y: self.position.x, x: self.position.y }, size: self.size.turned() }
    }

    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        (self.position.x < other.right())
            & (other.position.x < self.right())
            & (self.position.y < other.top())
            & (other.position.y < self.top())
    }

    #[inline]
    pub fn contains(self, other: Self) -> bool {
        (self.position.x <= other.position.x)
            & (other.right() <= self.right())
            & (self.position.y <= other.position.y)
            & (other.top() <= self.top())
    }

    /// The low and the high edges, each as x and y.
    #[inline]
    pub fn edges(self) -> [[i64; 2]; 2] {
        [[self.position.x, self.position.y], [self.right(), self.top()]]
    }

    pub fn right(self) -> i64 {
        self.position.x + self.size.width
    }

    pub fn top(self) -> i64 {
        self.position.y + self.size.height
    }
}

/// How far some spots reach from the corner.
pub(crate) fn extent(spots: impl IntoIterator<Item = Spot>) -> Size {
    spots
        .into_iter()
        .fold(Size::default(), |most, spot| Size::new(most.width.max(spot.right()), most.height.max(spot.top())))
}
