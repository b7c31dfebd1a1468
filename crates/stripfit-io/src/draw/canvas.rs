//! The few shapes that pictures are made of.

use super::colour::Colour;

pub(crate) type Point = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Rectangle {
    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    /// The corners in turn, and the first again.
    pub fn outline(self) -> [Point; 5] {
        let left = self.left;
        let top = self.top;
        let right = self.right();
        let bottom = self.bottom();
        [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right() && other.left < self.right() && self.top < other.bottom() && other.top < self.bottom()
    }

    /// With so much added on each side, across and down.
    pub fn grown(self, [across, down]: [f64; 2]) -> Self {
        let [width, height] = [self.width + 2.0 * across, self.height + 2.0 * down];
        Self { left: self.left - across, top: self.top - down, width, height }
    }

    pub fn centre(self) -> Point {
        [self.left + self.width / 2.0, self.top + self.height / 2.0]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub colour: Colour,
    pub width: f64,
    /// The length of each dash and of each gap.
    pub dash: Option<f64>,
}

impl Stroke {
    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Text {
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
    /// Otherwise it reads from the bottom up.
    pub upright: bool,
}

impl Text {
    pub const fn new(size: f64, colour: Colour, anchor: Anchor) -> Self {
        Self { size, colour, anchor, upright: true }
    }
}

pub(crate) trait Canvas {
    /// Straight lines through the points.
    fn path(&mut self, points: &[Point], fill: Option<Colour>, stroke: Option<Stroke>);

    /// `position` is on the baseline.
    fn text(&mut self, content: &str, position: Point, text: Text);

    fn line(&mut self, points: &[Point], stroke: Stroke) {
        self.path(points, None, Some(stroke));
    }

    /// Separate lines, which a medium may join into one object.
    fn segments(&mut self, segments: &[[Point; 2]], stroke: Stroke) {
        segments.iter().for_each(|ends| self.line(ends, stroke));
    }

    /// The hint is shown under the pointer, where the medium can do that.
    fn rectangle(&mut self, area: Rectangle, fill: Colour, stroke: Option<Stroke>, _hint: Option<&str>) {
        self.rectangles(&[area], fill, stroke);
    }

    /// A medium may join them into few objects.
    fn rectangles(&mut self, areas: &[Rectangle], fill: Colour, stroke: Option<Stroke>) {
        areas.iter().for_each(|area| self.path(&area.outline(), Some(fill), stroke));
    }

    /// Rectangles that are not filled.
    fn outlines(&mut self, areas: &[Rectangle], stroke: Stroke) {
        areas.iter().for_each(|area| self.line(&area.outline(), stroke));
    }

    fn triangles(&mut self, triangles: &[[Point; 3]], fill: Colour) {
        triangles.iter().for_each(|corners| self.path(corners, Some(fill), None));
    }

    /// Whether the medium can show the picture of the item with this index.
    #[cfg(feature = "pdf")]
    fn has_thumbnail(&self, _item: usize) -> bool {
        false
    }

    /// Draws the item's picture, stretched over `area`, as far as it lies in `view`. It turns counter-clockwise.
    #[cfg(feature = "pdf")]
    fn thumbnail(&mut self, _item: usize, _area: Rectangle, _view: Rectangle, _is_turned: bool) {}
}

pub(crate) trait Picture {
    fn title(&self) -> String;
    /// Width and height.
    fn size(&self) -> [f64; 2];
    /// The size of a pixel at which the picture is true to life, if there is one.
    fn millimetres_per_pixel(&self) -> Option<f64> {
        None
    }
    fn draw(&self, canvas: &mut impl Canvas);
}
