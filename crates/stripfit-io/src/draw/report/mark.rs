//! The small marks before the rows of a list, and in the key.

use crate::draw::canvas::{Canvas, Rectangle, Stroke};
use crate::draw::colour::Colour;
use crate::draw::{cuts, legend, part_number};

const OUTLINE: Stroke = Stroke::solid(Colour::INK, 0.6);

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// A box to tick.
    Tick,
    /// The picture of an item, with its width over its height.
    Picture(usize, f64),
    PartNumber,
    CutNumber,
    Waste,
    Margin,
    Drawn(legend::Mark),
}

impl Mark {
    pub fn draw(self, canvas: &mut impl Canvas, area: Rectangle) {
        match self {
            Self::Tick | Self::Waste => canvas.outlines(&[area], OUTLINE),
            Self::Picture(item, aspect) if canvas.has_thumbnail(item) => {
                let size = [area.width.min(area.height * aspect), area.height.min(area.width / aspect)];
                let area = area.grown([(size[0] - area.width) / 2.0, (size[1] - area.height) / 2.0]);
                canvas.rectangles(&[area], Colour::of_item(item), None);
                canvas.thumbnail(item, area, area, false);
            }
            Self::Picture(..) => {}
            Self::PartNumber => {
                part_number::draw(canvas, "1", area.centre(), area.height / part_number::HEIGHT, true);
            }
            Self::CutNumber => cuts::draw_tag(canvas, area, "1", area.height / part_number::HEIGHT),
            Self::Margin => canvas.rectangles(&[area], Colour::MARGIN, None),
            Self::Drawn(mark) => legend::draw_mark(canvas, mark, area),
        }
    }
}
