//! A picture as objects of the document.

use pdf_writer::Ref;
use tiny_skia::Transform;

use crate::images::Region;

/// A side or a corner of a piece: -1, 0 or 1 to the right, and the same upwards.
pub(super) type Side = [i8; 2];

pub(super) const SIDES: [Side; 8] = [[-1, -1], [1, -1], [-1, 1], [1, 1], [0, -1], [0, 1], [-1, 0], [1, 0]];

pub(super) struct Artwork {
    pub object: Ref,
    /// Takes the part of the object that is the piece to the unit square, upright.
    pub to_square: Transform,
    pub surround: Surround,
}

/// What bleed is made of.
pub(super) enum Surround {
    /// The outermost pixels, as images, each with what turns it upright.
    Edges(Vec<(Side, Ref, Transform)>),
    /// A page's own bleed if that is enough, and else the reflection of the drawing.
    Drawing { region: Region, bleed_box: Option<Region> },
}
